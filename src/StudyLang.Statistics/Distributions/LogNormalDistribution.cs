namespace StudyLang.Statistics;

/// <summary>Its logarithm is normal, with this mean and standard deviation.</summary>
internal readonly record struct LogNormalDistribution(double MeanLog, double SdLog) : IContinuousDistribution
{
    public ImpossibleParameter? Problem =>
        ImpossibleParameter.UnlessFinite("mean_log", MeanLog) ?? ImpossibleParameter.UnlessPositive("sd_log", SdLog);

    private NormalDistribution Log => new(MeanLog, SdLog);

    public double Draw(RandomStream stream) => Math.Exp(Log.Draw(stream));

    public double Density(double x) => x <= 0 ? 0 : Log.Density(Math.Log(x)) / x;

    public double Cdf(double x) => x <= 0 ? 0 : Log.Cdf(Math.Log(x));

    public double Survival(double x) => x <= 0 ? 1 : Log.Survival(Math.Log(x));

    public double Quantile(double p) => Math.Exp(Log.Quantile(p));

    public double UpperQuantile(double q) => Math.Exp(Log.UpperQuantile(q));
}
