using System.Collections;
using System.Runtime.CompilerServices;
using System.Text;

namespace StudyLang.Data.Pooling;

/// <summary>Texts laid end to end in UTF-8: a million ids take about a fifth of the memory of as many strings.</summary>
internal sealed class LabelPool : IReadOnlyList<string>
{
    private byte[] bytes = new byte[256];
    private int[] starts = new int[16];

    public int Count { get; private set; }

    /// <summary>Bytes in all the labels.</summary>
    public int Size => starts[Count];

    public string this[int index] =>
        (uint)index < Count ? Encoding.UTF8.GetString(Bytes(index)) : throw new ArgumentOutOfRangeException(nameof(index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Bytes(int index) => new(bytes, starts[index], starts[index + 1] - starts[index]);

    public int Add(ReadOnlySpan<byte> label)
    {
        var start = Size;
        var end = start + label.Length;
        if (end > bytes.Length)
            Grow(ref bytes, 2L * end);
        if (Count + 1 == starts.Length)
            Grow(ref starts, 2L * starts.Length);
        label.CopyTo(new(bytes, start, label.Length));
        starts[Count + 1] = end;
        return Count++;
    }

    /// <summary>Makes room at once for so many times the labels so far, which leaves no trail of outgrown arrays.</summary>
    public void Reserve(double times)
    {
        Grow(ref bytes, (long)Math.Min(times * Size, Plan.Limits.BytesInMemory));
        Grow(ref starts, (long)(times * Count));
    }

    public IEnumerator<string> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // Memory that is never written is never taken from the system.
    private static void Grow<T>(ref T[] array, long length)
    {
        if (length <= array.Length)
            return;
        var larger = GC.AllocateUninitializedArray<T>((int)Math.Min(length, Array.MaxLength));
        array.CopyTo(larger, 0);
        array = larger;
    }
}
