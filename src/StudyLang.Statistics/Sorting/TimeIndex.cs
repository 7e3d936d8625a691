using System.Runtime.CompilerServices;

namespace StudyLang.Statistics;

/// <summary>Counts rising times up to a limit, mostly in one step: a table of equal slices of time says where to search.</summary>
internal readonly struct TimeIndex
{
    private const int SlicesPerTime = 32;

    private readonly ReadOnlyMemory<long> times;
    private readonly int[] slices = [];
    private readonly long first = long.MaxValue,
        last = long.MaxValue;
    private readonly int shift;

    public TimeIndex(ReadOnlyMemory<long> rising)
    {
        times = rising;
        if (rising.IsEmpty)
            return;
        (first, last) = (rising.Span[0], rising.Span[^1]);
        while ((ulong)(last - first) >> shift > Math.Min(SlicesPerTime * (ulong)rising.Length, 8192 + (ulong)rising.Length))
            shift++;
        slices = new int[Slice(last) + 2];
        foreach (var time in rising.Span)
            slices[Slice(time) + 1]++;
        for (var slice = 1; slice < slices.Length; slice++)
            slices[slice] += slices[slice - 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountUpTo(long limit)
    {
        if (limit >= last)
            return times.Length;
        if (limit < first)
            return 0;
        var (low, high) = (slices[Slice(limit)], slices[Slice(limit) + 1]);
        return low == high ? low : Search(low, high, limit);
    }

    private int Slice(long time) => (int)((ulong)(time - first) >> shift);

    private int Search(int low, int high, long limit)
    {
        for (var all = times.Span; low < high; )
        {
            var middle = (low + high) >>> 1;
            if (all[middle] <= limit)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
