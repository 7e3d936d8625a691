using Scriban.Runtime;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Simulation;
using static StudyLang.Reporting.Markup;
using static StudyLang.Reporting.Simulation.MeasureWording;

namespace StudyLang.Reporting.Registering;

/// <summary>What the study could find, if its data were as its <c>simulate</c> sections suppose.</summary>
internal static class PowerSection
{
    private const int MostRows = 80;

    /// <param name="planned">The study's own number of replicates, which the command line may have overridden.</param>
    public static ScriptObject Build(SimulationReport report, int planned)
    {
        var (rows, summary) = (report.Judged.ToList(), SummarySection.Build(report));
        var done = report.Plan.Simulation!.Replicates;
        string[] all = ["truth", "mean_cases", PowerWithFailures, Coverage, Bias, "failed"];
        var measures = Array.FindAll(all, measure => rows.Exists(row => double.IsFinite(Value(row.Term, measure))));
        List<ScriptObject> shown = [];
        foreach (var scenario in rows.Take(MostRows).GroupBy(row => Report.NameOf(row.Scenario)))
        {
            var named = scenario.Key.Length > 0;
            if (named)
                shown.Add(Model.Row(Html($"<b>{scenario.Key}</b>"), []));
            shown.AddRange(scenario.Select(row => Model.Row(ScenarioTables.Label(row), measures.Select(own => Cell(row, own)), named)));
        }

        var instead = done == planned ? "" : $" in place of the study’s {Figures.Count(planned)}";
        var more = rows.Count > MostRows ? $" These are the first {MostRows} of {Figures.Count(rows.Count)} rows." : "";
        return new()
        {
            ["sentence"] = summary["sentence"],
            ["basis"] = summary["basis"],
            ["facts"] = MechanismSection.Build(report)["facts"],
            ["table"] =
                rows.Count == 0
                    ? null
                    : Model.Table(
                        $"Simulated performance, from {Figures.Count(done)} replicates{instead}.",
                        ["Estimator", .. measures.Select(measure => measure == PowerWithFailures ? "Power" : Title(measure))],
                        shown,
                        "Truth and bias are log ratios. Power counts a replicate that failed as a miss; where the truth is 0, it is the "
                            + $"type I error. Monte Carlo standard errors are in brackets.{more}"
                    ),
        };
    }

    private static Markup Cell(PerformanceRow row, string measure)
    {
        var value = Text(row.Term, measure, Value(row.Term, measure));
        return measure is PowerWithFailures or Coverage or Bias && double.IsFinite(row.Term[measure].Mcse)
            ? Html($"<span>{value} <small>({Text(row.Term, measure, row.Term[measure].Mcse).TrimEnd('%')})</small></span>")
            : value;
    }
}
