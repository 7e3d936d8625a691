using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using static StudyLang.Reporting.Markup;
using static StudyLang.Reporting.Simulation.MeasureWording;

namespace StudyLang.Reporting.Simulation;

/// <summary>Each estimator's measures, in plots and in tables.</summary>
internal static class PerformanceSection
{
    public static ScriptObject? Build(SimulationReport report)
    {
        if (!report.Judged.Any())
            return null;
        List<(string Template, ScriptObject Model)> figures = report.Shows(Plot.Performance) ? [.. PerformancePlots.Of(report)] : [];
        if (report.Shows(Plot.Scatter) && ScatterPlots.Of(report) is { } scatter)
            figures.Add(("panels", scatter));
        return new()
        {
            ["figures"] = Model.List(figures, figure => new ScriptObject { ["template"] = figure.Template, ["model"] = figure.Model }),
            ["tables"] = ScenarioTables.Of(report.Judged, "Performance", "performance.csv", Table),
        };
    }

    private static ScriptObject Table(Markup caption, List<PerformanceRow> rows)
    {
        var failures = rows.Exists(row => row.Term.Failed > 0);
        string[] all =
        [
            "truth",
            "mean",
            "sd",
            "mean_se",
            Bias,
            Coverage,
            Power,
            .. failures ? [PowerWithFailures, "failed"] : (string[])[],
        ];
        var measures = Array.FindAll(all, measure => rows.Exists(row => double.IsFinite(Value(row.Term, measure))));
        var cases = rows[0].Term["mean_cases"].Value;
        return Model.Table(
            caption,
            ["Estimator", .. measures.Select(Title)],
            rows.Select(row => Model.Row(ScenarioTables.Label(row), measures.Select(measure => Cell(row.Term, measure)))),
            "On the log scale, with Monte Carlo standard errors in brackets."
                + (double.IsFinite(cases) ? $" The first estimator had {Figures.Fixed(cases, 1)} cases on average." : "")
        );
    }

    private static Markup Cell(TermPerformance term, string measure)
    {
        var value = Text(term, measure, Value(term, measure));
        return measure is Bias or Coverage or Power or PowerWithFailures && double.IsFinite(term[measure].Mcse)
            ? Html($"{value} <small>({Text(term, measure, term[measure].Mcse).TrimEnd('%')})</small>")
            : value;
    }
}
