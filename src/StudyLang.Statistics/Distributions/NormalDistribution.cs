using MathNet.Numerics;

namespace StudyLang.Statistics;

internal readonly record struct NormalDistribution(double Mean, double Sd) : IContinuousDistribution
{
    public static NormalDistribution Standard => new(0, 1);

    public ImpossibleParameter? Problem => ImpossibleParameter.UnlessFinite("mean", Mean) ?? ImpossibleParameter.UnlessPositive("sd", Sd);

    public double Draw(RandomStream stream) => Mean + (Sd * Ziggurat.Normal(stream));

    public double Density(double x)
    {
        var z = (x - Mean) / Sd;
        return Math.Exp(-z * z / 2) / (Constants.Sqrt2Pi * Sd);
    }

    public double Cdf(double x) => SpecialFunctions.Erfc((Mean - x) / (Sd * Constants.Sqrt2)) / 2;

    public double Survival(double x) => SpecialFunctions.Erfc((x - Mean) / (Sd * Constants.Sqrt2)) / 2;

    public double Quantile(double p) => Mean - (Sd * Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p));

    public double UpperQuantile(double q) => Mean + (Sd * Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * q));
}
