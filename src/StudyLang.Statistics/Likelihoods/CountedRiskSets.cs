using System.Runtime.CompilerServices;

namespace StudyLang.Statistics;

/// <summary>
/// Where every column is a flag, a risk set is no more than a count for each pattern of flags. These rows have the same partial
/// likelihood as the data: one for each event, and one for each pattern in each risk set, with the logarithm of its count as offset.
/// </summary>
internal sealed record CountedRiskSets(double[][] X, RiskIntervals Intervals, double[] LogCounts)
{
    private const int MostFlags = 8;

    /// <summary>Null where some column is no flag, or where this would not halve the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CountedRiskSets? Of(double[][] x, RiskIntervals intervals)
    {
        var (start, end, isEvent, strata) = intervals;
        if (x.Length > MostFlags || !Array.TrueForAll(x, column => Kernels.IsFlag(column)))
            return null;
        var (times, patterns) = (new EventTimes(intervals), 1 << x.Length);
        if (((long)times.Count * patterns) + isEvent.AsSpan().Count(true) > end.Length / 2)
            return null;

        // Counts are whole numbers, so a running sum of entries less exits is exact.
        var counts = new int[(times.Count + 1) * patterns];
        List<int> cells = [];
        for (var row = 0; row < end.Length; row++)
        {
            var (stratum, pattern) = (strata?[row] ?? 0, 0);
            if (stratum < 0 || start[row] >= end[row])
                continue;
            for (var j = 0; j < x.Length; j++)
                pattern |= (x[j][row] > 0 ? 1 : 0) << j;
            var exit = ((times.After(stratum, end[row]) - (isEvent[row] ? 1 : 0)) * patterns) + pattern;
            counts[(times.After(stratum, start[row]) * patterns) + pattern]++;
            counts[exit]--;
            if (isEvent[row])
                cells.Add(exit);
        }

        var events = cells.Count;
        for (var cell = 0; cell < times.Count * patterns; cell++)
        {
            counts[cell + patterns] += counts[cell];
            if (counts[cell] > 0)
                cells.Add(cell);
        }

        var n = cells.Count;
        var counted = new CountedRiskSets(
            Array.ConvertAll(x, _ => new double[n]),
            new(new long[n], new long[n], new bool[n], null),
            new double[n]
        );
        for (var row = 0; row < n; row++)
        {
            var (set, pattern) = Math.DivRem(cells[row], patterns);
            (counted.Intervals.Start[row], counted.Intervals.End[row], counted.Intervals.IsEvent[row]) = (set, set + 1, row < events);
            for (var j = 0; j < x.Length; j++)
                counted.X[j][row] = (pattern >> j) & 1;
            if (row >= events)
                counted.LogCounts[row] = Math.Log(counts[cells[row]]);
        }

        return counted;
    }
}
