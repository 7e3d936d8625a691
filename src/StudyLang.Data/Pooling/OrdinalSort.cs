using System.Buffers.Binary;

namespace StudyLang.Data.Pooling;

/// <summary>
/// Sorts UTF-8 labels into the order that <see cref="StringComparer.Ordinal"/> gives their strings: on seven bytes at a time,
/// and those that tie on the next seven. Each round is a radix sort in place (McIlroy, Bostic and McIlroy 1993).
/// </summary>
internal sealed class OrdinalSort
{
    private const int KeyBytes = 7;
    private const int FewLabels = 32;
    private const ulong HighBits = 0x8080_8080_8080_8080;

    private readonly LabelPool pool;
    private readonly int[] order;
    private readonly ulong[] keys;

    // For each of a key's bytes, where the part for each of its values has been filled to, and where it ends.
    private readonly int[] bounds = new int[8 * 512];

    private OrdinalSort(LabelPool pool)
    {
        this.pool = pool;
        (order, keys) = (new int[pool.Count], new ulong[pool.Count]);
        for (var index = 0; index < order.Length; index++)
            order[index] = index;
    }

    public static int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        var shared = left.CommonPrefixLength(right);
        return shared < left.Length && shared < right.Length ? Rank(left[shared]) - Rank(right[shared]) : left.Length - right.Length;
    }

    /// <param name="pool">May hold a label more than once.</param>
    /// <param name="places">For each label of the pool, its index in the result.</param>
    public static SortedLabels Distinct(LabelPool pool, out int[] places)
    {
        var sort = new OrdinalSort(pool);
        sort.Run();
        var (order, count) = (sort.order, 0);
        places = new int[order.Length];
        foreach (var entry in order)
        {
            if (entry >= 0)
                order[count++] = entry;
            places[entry >= 0 ? entry : ~entry] = count - 1;
        }

        if (count > order.Length / 2)
            return new(pool, order, count);

        // In a table of records most labels are repeats, which need not be kept.
        var distinct = new LabelPool();
        for (var place = 0; place < count; place++)
            order[place] = distinct.Add(pool.Bytes(order[place]));
        return new(distinct, order[..count], count);
    }

    // UTF-16 puts U+E000 to U+FFFF, whose UTF-8 opens with EE or EF, after the characters that take four bytes.
    private static int Rank(byte value) => value is 0xEE or 0xEF ? value + 0x10 : value;

    /// <summary>Sorts <see cref="order"/>, and complements each entry that repeats the label before it.</summary>
    private void Run()
    {
        var ties = new Stack<Tie>();
        for (Tie? tie = new(0, order.Length, 0); tie is not null; ties.TryPop(out tie))
        {
            var (start, end, depth) = tie;
            for (var at = start; at < end; at++)
                keys[at] = Key(order[at], depth);
            SortKeys(start, end);
            for (int first = start, next; first < end; first = next)
            {
                var goesOn = (byte)keys[first] > KeyBytes;
                for (next = first + 1; next < end && keys[next] == keys[first]; next++)
                {
                    if (!goesOn)
                        order[next] = ~order[next];
                }

                if (goesOn && next - first > 1)
                    ties.Push(new(first, next, depth + KeyBytes));
            }
        }
    }

    // The last byte is the length, so that two keys tie only where the labels are the same or both go on.
    private ulong Key(int label, int depth)
    {
        var rest = pool.Bytes(label)[depth..];
        var length = Math.Min(rest.Length, KeyBytes + 1);
        if (length > KeyBytes && BinaryPrimitives.ReadUInt64BigEndian(rest) is var eight && (eight & HighBits) == 0)
            return (eight & ~0xFFul) | (uint)length;
        var key = (ulong)length;
        for (var at = 0; at < rest.Length && at < KeyBytes; at++)
            key |= (ulong)Rank(rest[at]) << (56 - (8 * at));
        return key;
    }

    // Each call takes a later byte of the keys, so they go eight deep at most.
    private void SortKeys(int start, int end)
    {
        if (end - start <= FewLabels)
        {
            InsertionSort(start, end);
            return;
        }

        ulong varying = 0;
        var isSorted = true;
        for (var at = start + 1; at < end; at++)
        {
            varying |= keys[at] ^ keys[start];
            isSorted &= keys[at] >= keys[at - 1];
        }

        if (isSorted)
            return;
        var shift = (int)ulong.Log2(varying) & ~7;
        var next = new Span<int>(bounds, 64 * shift, 256);
        var ends = new Span<int>(bounds, (64 * shift) + 256, 256);
        var (least, most) = ((byte)((keys[start] & ~varying) >> shift), (byte)((keys[start] | varying) >> shift));
        for (int digit = least; digit <= most; digit++)
            ends[digit] = 0;
        for (var at = start; at < end; at++)
            ends[(byte)(keys[at] >> shift)]++;
        for (int digit = least, at = start; digit <= most; digit++)
            (next[digit], ends[digit]) = (at, at += ends[digit]);
        for (int digit = least, at = start; digit <= most; at = ends[digit++])
        {
            while (next[digit] < ends[digit])
                SendHome(digit, next, shift);
            if (ends[digit] - at > 1)
                SortKeys(at, ends[digit]);
        }
    }

    // Moves the first unplaced key of a part to its own part, then the key that it displaced, until one belongs where the first was.
    private void SendHome(int digit, Span<int> next, int shift)
    {
        var from = next[digit]++;
        var (key, label) = (keys[from], order[from]);
        for (int home; (home = (byte)(key >> shift)) != digit; )
        {
            var to = next[home]++;
            (key, keys[to], label, order[to]) = (keys[to], key, order[to], label);
        }

        (keys[from], order[from]) = (key, label);
    }

    private void InsertionSort(int start, int end)
    {
        for (var next = start + 1; next < end; next++)
        {
            var (key, label, at) = (keys[next], order[next], next);
            for (; at > start && keys[at - 1] > key; at--)
                (keys[at], order[at]) = (keys[at - 1], order[at - 1]);
            (keys[at], order[at]) = (key, label);
        }
    }

    private sealed record Tie(int Start, int End, int Depth);
}
