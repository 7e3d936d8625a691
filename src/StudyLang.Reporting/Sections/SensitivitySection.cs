using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>How each estimate moves from one scenario to the next.</summary>
internal static class SensitivitySection
{
    private const int MostScenarios = 100;

    public static ScriptObject? Build(Report report)
    {
        var scenarios = report.Results.Scenarios;
        if (scenarios.Count < 2 || !report.Shows(Plot.Sensitivity))
            return null;

        var estimates =
            from scenario in scenarios.Take(MostScenarios)
            from estimator in scenario.Estimators
            from term in Forest.Effects(estimator)
            select new Estimate(scenario, estimator, term);
        var groups = estimates
            .GroupBy(estimate => (estimate.Of.Estimator.Design.Name, estimate.Of.Estimator.Label, estimate.Term.Term))
            .Select(group => Group(report, [.. group]));
        return new()
        {
            ["forest"] = Forest.Build(report, [.. groups], "in each scenario"),
            ["note"] =
                scenarios.Count <= MostScenarios
                    ? "Every term of every scenario, with its standard error, is in estimates.csv."
                    : $"The first {MostScenarios} of {Figures.Count(scenarios.Count)} scenarios are plotted. All are in estimates.csv.",
        };
    }

    private static ForestGroup Group(Report report, List<Estimate> estimates)
    {
        var (_, first, term) = estimates[0];
        var design = report.Plan.Designs.Count > 1 ? Html($" in {Code(first.Estimator.Design.Name)}") : null;
        var rows = estimates.Select(estimate => new ForestRow(
            Html($"{Report.NameOf(estimate.Scenario.Scenario)} <small>{Counts.Of(estimate.Term.Cases, "cases")}</small>"),
            estimate.Term
        ));
        return new(Html($"{Forest.Label(term, ResultWording.Qualifier(term))}{design}"), first.Estimator, [.. rows]);
    }

    private sealed record Estimate(ScenarioResults Scenario, EstimatorResults Of, TermEstimate Term);
}
