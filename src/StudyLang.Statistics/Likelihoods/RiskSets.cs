using System.Numerics;

namespace StudyLang.Statistics;

/// <summary>Rows at risk on (Start, End], in any order. An event is at its row's end. Strata are numbered from zero.</summary>
internal sealed record RiskIntervals(long[] Start, long[] End, bool[] IsEvent, int[]? Strata);

/// <summary>
/// One risk set for each distinct event time of each stratum, and the run of them in which each row is at risk without an event.
/// A running sum that takes rows out as they leave can lose every digit. Here nothing is subtracted: a run is cut at the multiple of the
/// highest power of two inside it, as in a disjoint sparse table, and runs cut at the same power share one sweep towards the cuts.
/// </summary>
internal sealed class RiskSets
{
    /// <summary>Rows are ordered by level: 0 for an empty run, 1 for a single risk set, and 2 + b for a cut at a multiple of 2ᵇ.</summary>
    private const int Levels = 34;

    private readonly int[] levelStarts = new int[Levels + 1];
    private readonly int[] firsts;
    private readonly int[] lasts;
    private readonly RowValues table;

    /// <summary>A row whose stratum is negative is left out, as is any that is in no risk set.</summary>
    public RiskSets(Workspace workspace, RiskIntervals intervals)
    {
        var n = intervals.End.Length;
        var times = new EventTimes(intervals);
        var (from, to) = (workspace.RentIndices(n), workspace.RentIndices(n));
        for (var row = 0; row < n; row++)
        {
            var stratum = intervals.Strata?[row] ?? 0;
            (from[row], to[row]) =
                stratum < 0 ? (0, 0) : (times.After(stratum, intervals.Start[row]), times.After(stratum, intervals.End[row]));
            if (from[row] < to[row])
                levelStarts[Level(from[row], to[row] - (intervals.IsEvent[row] ? 2 : 1)) + 1]++;
        }

        for (var level = 0; level < Levels; level++)
            levelStarts[level + 1] += levelStarts[level];
        (Count, table) = (times.Count, workspace.Rent(times.Count));
        (Origins, firsts, lasts) = (workspace.RentIndices(Rows), workspace.RentIndices(Rows), workspace.RentIndices(Rows));
        int[] next = [.. levelStarts];
        for (var row = 0; row < n; row++)
        {
            if (from[row] >= to[row])
                continue;
            var last = to[row] - (intervals.IsEvent[row] ? 2 : 1);
            var place = next[Level(from[row], last)]++;
            (Origins[place], firsts[place], lasts[place]) = (row, from[row], last);
            if (intervals.IsEvent[row])
                Events.Add((place, last + 1));
        }
    }

    public int Count { get; }

    public int Rows => levelStarts[Levels];

    /// <summary>The row of the data that each one is.</summary>
    public int[] Origins { get; }

    public List<(int Row, int Set)> Events { get; } = [];

    /// <summary>For each risk set, the sum over its rows without an event.</summary>
    public void SumOverRows(RowValues byRow, RowValues bySet) => Spread<Sum>(byRow, bySet);

    public void LargestOverRows(RowValues byRow, RowValues bySet) => Spread<Largest>(byRow, bySet);

    /// <summary>For each row, the sum over the risk sets that it is in without an event.</summary>
    public void SumOverSets(RowValues bySet, RowValues byRow)
    {
        Span<double> source = bySet.Values,
            sums = table.Values,
            target = byRow.Values;
        target[..levelStarts[1]].Clear();
        for (var row = levelStarts[1]; row < levelStarts[2]; row++)
            target[row] = source[firsts[row]];
        for (var level = 2; level < Levels; level++)
        {
            if (levelStarts[level] == levelStarts[level + 1])
                continue;
            for (int half = 1 << (level - 2), cut = half; cut < Count; cut += 2 * half)
            {
                var (below, above) = (0.0, 0.0);
                for (var set = cut - 1; set >= cut - half; set--)
                    sums[set] = below += source[set];
                for (var set = cut; set < Math.Min(cut + half, Count); set++)
                    sums[set] = above += source[set];
            }

            for (var row = levelStarts[level]; row < levelStarts[level + 1]; row++)
                target[row] = sums[firsts[row]] + sums[lasts[row]];
        }
    }

    public bool Holds(int set, int row) => firsts[row] <= set && set <= lasts[row];

    private static int Level(int first, int last) =>
        last < first ? 0
        : last == first ? 1
        : 2 + BitOperations.Log2((uint)(first ^ last));

    private void Spread<T>(RowValues byRow, RowValues bySet)
        where T : IFold
    {
        Span<double> source = byRow.Values,
            ends = table.Values,
            target = bySet.Values;
        target.Fill(T.Empty);
        for (var row = levelStarts[1]; row < levelStarts[2]; row++)
            T.Add(ref target[firsts[row]], source[row]);
        for (var level = 2; level < Levels; level++)
        {
            if (levelStarts[level] == levelStarts[level + 1])
                continue;
            ends.Fill(T.Empty);
            for (var row = levelStarts[level]; row < levelStarts[level + 1]; row++)
            {
                T.Add(ref ends[firsts[row]], source[row]);
                T.Add(ref ends[lasts[row]], source[row]);
            }

            for (int half = 1 << (level - 2), cut = half; cut < Count; cut += 2 * half)
            {
                var (below, above) = (T.Empty, T.Empty);
                for (var set = cut - half; set < cut; set++)
                    T.Add(ref target[set], T.Add(ref below, ends[set]));
                for (var set = Math.Min(cut + half, Count) - 1; set >= cut; set--)
                    T.Add(ref target[set], T.Add(ref above, ends[set]));
            }
        }
    }

    private interface IFold
    {
        static abstract double Empty { get; }

        static abstract double Add(ref double total, double value);
    }

    private readonly struct Sum : IFold
    {
        public static double Empty => 0;

        public static double Add(ref double total, double value) => total += value;
    }

    private readonly struct Largest : IFold
    {
        public static double Empty => double.NegativeInfinity;

        public static double Add(ref double total, double value) => total = Math.Max(total, value);
    }
}
