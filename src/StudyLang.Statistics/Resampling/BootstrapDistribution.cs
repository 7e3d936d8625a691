using MathNet.Numerics.Distributions;

namespace StudyLang.Statistics;

/// <summary>One coefficient's bootstrap replicates, and the limits that they give (Efron and Tibshirani 1993, chapters 12 to 14).</summary>
internal sealed class BootstrapDistribution
{
    /// <summary>The share of replicates that may be unusable. Past it, they could hold a whole tail of the distribution.</summary>
    public const double ToleratedFailures = 0.025;

    private static readonly (double, double) NoLimits = (double.NaN, double.NaN);

    private readonly double[] sorted;

    /// <param name="replicates">Infinite where a replicate was separated, and NaN where it failed in another way.</param>
    public BootstrapDistribution(double[] replicates)
    {
        sorted = Array.FindAll(replicates, value => !double.IsNaN(value));
        Array.Sort(sorted);
        Finite = Array.FindAll(sorted, double.IsFinite);
        Failed = replicates.Length - sorted.Length;
        Separated = sorted.Length - Finite.Length;
    }

    /// <summary>Rising.</summary>
    public double[] Finite { get; }

    public int Failed { get; }

    public int Separated { get; }

    /// <summary>The standard deviation of the finite replicates, or NaN where too many are not finite.</summary>
    public double Se =>
        Finite.Length < 2 || TooMany(Failed + Separated)
            ? double.NaN
            : MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(Finite);

    public (double Lower, double Upper) Percentile(double confidence) => Between((1 - confidence) / 2, (1 + confidence) / 2);

    /// <summary>The estimate, less and plus z standard errors, with no correction for bias.</summary>
    public (double Lower, double Upper) NormalTheory(double estimate, double confidence)
    {
        var margin = Normal.InvCDF(0, 1, (1 + confidence) / 2) * Se;
        return (estimate - margin, estimate + margin);
    }

    /// <summary>Percentiles at Φ(z₀ + (z₀ + z) / (1 − a (z₀ + z))), with the acceleration a from the jackknife's skewness.</summary>
    public (double Lower, double Upper) Bca(double estimate, double[] jackknife, double confidence)
    {
        // A replicate that repeats the estimate counts as half below it, as is common with few discordant sets.
        var tie = 1e-8 * (1 + Math.Abs(estimate));
        var below =
            sorted.Sum(value =>
                value < estimate - tie ? 1
                : value <= estimate + tie ? 0.5
                : 0
            ) / sorted.Length;
        if (below is not (> 0 and < 1) || !Array.TrueForAll(jackknife, double.IsFinite))
            return NoLimits;

        var mean = jackknife.Average();
        var squares = jackknife.Sum(value => Math.Pow(mean - value, 2));
        var acceleration = squares > 0 ? jackknife.Sum(value => Math.Pow(mean - value, 3)) / (6 * Math.Pow(squares, 1.5)) : 0;
        var bias = Normal.InvCDF(0, 1, below);

        double Level(double tail)
        {
            var z = bias + Normal.InvCDF(0, 1, tail);
            return acceleration * z < 1 ? Normal.CDF(0, 1, bias + (z / (1 - (acceleration * z)))) : double.NaN;
        }

        return Between(Level((1 - confidence) / 2), Level((1 + confidence) / 2));
    }

    private (double Lower, double Upper) Between(double lower, double upper) =>
        sorted.Length < 2 || TooMany(Failed) || double.IsNaN(lower + upper)
            ? NoLimits
            : (Quantiles.Of(sorted, lower), Quantiles.Of(sorted, upper));

    private bool TooMany(int unusable) => unusable > ToleratedFailures * (sorted.Length + Failed);
}
