using StudyLang.Plan;

namespace StudyLang.Engine.Results;

/// <summary>All that a simulation found. It is the same for the same study on any number of threads or shards.</summary>
internal sealed record SimulationResults(Items<ScenarioPerformance> Scenarios)
{
    /// <summary>Published values for scenarios that were not run.</summary>
    public int PublishedNotRun { get; init; }
}

/// <param name="Estimators">In the order of the file.</param>
internal sealed record ScenarioPerformance(Scenario Scenario, Items<EstimatorPerformance> Estimators)
{
    /// <summary>The first replicate, analysed as data would be. Present only for the first scenario and the last.</summary>
    public ScenarioResults? Example { get; init; }
}

/// <param name="Terms">Exposure terms first.</param>
internal sealed record EstimatorPerformance(EstimatorPlan Estimator, Items<TermPerformance> Terms);

/// <summary>One row of performance.csv.</summary>
/// <param name="Truth">NaN where the study gives none.</param>
/// <param name="Measures">
/// In the order of the file's columns, from <c>mean_cases</c> to <c>power</c>, and then <c>power_with_failures</c>.
/// </param>
/// <param name="Estimates">One for each replicate.</param>
internal sealed record TermPerformance(
    string Term,
    TermRole Role,
    double Truth,
    Items<PerformanceValue> Measures,
    ReplicateEstimate[] Estimates
)
{
    public int Replicates => Estimates.Length;

    public int Failed => Estimates.Count(estimate => estimate.Status != TermStatus.Ok);

    public Items<PublishedValue> Published { get; init; } = [];

    public PerformanceValue this[string measure] => Measures.First(own => own.Name == measure);
}

/// <summary>A measure under its column's name, with its Monte Carlo standard error. What does not exist is NaN.</summary>
internal sealed record PerformanceValue(string Name, double Value, double Mcse);

internal readonly record struct ReplicateEstimate(
    TermStatus Status,
    int Cases,
    double Estimate,
    double Se,
    double SeNaive,
    double Lower,
    double Upper
);

/// <param name="Margin">How far ours may lie from it by chance: its rounding, and four Monte Carlo errors of the difference.</param>
/// <param name="Note">What the file says of it, or an empty text.</param>
internal sealed record PublishedValue(string Measure, double Value, double Margin, bool Agrees, string Note);
