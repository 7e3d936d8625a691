namespace StudyLang.Statistics;

/// <summary>
/// A distribution on the real line. Each is a struct that holds only its parameters, so one can be made for every row.
/// The way that <see cref="Draw"/> uses its stream is part of the language (docs/randomness.md), and may never change.
/// </summary>
internal interface IContinuousDistribution
{
    /// <summary>The first impossible parameter, or null. The other members mean nothing unless it is null.</summary>
    ImpossibleParameter? Problem { get; }

    double Draw(RandomStream stream);

    double Density(double x);

    double Cdf(double x);

    /// <summary>1 − <see cref="Cdf"/>, precise where that is near zero.</summary>
    double Survival(double x);

    double Quantile(double p);

    /// <summary>The x whose <see cref="Survival"/> is <paramref name="q"/>, precise where q is near zero.</summary>
    double UpperQuantile(double q);
}

/// <param name="Requirement">Completes "it must be …".</param>
internal sealed record ImpossibleParameter(string Name, double Value, string Requirement)
{
    public static ImpossibleParameter? UnlessFinite(string name, double value) =>
        double.IsFinite(value) ? null : new(name, value, "a finite number");

    public static ImpossibleParameter? UnlessPositive(string name, double value) =>
        value > 0 ? UnlessFinite(name, value) : new(name, value, "above zero");
}
