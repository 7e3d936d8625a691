using System.Runtime.InteropServices;

namespace StudyLang.Engine.Evaluation;

/// <summary>Each row's level of one exposure over <c>t</c>, as the times at which it changes.</summary>
internal sealed class ExposureHistory(int rowCount)
{
    public const int Unknown = -1;

    public static readonly (long Start, long End, int Level) AlwaysUnknown = (-2 * Clock.Never, 2 * Clock.Never, Unknown);

    private readonly List<int> rowStarts = new(rowCount + 1) { 0 };
    private readonly List<long> changes = new(2 * rowCount);
    private readonly List<int> levels = new(2 * rowCount);

    /// <summary>Adds the next row, from its windows as (start, end]. Where they overlap, a later one in the list wins.</summary>
    public void AddRow(ReadOnlySpan<(long Start, long End, int Level)> windows)
    {
        var first = changes.Count;
        if (windows is [var only])
        {
            changes.Add(only.Start);
            changes.Add(only.End);
            levels.Add(only.Level);
            levels.Add(0);
        }

        if (windows.Length <= 1)
        {
            rowStarts.Add(changes.Count);
            return;
        }

        foreach (var (start, end, _) in windows)
        {
            changes.Add(start);
            changes.Add(end);
            levels.Add(0);
            levels.Add(0);
        }

        var edges = CollectionsMarshal.AsSpan(changes)[first..];
        var after = CollectionsMarshal.AsSpan(levels)[first..];
        edges.Sort();
        foreach (var (start, end, level) in windows)
        {
            for (var edge = Indices.CountUpTo<long>(edges, start) - 1; edges[edge] < end; edge++)
                after[edge] = level;
        }

        // Of equal edges the last holds the level that follows, and an edge that changes nothing goes.
        var kept = 0;
        for (var edge = 0; edge < edges.Length; edge++)
        {
            var repeated = edge + 1 < edges.Length && edges[edge + 1] == edges[edge];
            if (repeated || after[edge] == (kept == 0 ? 0 : after[kept - 1]))
                continue;
            (edges[kept], after[kept]) = (edges[edge], after[edge]);
            kept++;
        }

        CollectionsMarshal.SetCount(changes, first + kept);
        CollectionsMarshal.SetCount(levels, first + kept);
        rowStarts.Add(first + kept);
    }

    /// <summary>The times, rising, after which the row's level differs from the one before.</summary>
    public ReadOnlySpan<long> Changes(int row) => CollectionsMarshal.AsSpan(changes)[rowStarts[row]..rowStarts[row + 1]];

    public double[] LevelsAt(int[] rows, long[] times)
    {
        var values = GC.AllocateUninitializedArray<double>(rows.Length);
        ReadOnlySpan<int> starts = CollectionsMarshal.AsSpan(rowStarts),
            after = CollectionsMarshal.AsSpan(levels);
        ReadOnlySpan<long> edges = CollectionsMarshal.AsSpan(changes);
        for (var i = 0; i < values.Length; i++)
        {
            var (first, count, time) = (starts[rows[i]], starts[rows[i] + 1] - starts[rows[i]], times[i]);
            var level =
                count == 0 ? 0
                : time == Clock.Missing ? Unknown
                : count == 2 ? after[first] * ((edges[first] < time ? 1 : 0) - (edges[first + 1] < time ? 1 : 0))
                : Indices.CountUpTo(edges.Slice(first, count), time - 1) is > 0 and var passed ? after[first + passed - 1]
                : 0;
            values[i] = level == Unknown ? double.NaN : level;
        }

        return values;
    }
}
