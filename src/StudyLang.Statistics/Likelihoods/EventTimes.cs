using System.Runtime.CompilerServices;

namespace StudyLang.Statistics;

/// <summary>The distinct event times of each stratum, numbered in order, one stratum after another.</summary>
internal sealed class EventTimes
{
    private readonly long[] times;
    private readonly int[] starts;

    /// <summary>
    /// With one stratum: the first event time in each of some equal slices of time, so that a search starts near its end.
    /// </summary>
    private readonly int[]? slices;
    private readonly int shift;

    public EventTimes(RiskIntervals intervals)
    {
        var (start, end, isEvent, strata) = intervals;
        bool Counts(int row) => isEvent[row] && start[row] < end[row] && (strata is null || strata[row] >= 0);
        var count = strata is null or [] ? 1 : Math.Max(0, strata.Max()) + 1;
        var ends = new int[count + 1];
        for (var row = 0; row < end.Length; row++)
        {
            if (Counts(row))
                ends[(strata?[row] ?? 0) + 1]++;
        }

        for (var stratum = 0; stratum < count; stratum++)
            ends[stratum + 1] += ends[stratum];
        (times, starts) = (new long[ends[count]], new int[count + 1]);
        for (var row = 0; row < end.Length; row++)
        {
            if (Counts(row))
                times[ends[strata?[row] ?? 0]++] = end[row];
        }

        for (int stratum = 0, from = 0; stratum < count; from = ends[stratum++])
        {
            BucketSort.Sort(times.AsSpan(from..ends[stratum]));
            for (var i = from; i < ends[stratum]; i++)
            {
                if (Count == starts[stratum] || times[i] != times[Count - 1])
                    times[Count++] = times[i];
            }

            starts[stratum + 1] = Count;
        }

        if (count > 1 || Count == 0)
            return;
        while (Slice(times[Count - 1]) > 4UL * (ulong)Count)
            shift++;
        slices = new int[Slice(times[Count - 1]) + 2];
        for (var i = 0; i < Count; i++)
            slices[Slice(times[i]) + 1]++;
        for (var slice = 1; slice < slices.Length; slice++)
            slices[slice] += slices[slice - 1];
    }

    public int Count { get; }

    /// <summary>The number of the stratum's first event time after this one, or of the next stratum's first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int stratum, long time)
    {
        var (low, length) = (starts[stratum], starts[stratum + 1] - starts[stratum]);
        if (length == 0 || time < times[low])
            return low;
        if (time >= times[low + length - 1])
            return low + length;
        if (slices is not null)
        {
            low = Math.Max(0, slices[Slice(time)] - 1);
            length = slices[Slice(time) + 1] - low;
        }

        // Bisection by arithmetic, since the processor cannot predict these comparisons.
        for (; length > 1; length -= length / 2)
            low += (length / 2) & -(times[low + (length / 2)] <= time ? 1 : 0);
        return low + 1;
    }

    private ulong Slice(long time) => (ulong)(time - times[0]) >> shift;
}
