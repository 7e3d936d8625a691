using System.Buffers.Binary;

namespace StudyLang.Data.Pooling;

/// <summary>Numbers the distinct texts of a column as they first appear, without making a string of any.</summary>
internal sealed class DistinctLabels
{
    // Open addressing. A slot holds a label's hash above its index plus one, so that a probe seldom has to visit the pool.
    private ulong[] slots = new ulong[64];
    private int hashed;

    public LabelPool Pool { get; } = new();

    /// <summary>The label's index in <see cref="Pool"/>, to which it is added if it is new to this method.</summary>
    public int IndexOf(ReadOnlySpan<byte> label)
    {
        var hash = Hash(label);
        var mask = slots.Length - 1;
        var at = (int)hash & mask;
        for (; slots[at] is not 0 and var slot; at = (at + 1) & mask)
        {
            if (slot >> 32 == hash && label.SequenceEqual(Pool.Bytes((int)slot - 1)))
                return (int)slot - 1;
        }

        var added = Pool.Add(label);
        slots[at] = Slot(hash, added);
        if (++hashed > slots.Length / 4 * 3)
            slots = Doubled(slots);
        return added;
    }

    private static ulong Slot(uint hash, int index) => ((ulong)hash << 32) | (uint)(index + 1);

    private static ulong[] Doubled(ulong[] slots)
    {
        var larger = new ulong[2 * slots.Length];
        foreach (var slot in slots)
        {
            if (slot != 0)
                Place(larger, slot);
        }

        return larger;
    }

    private static void Place(ulong[] slots, ulong slot)
    {
        var mask = slots.Length - 1;
        var at = (int)(slot >> 32) & mask;
        while (slots[at] != 0)
            at = (at + 1) & mask;
        slots[at] = slot;
    }

    private static uint Hash(ReadOnlySpan<byte> label)
    {
        var hash = (ulong)label.Length;
        for (; label.Length >= 8; label = label[8..])
            hash = Mix(hash ^ BinaryPrimitives.ReadUInt64LittleEndian(label));
        ulong tail = 0;
        foreach (var next in label)
            tail = (tail << 8) | next;
        return (uint)(Mix(Mix(hash) ^ tail) >> 16);
    }

    private static ulong Mix(ulong value) => Math.BigMul(value, 0x9E3779B97F4A7C15, out var low) ^ low;
}
