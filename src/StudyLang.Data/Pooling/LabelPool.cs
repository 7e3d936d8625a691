using System.Collections;
using System.Text;

namespace StudyLang.Data.Pooling;

/// <summary>Texts laid end to end in UTF-8: a million ids take about a fifth of the memory of as many strings.</summary>
internal sealed class LabelPool(int labels = 16, int size = 256) : IReadOnlyList<string>
{
    private byte[] bytes = GC.AllocateUninitializedArray<byte>(size);
    private int[] starts = new int[labels + 1];

    public int Count { get; private set; }

    /// <summary>Bytes in all the labels.</summary>
    public int Size => starts[Count];

    public string this[int index] =>
        (uint)index < Count ? Encoding.UTF8.GetString(Bytes(index)) : throw new ArgumentOutOfRangeException(nameof(index));

    public ReadOnlySpan<byte> Bytes(int index) => bytes.AsSpan(starts[index], starts[index + 1] - starts[index]);

    public int Add(ReadOnlySpan<byte> label)
    {
        var start = Size;
        var end = start + label.Length;
        if (end > bytes.Length) Array.Resize(ref bytes, (int)Math.Min(2L * end, Array.MaxLength));
        if (Count + 1 == starts.Length) Array.Resize(ref starts, 2 * starts.Length);
        label.CopyTo(bytes.AsSpan(start));
        starts[Count + 1] = end;
        return Count++;
    }

    public LabelPool InOrder(int[] order)
    {
        var sorted = new LabelPool(Count, Size);
        foreach (var index in order) sorted.Add(Bytes(index));
        return sorted;
    }

    public IEnumerator<string> GetEnumerator()
    {
        for (var index = 0; index < Count; index++) yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
