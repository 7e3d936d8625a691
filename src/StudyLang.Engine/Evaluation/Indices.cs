namespace StudyLang.Engine.Evaluation;

/// <summary>Selecting from flat arrays by lists of indices.</summary>
internal static class Indices
{
    public static int[] UpTo(int count)
    {
        var indices = GC.AllocateUninitializedArray<int>(count);
        for (var i = 0; i < count; i++) indices[i] = i;
        return indices;
    }

    public static int[] Where(ReadOnlySpan<bool> chosen)
    {
        var indices = GC.AllocateUninitializedArray<int>(chosen.Count(true));
        for (int i = 0, next = 0; next < indices.Length; i++)
        {
            if (chosen[i]) indices[next++] = i;
        }

        return indices;
    }

    public static T[] Pick<T>(this T[] values, int[] indices)
    {
        var picked = GC.AllocateUninitializedArray<T>(indices.Length);
        for (var i = 0; i < picked.Length; i++) picked[i] = values[indices[i]];
        return picked;
    }

    /// <summary>Each of some rows as many times as its unit is taken; once where <paramref name="copies"/> is null.</summary>
    public static int[] Repeated(int[] rows, int[] units, int[]? copies)
    {
        if (copies is null) return rows;
        List<int> repeated = new(rows.Length);
        foreach (var row in rows)
        {
            for (var copy = copies[units[row]]; copy > 0; copy--) repeated.Add(row);
        }

        return [.. repeated];
    }

    /// <summary>Where each run of equal keys starts, and then the end.</summary>
    public static int[] RunStarts<T>(T[] keys)
        where T : IEquatable<T>
    {
        List<int> starts = [];
        for (var i = 0; i < keys.Length; i++)
        {
            if (i == 0 || !keys[i].Equals(keys[i - 1])) starts.Add(i);
        }

        return [.. starts, keys.Length];
    }

    /// <summary>For each item, the number of the run that it lies in.</summary>
    public static int[] RunNumbers(int[] starts)
    {
        var numbers = new int[starts[^1]];
        for (var run = 1; run < starts.Length - 1; run++)
        {
            for (var i = starts[run]; i < starts[run + 1]; i++) numbers[i] = run;
        }

        return numbers;
    }

    /// <summary>How many of the rising values are at most <paramref name="limit"/>.</summary>
    public static int CountUpTo<T>(ReadOnlySpan<T> rising, T limit)
        where T : System.Numerics.IComparisonOperators<T, T, bool>
    {
        var (low, high) = (0, rising.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (rising[middle] <= limit) low = middle + 1;
            else high = middle;
        }

        return low;
    }
}
