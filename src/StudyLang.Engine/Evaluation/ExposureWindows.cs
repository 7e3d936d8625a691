using System.Runtime.InteropServices;
using StudyLang.Plan;

namespace StudyLang.Engine.Evaluation;

/// <summary>Turns an exposure's windows into each row's history.</summary>
internal static class ExposureWindows
{
    public static ExposureHistory Resolve(ExposurePlan exposure, Evaluator evaluator)
    {
        var levels = exposure.Levels;
        var windows = exposure.Windows.Select(window => (
            Level: levels.IndexOf(window.Level),
            Span: evaluator.Spans(window.Span),
            Where: window.Where is null ? null : evaluator.Of(window.Where).Values)).ToArray();
        var unknown = UnknownRows(exposure, evaluator);

        var history = new ExposureHistory();
        List<(long Start, long End, int Level)> open = [];
        for (var row = 0; row < evaluator.Table.RowCount; row++)
        {
            open.Clear();
            foreach (var (level, (start, end), where) in windows)
            {
                var applies = where?[row] ?? 1;
                if (start[row] == Clock.Missing || end[row] <= start[row] || applies == 0) continue;
                open.Add((start[row], end[row], applies == 1 ? level : ExposureHistory.Unknown));
            }

            if (unknown.Count > 0 && unknown.Contains(row)) open.Add((-Clock.Never * 2, Clock.Never * 2, ExposureHistory.Unknown));
            history.AddRow(CollectionsMarshal.AsSpan(open));
        }

        return history;
    }

    /// <summary>Refuses the data where a window of one of these rows has a start and no end.</summary>
    public static void CheckEnds(ExposurePlan exposure, int[] rows, Evaluator evaluator)
    {
        List<Diagnostic> errors = [];
        foreach (var window in exposure.Windows)
        {
            if (window.Span.End is not { } bound) continue;
            var (start, end) = (evaluator.Of(window.Span.Start).Values, evaluator.Of(bound).Values);
            var where = window.Where is null ? null : evaluator.Of(window.Where).Values;
            var endless = Array.FindAll(rows, row => !double.IsNaN(start[row]) && double.IsNaN(end[row]) && where?[row] != 0);
            if (endless.Length > 0) errors.Add(Refusals.WindowWithoutEnd(new(evaluator.Table, endless), exposure, window));
        }

        Refusals.ThrowAny(errors);
    }

    /// <summary>Rows where a window has no start because a cell holds one of its column's <c>missing:</c> codes.</summary>
    private static HashSet<int> UnknownRows(ExposurePlan exposure, Evaluator evaluator)
    {
        HashSet<int> rows = [];
        foreach (var window in exposure.Windows)
        {
            var coded = window.Span.Start.SelfAndDescendants().OfType<ColumnValue>()
                .SelectMany(value => evaluator.Table[value.Column].UnknownRows).ToList();
            if (coded.Count == 0) continue;

            var start = evaluator.Of(window.Span.Start).Values;
            var where = window.Where is null ? null : evaluator.Of(window.Where).Values;
            rows.UnionWith(coded.Where(row => double.IsNaN(start[row]) && where?[row] != 0));
        }

        return rows;
    }
}
