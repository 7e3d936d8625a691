using StudyLang.Statistics;

namespace StudyLang.Engine.Evaluation;

/// <summary>Orders and groups rows by their values.</summary>
internal static class Ordering
{
    /// <summary>Sorts rows by each key in turn, missing values first, and last by their own number. Keys are indexed by row.</summary>
    public static void Sort(int[] rows, IReadOnlyList<double[]> keys) =>
        Sort(rows, GC.AllocateUninitializedArray<double>(rows.Length), keys, 0);

    /// <summary>Numbers each combination of values from zero, in their order. A row that lacks one gets −1.</summary>
    public static int[] Strata(int count, IReadOnlyList<double[]> keys)
    {
        var strata = new int[count];
        if (keys.Count == 0)
            return strata;

        var rows = Indices.UpTo(count);
        Sort(rows, keys);
        var (stratum, previous) = (-1, -1);
        foreach (var row in rows)
        {
            var (complete, same) = (true, previous >= 0);
            for (var k = 0; k < keys.Count; k++)
            {
                complete &= !double.IsNaN(keys[k][row]);
                same = same && keys[k][row] == keys[k][previous];
            }

            if (complete && !same)
                (stratum, previous) = (stratum + 1, row);
            strata[row] = complete ? stratum : -1;
        }

        return strata;
    }

    /// <summary>
    /// The indices of each group together, in their own order, leaving out those of group −1. With where each group starts.
    /// </summary>
    public static (int[] Order, int[] Starts) ByGroup(int[] groups, int groupCount)
    {
        var starts = new int[groupCount + 1];
        foreach (var group in groups)
        {
            if (group >= 0)
                starts[group + 1]++;
        }

        for (var group = 0; group < groupCount; group++)
            starts[group + 1] += starts[group];

        var order = new int[starts[^1]];
        var next = starts[..^1];
        for (var i = 0; i < groups.Length; i++)
        {
            if (groups[i] >= 0)
                order[next[groups[i]]++] = i;
        }

        return (order, starts);
    }

    public static (int[] Order, int[] Starts) ByGroup(int[] groups) => ByGroup(groups, groups.Length == 0 ? 0 : groups.Max() + 1);

    private static void Sort(Span<int> rows, Span<double> values, IReadOnlyList<double[]> keys, int depth)
    {
        if (depth == keys.Count)
        {
            BucketSort.Sort(rows);
            return;
        }

        var key = keys[depth];
        var rising = true;
        for (var i = 0; i < rows.Length; i++)
        {
            values[i] = key[rows[i]];
            rising &= i == 0 || values[i - 1] <= values[i] || double.IsNaN(values[i - 1]);
        }

        if (!rising)
            BucketSort.Sort(values, rows);
        for (int start = 0, end; start < rows.Length; start = end)
        {
            end = start + 1;
            while (end < rows.Length && values[end].Equals(values[start]))
                end++;
            if (end - start > 1)
                Sort(rows[start..end], values[start..end], keys, depth + 1);
        }
    }
}
