using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Reporting.Page;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>Each case's exposure against its controls', in the most exact layout that fits a page.</summary>
internal static class SetTables
{
    private const int MostControls = 10,
        MostSizes = 5,
        MostPatterns = 20;

    private const string Concordant = "Sets in which all or none are exposed say nothing about this exposure’s ratio, and are in italics.";

    private static readonly string[] Shares = ["None", "Up to ¼", "Up to ½", "Up to ¾", "Under all", "All"];

    public static ScriptObject? Build(SetTable table, int? suppressBelow)
    {
        var patterns = table.Patterns;
        if (patterns.Count == 0)
            return null;
        var name = Code(table.Exposure);
        if (suppressBelow is { } below)
            return Listed(
                name,
                [.. patterns.Take(2 * MostPatterns)],
                $" Patterns of fewer than {Figures.Count(below)} sets are left out."
                    + (patterns.Count > 2 * MostPatterns ? " More are in results.json." : "")
            );
        if (patterns.All(p => p is { Cases: 1, Controls: <= MostControls }) && patterns.DistinctBy(p => p.Controls).Count() <= MostSizes)
            return ByNumber(name, [.. patterns]);
        return patterns.Count <= MostPatterns ? Listed(name, [.. patterns]) : ByShare(name, [.. patterns]);
    }

    /// <summary>The classical table of Breslow and Day, for one case in a set.</summary>
    private static ScriptObject ByNumber(Markup name, List<SetPattern> patterns)
    {
        var columns = Enumerable.Range(0, patterns.Max(p => p.Controls) + 1).ToList();
        var rows = new List<ScriptObject>();
        foreach (var size in patterns.GroupBy(p => p.Controls).OrderByDescending(size => size.Key))
        {
            rows.Add(Model.Row($"Sets with {Figures.Count(size.Key)} control{(size.Key == 1 ? "" : "s")}", []));
            foreach (var exposed in (int[])[1, 0])
            {
                var cells = columns.Select(controls =>
                    controls > size.Key
                        ? Empty
                        : Cell(size.Where(p => p.ExposedCases == exposed && p.ExposedControls == controls), controls == exposed * size.Key)
                );
                rows.Add(Model.Row(exposed == 1 ? "Case exposed" : "Case unexposed", cells, indented: true));
            }
        }

        return Model.Table(
            Html($"Matched sets by exposure to {name}: the case’s, and the number of its controls exposed."),
            ["Controls exposed", .. columns.Select(column => Figures.Count(column))],
            rows,
            Concordant
        );
    }

    private static ScriptObject Listed(Markup name, List<SetPattern> patterns, string note = "") =>
        Model.Table(
            Html($"Matched sets by exposure to {name} among their cases and controls."),
            ["Cases exposed", "Controls exposed", "Sets"],
            patterns.Select(p =>
                Model.Row(
                    $"{Counts.Of(p.ExposedCases)} of {Counts.Of(p.Cases)}",
                    [
                        $"{Counts.Of(p.ExposedControls)} of {Counts.Of(p.Controls)}",
                        Cell([p], (p.ExposedCases + p.ExposedControls) is var all && (all == 0 || all == p.Cases + p.Controls)),
                    ]
                )
            ),
            Concordant + note
        );

    private static ScriptObject ByShare(Markup name, List<SetPattern> patterns)
    {
        var several = patterns.Exists(p => p.Cases > 1);
        string[] labels = several ? ["No case exposed", "Some cases exposed", "All cases exposed"] : ["Case unexposed", "", "Case exposed"];
        var whole = patterns.FindAll(p => p is { Cases: > 0, Controls: > 0 });
        var rows = (several ? (int[])[2, 1, 0] : [2, 0]).Select(row =>
            Model.Row(
                labels[row],
                Enumerable
                    .Range(0, Shares.Length)
                    .Select(column => Cell(whole.Where(p => Row(p) == row && Column(p) == column), (row, column) is (0, 0) or (2, 5)))
            )
        );
        var rest = patterns.Sum(p => p.Sets) - whole.Sum(p => p.Sets);
        return Model.Table(
            Html($"Matched sets by exposure to {name}: the case’s, and the share of its controls exposed."),
            ["Controls exposed", .. Shares],
            rows,
            $"Each column starts where the one before it ends. {Concordant}"
                + (rest == 0 ? "" : $" Not shown: {Counts.Of(rest, "sets")} with no case or no control.")
        );

        static int Row(SetPattern p) =>
            p.ExposedCases == 0 ? 0
            : p.ExposedCases < p.Cases ? 1
            : 2;
        static int Column(SetPattern p) => p.ExposedControls == p.Controls ? 5 : (int)Math.Ceiling(4.0 * p.ExposedControls / p.Controls);
    }

    private static Markup Cell(IEnumerable<SetPattern> patterns, bool concordant)
    {
        var sets = Counts.Of(patterns.Sum(pattern => pattern.Sets));
        return concordant ? Html($"<i>{sets}</i>") : sets;
    }
}
