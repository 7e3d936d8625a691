using StudyLang.Statistics;
using static StudyLang.Estimation.Arguments;

namespace StudyLang.Estimation;

/// <summary>
/// The regression estimators, on arrays. <c>columns</c> holds one array for each term, and no intercept. Rows may come in any order, and
/// sets and strata may be labelled with any numbers. Arrays that do not fit together throw an <see cref="ArgumentException"/>;
/// data that say too little give a status. No method changes its arguments, and all are safe on any number of threads.
/// </summary>
public static class Estimators
{
    private const string Firth = nameof(EstimatorOptions.Firth);
    private const string ProfileLimits = nameof(EstimatorOptions.ProfileLimits);
    private const string Clusters = nameof(EstimatorOptions.Clusters);

    /// <summary>Conditional logistic regression on matched sets, exact for any number of cases in a set.</summary>
    public static FittedModel ConditionalLogistic(double[][] columns, bool[] isCase, int[] sets, EstimatorOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(isCase);
        Columns(columns, isCase.Length);
        var (order, starts) = Sets(sets, isCase.Length);
        var chosen = EstimatorOptions.Check(options, isCase.Length, Firth, ProfileLimits);
        return new(Statistics.ConditionalLogistic.Fit(PickColumns(columns, order), Pick(isCase, order), starts, null, chosen));
    }

    /// <summary>Logistic regression with one intercept.</summary>
    public static FittedModel Logistic(double[][] columns, bool[] isCase, EstimatorOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(isCase);
        Columns(columns, isCase.Length);
        var chosen = EstimatorOptions.Check(options, isCase.Length, Firth, ProfileLimits, Clusters);
        return new(Statistics.Logistic.Fit(columns, isCase, null, chosen));
    }

    /// <summary>The Mantel-Haenszel odds ratio over strata or matched sets, with the variance of Robins, Breslow and Greenland.</summary>
    public static Estimate MantelHaenszel(bool[] exposed, bool[] isCase, int[] strata, EstimatorOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(isCase);
        Length(exposed, isCase.Length);
        var (order, starts) = Sets(strata, isCase.Length);
        var confidence = EstimatorOptions.Check(options, isCase.Length).Confidence;
        return new(Statistics.MantelHaenszel.Fit(Pick(exposed, order), Pick(isCase, order), starts, false, confidence));
    }

    /// <summary>
    /// Cox regression. A row is at risk after its entry and through its exit, which is the time of any event. Only equal times are tied.
    /// </summary>
    public static FittedModel Cox(
        double[][] columns,
        double[] entry,
        double[] exit,
        bool[] isEvent,
        int[]? strata = null,
        EstimatorOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(isEvent);
        var rows = isEvent.Length;
        Columns(columns, rows);
        Each(entry, rows, double.IsFinite, "finite");
        Each(exit, rows, double.IsFinite, "finite");
        for (var row = 0; row < rows; row++)
        {
            if (exit[row] > entry[row])
                continue;
            throw new ArgumentException($"exit[{row}] must be later than entry[{row}]: leave out rows with no time at risk.", nameof(exit));
        }

        var intervals = new RiskIntervals(Ordinals(entry), Ordinals(exit), isEvent, strata is null ? null : Groups(strata, rows));
        var chosen = EstimatorOptions.Check(options, rows, nameof(EstimatorOptions.BreslowTies), Clusters);
        return new(Statistics.Cox.Fit(columns, intervals, options is { BreslowTies: true }, chosen));
    }

    /// <summary>Poisson regression for rates, from each row's number of events and its person-time.</summary>
    public static FittedModel Poisson(double[][] columns, int[] events, double[] time, EstimatorOptions? options = null)
    {
        var counts = Counts(columns, events, time);
        return new(Statistics.Poisson.Fit(columns, counts, time, EstimatorOptions.Check(options, counts.Length, Clusters)));
    }

    /// <summary>Poisson regression given each set's number of events. In a self-controlled case series, a set is a person.</summary>
    public static FittedModel ConditionalPoisson(
        double[][] columns,
        int[] events,
        double[] time,
        int[] sets,
        EstimatorOptions? options = null
    )
    {
        var counts = Counts(columns, events, time);
        var (order, starts) = Sets(sets, counts.Length);
        var chosen = EstimatorOptions.Check(options, counts.Length);
        return new(Statistics.ConditionalPoisson.Fit(PickColumns(columns, order), Pick(counts, order), Pick(time, order), starts, chosen));
    }

    private static double[] Counts(double[][] columns, int[] events, double[] time)
    {
        ArgumentNullException.ThrowIfNull(events);
        Columns(columns, events.Length);
        Each(events, events.Length, count => count >= 0, "zero or more");
        Each(time, events.Length, length => length > 0 && double.IsFinite(length), "finite and above zero");
        return Array.ConvertAll(events, count => (double)count);
    }
}
