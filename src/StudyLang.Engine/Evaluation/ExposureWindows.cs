using System.Runtime.InteropServices;
using StudyLang.Plan;

namespace StudyLang.Engine.Evaluation;

/// <summary>One window, worked out for some rows or doses.</summary>
internal sealed record OpenWindow(int Level, long[] Start, long[] End, double[]? Applies)
{
    /// <summary>Null where it never opens.</summary>
    public (long Start, long End, int Level)? At(int index) =>
        Start[index] == Clock.Missing || End[index] <= Start[index] || Applies?[index] == 0
            ? null
            : (Start[index], End[index], Applies is null || Applies[index] == 1 ? Level : ExposureHistory.Unknown);
}

/// <summary>Turns an exposure's windows into each row's history.</summary>
internal static class ExposureWindows
{
    public static ExposureHistory Resolve(ExposurePlan exposure, Evaluator evaluator)
    {
        if (exposure.Doses is not null)
            return evaluator.Doses(exposure).History();

        var windows = Open(exposure, evaluator.EveryRow, evaluator);
        var unknown = exposure
            .Windows.SelectMany(window => UnknownRows(window.Span.Start, window.Where, evaluator.EveryRow, evaluator))
            .ToHashSet();
        var history = new ExposureHistory(evaluator.Table.RowCount);
        List<(long Start, long End, int Level)> layers = [];
        for (var row = 0; row < evaluator.Table.RowCount; row++)
        {
            layers.Clear();
            foreach (var window in windows)
            {
                if (window.At(row) is { } layer)
                    layers.Add(layer);
            }

            if (unknown.Count > 0 && unknown.Contains(row))
                layers.Add(ExposureHistory.AlwaysUnknown);
            history.AddRow(CollectionsMarshal.AsSpan(layers));
        }

        return history;
    }

    public static OpenWindow[] Open(ExposurePlan exposure, Moments openers, Evaluator evaluator) =>
        [
            .. exposure.Windows.Select(window =>
            {
                var (start, end) = evaluator.Spans(window.Span, openers);
                return new OpenWindow(
                    exposure.Levels.IndexOf(window.Level),
                    start,
                    end,
                    window.Where is null ? null : evaluator.At(window.Where, openers).Values
                );
            }),
        ];

    /// <summary>What opens the exposure's windows among some rows: those rows themselves, or their doses.</summary>
    public static Moments Openers(ExposurePlan exposure, int[] rows, Evaluator evaluator)
    {
        if (exposure.Doses is null)
            return new(rows);

        var isAmong = new bool[evaluator.Table.RowCount];
        foreach (var row in rows)
            isAmong[row] = true;
        var doses = evaluator.Doses(exposure).Pairs;
        return doses.Pick(Indices.Where(isAmong.Pick(doses.Rows)));
    }

    /// <summary>Refuses the data where a window of one of these rows has a start and no end.</summary>
    public static void CheckEnds(ExposurePlan exposure, int[] rows, Evaluator evaluator)
    {
        // An end that is measured from the same time as its start is there whenever the start is.
        static bool MayLackEnd(TimeSpanPlan span) =>
            span.End is not (null or Constant) && DoseWindow.Measured(span.End).From != DoseWindow.Measured(span.Start).From;
        if (!exposure.Windows.Any(window => MayLackEnd(window.Span)))
            return;

        var openers = Openers(exposure, rows, evaluator);
        List<Diagnostic> errors = [];
        foreach (var (window, open) in exposure.Windows.Zip(Open(exposure, openers, evaluator)))
        {
            var endless = Array.FindAll(Indices.UpTo(openers.Count), i =>
                open.Start[i] != Clock.Missing && open.End[i] == Clock.Missing && open.Applies?[i] != 0
            );
            if (endless.Length == 0)
                continue;
            var (table, own) = openers.Records is { } doses ? (doses.Table, doses.Rows) : (evaluator.Table, openers.Rows);
            errors.Add(Refusals.WindowWithoutEnd(new(table, [.. own.Pick(endless).Distinct()]), exposure, window));
        }

        Refusals.ThrowAny(errors);
    }

    /// <summary>Rows for which a time is missing because a cell holds one of its column's <c>missing:</c> codes.</summary>
    public static IEnumerable<int> UnknownRows(Expression time, Expression? where, Moments openers, Evaluator evaluator)
    {
        foreach (var cell in time.SelfAndDescendants().OfType<ColumnValue>())
        {
            if (cell.Column.MissingCodes.Count == 0)
                continue;
            var coded = evaluator.Data[cell.Table][cell.Column].UnknownRows;
            if (coded.Length == 0)
                continue;

            var own = cell.Table == openers.Records?.Table.Plan.Name ? openers.Records.Rows : openers.Rows;
            var times = evaluator.At(time, openers).Values;
            var applies = where is null ? null : evaluator.At(where, openers).Values;
            for (var i = 0; i < times.Length; i++)
            {
                if (double.IsNaN(times[i]) && applies?[i] != 0 && Array.BinarySearch(coded, own[i]) >= 0)
                    yield return openers.Rows[i];
            }
        }
    }
}
