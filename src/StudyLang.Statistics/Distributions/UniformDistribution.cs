namespace StudyLang.Statistics;

internal readonly record struct UniformDistribution(double Low, double High) : IContinuousDistribution
{
    public ImpossibleParameter? Problem =>
        ImpossibleParameter.UnlessFinite("low", Low)
        ?? ImpossibleParameter.UnlessFinite("high", High)
        ?? (High >= Low ? null : new("high", High, "at least the lower end"));

    public double Draw(RandomStream stream) => Quantile(stream.Uniform());

    public double Density(double x) => x < Low || x > High ? 0 : 1 / (High - Low);

    public double Cdf(double x) =>
        x >= High ? 1
        : x <= Low ? 0
        : (x - Low) / (High - Low);

    public double Survival(double x) =>
        x >= High ? 0
        : x <= Low ? 1
        : (High - x) / (High - Low);

    public double Quantile(double p) => Low + (p * (High - Low));

    public double UpperQuantile(double q) => High - (q * (High - Low));
}
