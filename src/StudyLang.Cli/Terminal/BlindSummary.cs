using StudyLang.Data;
using StudyLang.Engine;
using StudyLang.Engine.Results;
using StudyLang.Reporting;
using StudyLang.Reporting.Disclosure;

namespace StudyLang.Cli.Terminal;

/// <summary>
/// What may be seen of the data before unblinding: missing values and the flow of people.
/// No count is split by exposure, and no count of a column by outcome.
/// </summary>
/// <param name="results">With small counts hidden already.</param>
internal sealed class BlindSummary(StudyData data, StudyResults results)
{
    public void Print(Screen screen)
    {
        var suppressBelow = results.Scenarios[0].Scenario.Plan.Report.SuppressBelow;
        foreach (var (table, summary) in data.Tables.Zip(results.Tables))
        {
            screen.Line();
            var source = string.Join("; ", [summary.File, .. summary.Detected]);
            screen.Line(new Text($"Table {summary.Name}", Style.Bold), $": {Counts.Of(summary.Rows, "row")} in {source}");
            Missing(table, suppressBelow).Print(screen);
        }

        foreach (var design in results.Scenarios[0].Designs)
        {
            screen.Line();
            screen.Line(new Text($"Design {design.Design.Name}", Style.Bold), $": {Counts.Of(design.Size.Cases, "case")}");
            Flow(design).Print(screen);
        }

        if (suppressBelow is not { } below)
            return;
        screen.Line();
        screen.Paragraph(Suppression.Notice(below), indent: 0);
    }

    private static TextTable Missing(Table table, int? suppressBelow)
    {
        var counts = new TextTable(new("column"), new("missing", RightAligned: true));
        foreach (var (plan, column) in table.Plan.Columns.Zip(table.Columns))
        {
            var missing = column.Values.Count(double.IsNaN);
            counts.Add(plan.Name, Figures.Count(suppressBelow is { } below ? Grain.Of(below).Show(missing) : missing));
        }

        return counts;
    }

    private static TextTable Flow(DesignResults design)
    {
        var flow = new TextTable(new("step"), new("count", RightAligned: true), new(""));
        foreach (var step in design.Eligibility.Concat(design.Sampling))
        {
            var label = step.Kind == FlowKind.Total ? step.Label : $"  {step.Label}";
            flow.Add(label, Figures.Count(step.Count), step.Kind == FlowKind.Removed ? $"{step.Unit} left out" : step.Unit);
        }

        return flow;
    }
}
