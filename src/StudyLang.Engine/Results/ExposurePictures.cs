using StudyLang.Plan;

namespace StudyLang.Engine.Results;

/// <summary>
/// What the population-time plot of Saarela and Hanley (2015) shows. People are stacked in the order of their dose, so those
/// exposed at any time form one band. Times are in days on <c>t</c>, and its size does not depend on the number of people.
/// </summary>
/// <param name="Opens">Days from a dose to the start of its window, which is not included.</param>
/// <param name="Closes">Days from a dose to the end of its window. Infinite where it has none.</param>
/// <param name="People">How many the shares rest on.</param>
/// <param name="Uptake">The share who have had their dose, at rising times.</param>
/// <param name="Bins">Of one width, from the start of follow-up to its end.</param>
internal sealed record PopulationTime(
    string Exposure,
    StudyType TimeType,
    double Opens,
    double Closes,
    int People,
    Items<Uptake> Uptake,
    Items<TimeBin> Bins
)
{
    /// <summary>The estimator that estimated the uptake and the prevalence. Null where everyone's doses are known.</summary>
    public string? EstimatedBy { get; init; }

    /// <summary>The share of the plot's rectangle that is at risk. NaN where it is not known.</summary>
    public double AtRisk { get; init; } = double.NaN;

    public PlottedMoments Cases { get; init; } = PlottedMoments.None;

    public PlottedMoments BaseSeries { get; init; } = PlottedMoments.None;
}

internal readonly record struct Uptake(double Time, double Share);

/// <summary>The time after <paramref name="Start"/>, through <paramref name="End"/>.</summary>
/// <param name="Prevalence">The exposed share at its middle, of <paramref name="People"/>. NaN where there is no one.</param>
internal readonly record struct TimeBin(double Start, double End, double Prevalence, int People, int ExposedCases, int UnexposedCases);

/// <param name="Shown">All of them or, where there are too many to draw, an evenly spaced subset.</param>
internal sealed record PlottedMoments(int Total, Items<PlottedMoment> Shown)
{
    public static readonly PlottedMoments None = new(0, []);
}

/// <param name="Height">The person's place in the order of doses, from 0 to 1.</param>
internal readonly record struct PlottedMoment(double Time, double Height, bool Exposed);

/// <summary>
/// Odds ratios of a positive test by time since the latest dose, against those with no dose yet, from one logistic model.
/// </summary>
internal sealed record DaysSinceDose(Items<string> AdjustedFor, Items<IntervalRatio> Ratios);

/// <param name="LastDay">Infinite for the last interval.</param>
internal sealed record IntervalRatio(string Dose, int FirstDay, double LastDay, int Cases, int Controls, TermEstimate Estimate);

/// <summary>How a numeric exposure is spread among cases and among controls, in the same bins.</summary>
internal sealed record ExposureOverlap(string Exposure, Histogram Cases, Histogram Controls);
