using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Reporting.Page;

/// <summary>One row of performance.csv.</summary>
/// <param name="Estimator">Its label, with its design where the study has several.</param>
internal sealed record PerformanceRow(Scenario Scenario, string Estimator, TermPerformance Term);

/// <summary>What the sections of a simulation's report are built from.</summary>
internal sealed record SimulationReport(SimulationResults Results, RunRecord Run)
{
    public StudyPlan Plan => Results.Scenarios[0].Scenario.Plan;

    public string Level => Figures.Percent(Plan.Header.Confidence);

    public List<PerformanceRow> Rows { get; } =
    [
        .. from scenario in Results.Scenarios
        from estimator in scenario.Estimators
        from term in estimator.Terms
        select new PerformanceRow(scenario.Scenario, Report.NameOf(scenario.Scenario.Plan, estimator.Estimator), term),
    ];

    /// <summary>The exposure terms, and any other whose truth the study gives.</summary>
    public IEnumerable<PerformanceRow> Judged => Rows.Where(row => row.Term.Role == TermRole.Exposure || !double.IsNaN(row.Term.Truth));

    /// <summary>One replicate of the first scenario and one of the last, each as a report on data.</summary>
    public List<Report> Examples =>
        [
            .. Results
                .Scenarios.Select(scenario => scenario.Example)
                .OfType<ScenarioResults>()
                .Select(one => new Report(new([], [one]), Run)),
        ];

    public bool Shows(Plot plot) => Plan.Report.Plots?.Contains(plot) ?? true;
}
