using System.Numerics;

namespace StudyLang.Statistics;

/// <summary>
/// Deals numbers into as many buckets of equal width, and sorts each. Numbers that are spread out then take linear time,
/// and any others no longer than a plain sort.
/// </summary>
internal static class BucketSort
{
    private const int Short = 24;

    public static void Sort<T>(Span<T> keys)
        where T : struct, INumber<T> => Sort(keys, []);

    /// <param name="items">Moved with their keys; or empty.</param>
    public static void Sort<T>(Span<T> keys, Span<int> items)
        where T : struct, INumber<T>
    {
        if (keys.Length < 2)
            return;
        var (least, most, comparable) = (keys[0], keys[0], true);
        foreach (var key in keys)
            (least, most, comparable) = (key < least ? key : least, key > most ? key : most, comparable & !T.IsNaN(key));
        var perUnit = (keys.Length - 1) / (double.CreateTruncating(most) - double.CreateTruncating(least));
        if (comparable && (keys.Length <= Short || least == most))
            ByInsertion(keys, items);
        else if (comparable && perUnit > 0 && double.IsFinite(perUnit))
            ByBuckets(keys, items, double.CreateTruncating(least), perUnit);
        else
            Plainly(keys, items);
    }

    private static void ByBuckets<T>(Span<T> keys, Span<int> items, double least, double perUnit)
        where T : struct, INumber<T>
    {
        var (unsorted, theirItems, ends) = (keys.ToArray(), items.ToArray(), new int[keys.Length + 1]);
        int Bucket(T key) => double.ConvertToIntegerNative<int>((double.CreateTruncating(key) - least) * perUnit);
        foreach (var key in unsorted)
            ends[Bucket(key) + 1]++;
        for (var bucket = 1; bucket < ends.Length; bucket++)
            ends[bucket] += ends[bucket - 1];
        for (var i = 0; i < unsorted.Length; i++)
        {
            var place = ends[Bucket(unsorted[i])]++;
            keys[place] = unsorted[i];
            if (theirItems.Length > 0)
                items[place] = theirItems[i];
        }

        // One pass of insertion then finishes all the short buckets together.
        for (int bucket = 0, start = 0; bucket < keys.Length; start = ends[bucket++])
        {
            var own = start..ends[bucket];
            if (ends[bucket] - start > Short && keys[own].ContainsAnyExcept(keys[start]))
                Plainly(keys[own], items.IsEmpty ? [] : items[own]);
        }

        ByInsertion(keys, items);
    }

    private static void ByInsertion<T>(Span<T> keys, Span<int> items)
        where T : struct, INumber<T>
    {
        for (var i = 1; i < keys.Length; i++)
        {
            for (var j = i; j > 0 && keys[j] < keys[j - 1]; j--)
            {
                (keys[j], keys[j - 1]) = (keys[j - 1], keys[j]);
                if (!items.IsEmpty)
                    (items[j], items[j - 1]) = (items[j - 1], items[j]);
            }
        }
    }

    private static void Plainly<T>(Span<T> keys, Span<int> items)
    {
        if (items.IsEmpty)
            keys.Sort();
        else
            keys.Sort(items);
    }
}
