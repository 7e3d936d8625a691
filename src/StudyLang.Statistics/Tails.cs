using MathNet.Numerics;

namespace StudyLang.Statistics;

/// <summary>Upper tails, computed directly so that a small probability keeps its digits.</summary>
internal static class Tails
{
    public static double ChiSquared(double value, int degreesOfFreedom) =>
        double.IsNaN(value) || degreesOfFreedom < 1 ? double.NaN
        : value <= 0 ? 1
        : double.IsPositiveInfinity(value) ? 0
        : degreesOfFreedom == 1 ? SpecialFunctions.Erfc(Math.Sqrt(value / 2))
        : SpecialFunctions.GammaUpperRegularized(degreesOfFreedom / 2.0, value / 2);

    /// <summary>The multiple of a standard error that gives two-sided limits with this confidence.</summary>
    public static double NormalCritical(double confidence) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (1 + confidence) / 2);
}
