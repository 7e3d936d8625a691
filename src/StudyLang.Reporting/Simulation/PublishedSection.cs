using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Reporting.Page;
using static StudyLang.Reporting.Markup;
using static StudyLang.Reporting.Simulation.MeasureWording;

namespace StudyLang.Reporting.Simulation;

/// <summary>A paper's values beside this simulation's, with those marked that differ by more than chance.</summary>
internal static class PublishedSection
{
    private const int MostDifferences = 40;

    public static ScriptObject? Build(SimulationReport report)
    {
        if (Verdict(report) is not { } verdict)
            return null;
        var differing = Cells(report).Where(cell => !cell.Value.Agrees).ToList();
        var source = report.Plan.Simulation?.Published is { } file
            ? Html($"The values are those of {Code(file.Path)}, each from {Figures.Count(file.Replicates)} replicates. ")
            : null;
        var notRun = report.Results.PublishedNotRun is > 0 and var count
            ? $" {Figures.Count(count)} more belong to scenarios that were not run."
            : "";
        return new()
        {
            ["summary"] = Html(
                $"{source}{verdict} The margin is a value’s rounding, and four Monte Carlo standard errors of the difference.{notRun}"
            ),
            ["differences"] = differing.Count == 0 ? null : Differences(differing),
            ["tables"] = ScenarioTables.Of(
                report.Rows.Where(row => row.Term.Published.Count > 0),
                "This simulation and the paper",
                "results.json",
                Table
            ),
        };
    }

    public static Markup? Verdict(SimulationReport report)
    {
        var (all, agreeing) = (Cells(report).Count(), Cells(report).Count(cell => cell.Value.Agrees));
        return all == 0
            ? null
            : Html(
                $"<strong>{Figures.Count(agreeing)} of {Figures.Count(all)}</strong> published values agree with this simulation within Monte "
                    + $"Carlo error."
            );
    }

    private static IEnumerable<(PerformanceRow Row, PublishedValue Value)> Cells(SimulationReport report) =>
        report.Rows.SelectMany(row => row.Term.Published, (row, value) => (row, value));

    /// <summary>Those that the file does not explain come first.</summary>
    private static ScriptObject Differences(List<(PerformanceRow Row, PublishedValue Value)> differing)
    {
        var shown = differing.OrderBy(cell => cell.Value.Note.Length > 0).Take(MostDifferences).ToList();
        var notes = shown.Select(cell => cell.Value.Note).Where(note => note.Length > 0).Distinct().ToList();
        return Model.Table(
            $"Published values beyond Monte Carlo "
                + $"error{(differing.Count > shown.Count ? $": {shown.Count} of {Figures.Count(differing.Count)}" : "")}.",
            ["Estimator", "Measure", "Here", "Published", "Margin"],
            shown
                .GroupBy(cell => Report.NameOf(cell.Row.Scenario))
                .SelectMany(scenario => scenario.Select(cell => Row(cell.Row, cell.Value)).Prepend(Model.Row(scenario.Key, []))),
            Join(" ", notes.Select((note, index) => Html($"<sup>{index + 1}</sup>\u00a0{note}")))
        );

        ScriptObject Row(PerformanceRow row, PublishedValue value) =>
            Model.Row(
                ScenarioTables.Label(row),
                [
                    Html($"{Title(value.Measure)}{(value.Note.Length == 0 ? null : Html($"<sup>{notes.IndexOf(value.Note) + 1}</sup>"))}"),
                    Text(row.Term, value.Measure, Value(row.Term, value.Measure)),
                    Text(value),
                    Text(row.Term, value.Measure, value.Margin),
                ],
                indented: true
            );
    }

    private static ScriptObject Table(Markup caption, List<PerformanceRow> rows)
    {
        var measures = rows.SelectMany(row => row.Term.Published).Select(value => value.Measure).Distinct().ToList();
        return Model.Table(
            caption,
            ["Estimator", .. measures.Select(Title)],
            rows.Select(row => Model.Row(ScenarioTables.Label(row), measures.Select(measure => Cell(row.Term, measure)))),
            "Published values are in brackets. An asterisk marks a difference beyond Monte Carlo error."
        );
    }

    private static Markup Cell(TermPerformance term, string measure)
    {
        if (term.Published.FirstOrDefault(value => value.Measure == measure) is not { } published)
            return Empty;
        var both = Html($"{Text(term, measure, Value(term, measure))} <small>({Text(published)})</small>");
        return published.Agrees ? both : Html($"<mark>*{both}</mark>");
    }
}
