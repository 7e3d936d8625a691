using MathNet.Numerics;

namespace StudyLang.Statistics;

/// <summary>Its mean is shape × scale. MathNet's takes a rate, and its quantiles fail for small shapes.</summary>
internal readonly record struct GammaDistribution(double Shape, double Scale) : IContinuousDistribution
{
    private const int MaxSteps = 200;

    public ImpossibleParameter? Problem =>
        ImpossibleParameter.UnlessPositive("shape", Shape)
        ?? (Shape > IncompleteGamma.LargestShape ? new ImpossibleParameter("shape", Shape, "at most ten million") : null)
        ?? ImpossibleParameter.UnlessPositive("scale", Scale);

    /// <summary>Marsaglia and Tsang (2000), "A simple method for generating gamma variables".</summary>
    public double Draw(RandomStream stream)
    {
        if (!(Shape > 0 && double.IsFinite(Shape)))
            return double.NaN;

        var d = (Shape < 1 ? Shape + 1 : Shape) - (1.0 / 3);
        var c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            var z = Ziggurat.Normal(stream);
            var root = 1 + (c * z);
            if (root <= 0)
                continue;

            var (v, u, square) = (root * root * root, stream.Uniform(), z * z);
            if (u < 1 - (0.0331 * square * square) || Math.Log(u) < (square / 2) + (d * (1 - v + Math.Log(v))))
                return Scale * d * v * (Shape < 1 ? Math.Pow(stream.Uniform(), 1 / Shape) : 1);
        }
    }

    public double Density(double x)
    {
        var y = x / Scale;
        if (y is < 0 or double.PositiveInfinity)
            return 0;
        return Math.Exp((Shape == 1 ? 0 : (Shape - 1) * Math.Log(y)) - y - SpecialFunctions.GammaLn(Shape)) / Scale;
    }

    public double Cdf(double x) => new IncompleteGamma(Shape).At(x / Scale).Lower;

    public double Survival(double x) => new IncompleteGamma(Shape).At(x / Scale).Upper;

    public double Quantile(double p) => Scale * Invert(p, 1 - p);

    public double UpperQuantile(double q) => Scale * Invert(1 - q, q);

    /// <summary>
    /// Newton's method on the log of the smaller tail, which is concave in log y, from Wilson and Hilferty's (1931) guess.
    /// </summary>
    private double Invert(double p, double q)
    {
        if (p <= 0)
            return 0;
        if (q <= 0)
            return double.PositiveInfinity;

        // P(y) is at most yᵏ / Γ(k + 1), and equals it to a relative error of y.
        var low = (Math.Log(p) + SpecialFunctions.GammaLn(Shape + 1)) / Shape;
        if (!(low > -37))
            return Math.Exp(low);

        var z = p < q ? NormalDistribution.Standard.Quantile(p) : NormalDistribution.Standard.UpperQuantile(q);
        var root = 1 - (1 / (9 * Shape)) + (z / (3 * Math.Sqrt(Shape)));
        var (log, high) = (root > 0 ? Math.Max(low, Math.Log(Shape * root * root * root)) : low, double.PositiveInfinity);
        var gamma = new IncompleteGamma(Shape);
        for (var turn = 0; turn < MaxSteps && high - low > 1e-15; turn++)
        {
            var at = gamma.At(Math.Exp(log));
            var excess = p < q ? Math.Log(at.Lower / p) : Math.Log(q / at.Upper);
            var step = -excess * (p < q ? at.Lower : at.Upper) / at.Kernel;
            if (Math.Abs(excess) < 1e-8)
                return Math.Exp(log + step);

            if (excess < 0)
                low = log;
            else
                high = log;
            var next = log + Math.Clamp(step, -2, 2);
            log = next > low && next < high ? next : Math.Min(low + 1, (low + high) / 2);
        }

        return Math.Exp(log);
    }
}
