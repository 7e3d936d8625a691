namespace StudyLang.Data.Pooling;

/// <summary>Sorts distinct UTF-8 labels into the order that <see cref="StringComparer.Ordinal"/> gives their strings.</summary>
internal static class OrdinalSort
{
    private const int KeyBytes = 7;
    private const int FewLabels = 48;

    public static int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        var shared = left.CommonPrefixLength(right);
        return shared < left.Length && shared < right.Length ? Rank(left[shared]) - Rank(right[shared]) : left.Length - right.Length;
    }

    /// <summary>The labels' indices in order. They are sorted on seven bytes at a time, and those that tie on the next seven.</summary>
    public static int[] Order(LabelPool pool)
    {
        var order = new int[pool.Count];
        var sorted = true;
        for (var index = 0; index < order.Length; index++)
        {
            order[index] = index;
            sorted = sorted && (index == 0 || Compare(pool.Bytes(index - 1), pool.Bytes(index)) < 0);
        }

        if (sorted) return order;
        var keys = new ulong[order.Length];
        var spareKeys = new ulong[order.Length];
        var spareOrder = new int[order.Length];
        var ties = new Stack<Tie>();
        ties.Push(new(0, order.Length, 0));
        while (ties.TryPop(out var tie))
        {
            var (start, end, depth) = tie;
            for (var at = start; at < end; at++) keys[at] = Key(pool.Bytes(order[at])[depth..]);
            if (end - start <= FewLabels) InsertionSort(keys.AsSpan(start..end), order.AsSpan(start..end));
            else RadixSort(keys.AsSpan(start..end), order.AsSpan(start..end), spareKeys.AsSpan(start..end), spareOrder.AsSpan(start..end));
            for (int first = start, next; first < end; first = next)
            {
                for (next = first + 1; next < end && keys[next] == keys[first];) next++;
                if (next - first > 1) ties.Push(new(first, next, depth + KeyBytes));
            }
        }

        return order;
    }

    // UTF-16 puts U+E000 to U+FFFF, whose UTF-8 opens with EE or EF, after the characters that take four bytes.
    private static int Rank(byte value) => value is 0xEE or 0xEF ? value + 0x10 : value;

    // The last byte is the length, so that two keys tie only where both labels go on.
    private static ulong Key(ReadOnlySpan<byte> rest)
    {
        ulong key = 0;
        for (var at = 0; at < KeyBytes; at++) key = (key << 8) | (uint)(at < rest.Length ? Rank(rest[at]) : 0);
        return (key << 8) | (uint)Math.Min(rest.Length, KeyBytes + 1);
    }

    private static void InsertionSort(Span<ulong> keys, Span<int> order)
    {
        for (var next = 1; next < keys.Length; next++)
        {
            var (key, index, at) = (keys[next], order[next], next);
            for (; at > 0 && keys[at - 1] > key; at--) (keys[at], order[at]) = (keys[at - 1], order[at - 1]);
            (keys[at], order[at]) = (key, index);
        }
    }

    private static void RadixSort(Span<ulong> keys, Span<int> order, Span<ulong> spareKeys, Span<int> spareOrder)
    {
        ulong varying = 0;
        foreach (var key in keys) varying |= key ^ keys[0];
        var inSpare = false;
        for (var shift = 0; shift < 64; shift += 8)
        {
            if ((byte)(varying >> shift) == 0) continue;
            if (inSpare) Distribute(spareKeys, spareOrder, keys, order, shift);
            else Distribute(keys, order, spareKeys, spareOrder, shift);
            inSpare = !inSpare;
        }

        if (!inSpare) return;
        spareKeys.CopyTo(keys);
        spareOrder.CopyTo(order);
    }

    private static void Distribute(Span<ulong> keys, Span<int> order, Span<ulong> toKeys, Span<int> toOrder, int shift)
    {
        Span<int> places = stackalloc int[257];
        foreach (var key in keys) places[(byte)(key >> shift) + 1]++;
        for (var digit = 1; digit < 256; digit++) places[digit] += places[digit - 1];
        for (var at = 0; at < keys.Length; at++)
        {
            var to = places[(byte)(keys[at] >> shift)]++;
            toKeys[to] = keys[at];
            toOrder[to] = order[at];
        }
    }

    private sealed record Tie(int Start, int End, int Depth);
}
