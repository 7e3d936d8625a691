using StudyLang.Data;
using StudyLang.Engine;
using StudyLang.Engine.Results;
using StudyLang.Reporting;

namespace StudyLang.Cli.Terminal;

/// <summary>
/// What may be seen of the data before unblinding: missing values and the flow of people.
/// No count is split by exposure, and no count of a column by outcome.
/// </summary>
internal sealed class BlindSummary(StudyData data, StudyResults results)
{
    public void Print(Screen screen)
    {
        foreach (var (table, summary) in data.Tables.Zip(results.Tables))
        {
            screen.Line();
            var source = string.Join("; ", [summary.File, .. summary.Detected]);
            screen.Line(new Text($"Table {summary.Name}", Style.Bold), $": {Counts.Of(summary.Rows, "row")} in {source}");
            Missing(table).Print(screen);
        }

        foreach (var design in results.Scenarios[0].Designs)
        {
            screen.Line();
            screen.Line(new Text($"Design {design.Design.Name}", Style.Bold), $": {Counts.Of(design.Size.Cases, "case")}");
            Flow(design).Print(screen);
        }
    }

    private static TextTable Missing(Table table)
    {
        var counts = new TextTable(new("column"), new("missing", RightAligned: true));
        foreach (var (plan, column) in table.Plan.Columns.Zip(table.Columns)) counts.Add(plan.Name, Figures.Count(column.Values.Count(double.IsNaN)));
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
