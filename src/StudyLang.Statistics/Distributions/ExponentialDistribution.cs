namespace StudyLang.Statistics;

internal readonly record struct ExponentialDistribution(double Rate) : IContinuousDistribution
{
    public ImpossibleParameter? Problem => ImpossibleParameter.UnlessPositive("rate", Rate);

    public double Draw(RandomStream stream) => Ziggurat.Exponential(stream) / Rate;

    public double Density(double x) => x < 0 ? 0 : Rate * Survival(x);

    public double Cdf(double x) => x <= 0 ? 0 : CumulativeHazard.ToRisk(Rate * x);

    public double Survival(double x) => x <= 0 ? 1 : Math.Exp(-Rate * x);

    public double Quantile(double p) => CumulativeHazard.FromRisk(p) / Rate;

    public double UpperQuantile(double q) => CumulativeHazard.FromSurvival(q) / Rate;
}
