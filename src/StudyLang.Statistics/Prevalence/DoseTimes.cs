namespace StudyLang.Statistics;

/// <summary>The distinct times u of a base series' doses, in order, with the number of doses at each.</summary>
internal sealed record DoseTimes(long[] Times, int[] Doses)
{
    private readonly TimeIndex index = new(Times);

    public int Count => Times.Length;

    /// <summary>Reorders <paramref name="times"/>.</summary>
    public static DoseTimes Of(long[] times)
    {
        BucketSort.Sort<long>(times);
        var counts = new int[times.Length];
        var distinct = 0;
        foreach (var time in times)
        {
            if (distinct == 0 || times[distinct - 1] != time)
                times[distinct++] = time;
            counts[distinct - 1]++;
        }

        return distinct == times.Length ? new(times, counts) : new(times[..distinct], counts[..distinct]);
    }

    /// <summary>The number of distinct times before each of <paramref name="moments"/>.</summary>
    public int[] CountBefore(long[] moments) => Array.ConvertAll(moments, moment => moment == long.MinValue ? 0 : CountThrough(moment - 1));

    /// <summary>The number of distinct times up to and including <paramref name="moment"/>.</summary>
    public int CountThrough(long moment) => index.CountUpTo(moment);

    /// <summary>Each element becomes the sum of itself and all later ones.</summary>
    public static void SumFromEnd(double[] values)
    {
        for (var u = values.Length - 2; u >= 0; u--)
            values[u] += values[u + 1];
    }
}
