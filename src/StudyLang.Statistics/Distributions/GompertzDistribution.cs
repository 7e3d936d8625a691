namespace StudyLang.Statistics;

/// <summary>
/// The hazard is rate × exp(shape × x). With a negative shape, a share exp(rate / shape) never has the event, and draws infinity.
/// </summary>
internal readonly record struct GompertzDistribution(double Rate, double Shape) : IContinuousDistribution
{
    public ImpossibleParameter? Problem =>
        ImpossibleParameter.UnlessPositive("rate", Rate) ?? ImpossibleParameter.UnlessFinite("shape", Shape);

    public double Draw(RandomStream stream) => TimeAt(Ziggurat.Exponential(stream));

    public double Density(double x) => x >= 0 && HazardTo(x) is < double.PositiveInfinity and var h ? Rate * Math.Exp((Shape * x) - h) : 0;

    public double Cdf(double x) => CumulativeHazard.ToRisk(HazardTo(x));

    public double Survival(double x) => Math.Exp(-HazardTo(x));

    public double Quantile(double p) => TimeAt(CumulativeHazard.FromRisk(p));

    public double UpperQuantile(double q) => TimeAt(CumulativeHazard.FromSurvival(q));

    private double HazardTo(double x) =>
        x <= 0 ? 0
        : Shape == 0 ? Rate * x
        : Rate * NearZero.Expm1(Shape * x) / Shape;

    private double TimeAt(double hazard)
    {
        if (Shape == 0)
            return hazard / Rate;
        var growth = Shape * hazard / Rate;
        return growth is <= -1 or double.PositiveInfinity ? double.PositiveInfinity : NearZero.Log1p(growth) / Shape;
    }
}
