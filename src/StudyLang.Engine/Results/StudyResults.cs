using StudyLang.Plan;

namespace StudyLang.Engine.Results;

/// <summary>All that a run on data found. It is the same for the same study and data, on any number of threads.</summary>
internal sealed record StudyResults(Items<TableSummary> Tables, Items<ScenarioResults> Scenarios);

/// <param name="File">The path as the user would type it. It varies with where the study is run from, so results.json omits it.</param>
/// <param name="Detected">What the reader found out for itself, a short phrase each.</param>
internal sealed record TableSummary(string Name, string File, string Sha256, int Rows, Items<string> Detected);

/// <param name="Estimators">In the order of the file.</param>
internal sealed record ScenarioResults(Scenario Scenario, Items<DesignResults> Designs, Items<EstimatorResults> Estimators);
