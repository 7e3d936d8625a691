using MathNet.Numerics;

namespace StudyLang.Statistics;

/// <summary>The way that <see cref="Draw"/> uses its stream is part of the language (docs/randomness.md).</summary>
internal readonly record struct PoissonDistribution(double Mean)
{
    /// <summary>Much beyond this a double no longer holds every whole number.</summary>
    private const double LargestMean = 1e15;

    public ImpossibleParameter? Problem => Mean is >= 0 and <= LargestMean ? null : new("mean", Mean, "from 0 to 1e15");

    /// <summary>Zero where the mean is impossible.</summary>
    public long Draw(RandomStream stream) =>
        Mean is >= 10 and <= LargestMean ? ByRejection(stream)
        : Mean < 10 ? ByInversion(stream)
        : 0;

    private long ByInversion(RandomStream stream)
    {
        var (left, mass, count) = (stream.Uniform(), Math.Exp(-Mean), 0L);

        // Rounding can leave more than the whole tail holds. The search then ends where the masses are too small to count.
        while (left > mass && mass > 1e-17)
        {
            left -= mass;
            mass *= Mean / ++count;
        }

        return count;
    }

    /// <summary>Algorithm PTRS of Hörmann (1993), "The transformed rejection method for generating Poisson random variables".</summary>
    private long ByRejection(RandomStream stream)
    {
        var b = 0.931 + (2.53 * Math.Sqrt(Mean));
        var a = -0.059 + (0.02483 * b);
        while (true)
        {
            var (u, v) = (stream.Uniform() - 0.5, stream.Uniform());
            var edge = 0.5 - Math.Abs(u);
            var k = Math.Floor((((2 * a / edge) + b) * u) + Mean + 0.43);
            if (edge >= 0.07 && v <= 0.9277 - (3.6224 / (b - 2)))
                return (long)k;
            if (k < 0 || (edge < 0.013 && v > edge))
                continue;
            if (Math.Log(v * (1.1239 + (1.1328 / (b - 3.4))) / ((a / (edge * edge)) + b)) <= LogMass(k))
                return (long)k;
        }
    }

    /// <summary>For large k, Stirling's series with its large terms cancelled by hand (Loader 2000).</summary>
    private double LogMass(double k) =>
        k < 100
            ? (k * Math.Log(Mean)) - Mean - SpecialFunctions.FactorialLn((int)k)
            : k - Mean - (k * NearZero.Log1p((k - Mean) / Mean)) - (Math.Log(2 * Math.PI * k) / 2) - ((1 - (1 / (30 * k * k))) / (12 * k));
}
