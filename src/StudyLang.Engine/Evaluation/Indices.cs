using System.Numerics;
using System.Runtime.CompilerServices;

namespace StudyLang.Engine.Evaluation;

/// <summary>Selecting from flat arrays by lists of indices.</summary>
internal static class Indices
{
    public static int[] UpTo(int count)
    {
        var indices = GC.AllocateUninitializedArray<int>(count);
        var (i, next) = (0, Vector<int>.Indices);
        for (; i <= count - Vector<int>.Count; i += Vector<int>.Count, next += new Vector<int>(Vector<int>.Count))
            next.CopyTo(indices, i);
        for (; i < count; i++)
            indices[i] = i;
        return indices;
    }

    public static int[] Where(ReadOnlySpan<bool> chosen)
    {
        var count = chosen.Count(true);
        if (count == chosen.Length)
            return UpTo(count);
        var indices = GC.AllocateUninitializedArray<int>(count);
        for (int i = 0, next = 0; next < count; i++)
        {
            if (count < chosen.Length / 16)
                i += chosen[i..].IndexOf(true);
            indices[next] = i;
            next += chosen[i] ? 1 : 0;
        }

        return indices;
    }

    public static int[] WhereNot(ReadOnlySpan<bool> chosen)
    {
        var others = GC.AllocateUninitializedArray<bool>(chosen.Length);
        for (var i = 0; i < others.Length; i++)
            others[i] = !chosen[i];
        return Where(others);
    }

    public static T[] Pick<T>(this T[] values, int[] indices)
    {
        var picked = GC.AllocateUninitializedArray<T>(indices.Length);
        for (var i = 0; i < picked.Length; i++)
            picked[i] = values[indices[i]];
        return picked;
    }

    /// <summary>Each of some rows as many times as its unit is taken; once where <paramref name="copies"/> is null.</summary>
    public static int[] Repeated(int[] rows, int[] units, int[]? copies)
    {
        if (copies is null)
            return rows;
        List<int> repeated = new(rows.Length);
        foreach (var row in rows)
        {
            for (var copy = copies[units[row]]; copy > 0; copy--)
                repeated.Add(row);
        }

        return [.. repeated];
    }

    /// <summary>Where each run of equal keys starts, and then the end.</summary>
    public static int[] RunStarts<T>(T[] keys)
        where T : IEquatable<T>
    {
        var starts = GC.AllocateUninitializedArray<int>(RunCount(keys) + 1);
        starts[0] = 0;
        for (int i = 1, next = 1; i < keys.Length; i++)
        {
            starts[next] = i;
            next += keys[i].Equals(keys[i - 1]) ? 0 : 1;
        }

        starts[^1] = keys.Length;
        return starts;
    }

    public static int RunCount<T>(T[] keys)
        where T : IEquatable<T>
    {
        var count = Math.Min(1, keys.Length);
        for (var i = 1; i < keys.Length; i++)
            count += keys[i].Equals(keys[i - 1]) ? 0 : 1;
        return count;
    }

    /// <summary>For each item, the number of the run that it lies in.</summary>
    public static int[] RunNumbers(int[] starts)
    {
        var numbers = GC.AllocateUninitializedArray<int>(starts[^1]);
        for (var run = 0; run < starts.Length - 1; run++)
        {
            for (int i = starts[run], end = starts[run + 1]; i < end; i++)
                numbers[i] = run;
        }

        return numbers;
    }

    /// <summary>How many of the rising values are at most <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountUpTo<T>(ReadOnlySpan<T> rising, T limit)
        where T : IComparisonOperators<T, T, bool>
    {
        if (rising.IsEmpty || rising[0] > limit)
            return 0;
        if (rising[^1] <= limit)
            return rising.Length;

        // The step is multiplied, not chosen, since a branch here would be mispredicted half the time.
        var low = 1;
        for (var span = rising.Length - 1; span > 1; span -= span >> 1)
            low += (span >> 1) * (rising[low + (span >> 1) - 1] <= limit ? 1 : 0);
        return low;
    }
}
