using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Reporting.Page;

/// <summary>What the sections of a report are built from.</summary>
internal sealed record Report(StudyResults Results, RunRecord Run)
{
    /// <summary>The scenario that is reported in full. Any others are sensitivity analyses.</summary>
    public ScenarioResults Main => Results.Scenarios[0];

    public StudyPlan Plan => Main.Scenario.Plan;

    /// <summary>The confidence level, such as "95%".</summary>
    public string Level => Figures.Percent(Plan.Header.Confidence);

    /// <summary>Where it is set, <see cref="Results"/> are suppressed already.</summary>
    public int? SuppressBelow { get; init; }

    public bool Shows(Plot plot) => Plan.Report.Plots?.Contains(plot) ?? true;

    public string NameOf(EstimatorPlan estimator) => NameOf(Plan, estimator);

    /// <summary>An estimator's label, with its design where the study has several.</summary>
    public static string NameOf(StudyPlan plan, EstimatorPlan estimator) =>
        plan.Designs.Count > 1 ? $"{estimator.Label} on {estimator.Design.Name}" : estimator.Label;

    /// <summary>Empty for a study's only scenario.</summary>
    public static string NameOf(Scenario scenario) => Scenario.Describe(scenario.Name, scenario.Parameters);
}
