namespace StudyLang.Statistics;

/// <summary>The cumulative hazard is (x / scale) ^ shape, as in R.</summary>
internal readonly record struct WeibullDistribution(double Shape, double Scale) : IContinuousDistribution
{
    public ImpossibleParameter? Problem =>
        ImpossibleParameter.UnlessPositive("shape", Shape) ?? ImpossibleParameter.UnlessPositive("scale", Scale);

    public double Draw(RandomStream stream) => TimeAt(Ziggurat.Exponential(stream));

    public double Density(double x) =>
        x >= 0 && Survival(x) is > 0 and var left ? Shape / Scale * Math.Pow(x / Scale, Shape - 1) * left : 0;

    public double Cdf(double x) => CumulativeHazard.ToRisk(HazardTo(x));

    public double Survival(double x) => Math.Exp(-HazardTo(x));

    public double Quantile(double p) => TimeAt(CumulativeHazard.FromRisk(p));

    public double UpperQuantile(double q) => TimeAt(CumulativeHazard.FromSurvival(q));

    private double HazardTo(double x) => x <= 0 ? 0 : Math.Pow(x / Scale, Shape);

    private double TimeAt(double hazard) => Scale * Math.Pow(hazard, 1 / Shape);
}
