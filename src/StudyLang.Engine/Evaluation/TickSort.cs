namespace StudyLang.Engine.Evaluation;

internal static class TickSort
{
    /// <summary>
    /// Deals the times into as many buckets of equal width, and sorts each. Times that are spread out then take linear time,
    /// and any others no longer than a plain sort.
    /// </summary>
    public static void Sort(long[] times)
    {
        if (times.Length < 2) return;
        var (least, most) = (times.Min(), times.Max());
        var perTick = (times.Length - 1) / ((double)most - least + 1);
        var buckets = GC.AllocateUninitializedArray<int>(times.Length);
        for (var i = 0; i < times.Length; i++) buckets[i] = double.ConvertToIntegerNative<int>(((double)times[i] - least) * perTick);
        var (order, starts) = Ordering.ByGroup(buckets, times.Length);
        times.Pick(order).CopyTo(times, 0);
        for (var bucket = 0; bucket < times.Length; bucket++)
        {
            if (starts[bucket + 1] - starts[bucket] > 1) times.AsSpan(starts[bucket]..starts[bucket + 1]).Sort();
        }
    }
}
