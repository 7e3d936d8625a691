using System.Collections;

namespace StudyLang.Data.Pooling;

/// <summary>The distinct labels of a pool, in ordinal order. A string is made only of one that is asked for.</summary>
internal sealed class SortedLabels(LabelPool pool, int[] order, int count) : IReadOnlyList<string>
{
    public int Count => count;

    public string this[int index] => (uint)index < count ? pool[order[index]] : throw new ArgumentOutOfRangeException(nameof(index));

    public ReadOnlySpan<byte> Bytes(int index) => pool.Bytes(order[index]);

    public IEnumerator<string> GetEnumerator()
    {
        for (var index = 0; index < count; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
