using System.Collections;
using System.Runtime.CompilerServices;

namespace StudyLang.Plan;

/// <summary>An immutable list that compares by content, so that two plans with one meaning are equal.</summary>
[CollectionBuilder(typeof(Items), nameof(Items.Of))]
internal sealed class Items<T>(ReadOnlySpan<T> items) : IReadOnlyList<T>, IEquatable<Items<T>>
{
    private readonly T[] items = items.ToArray();
    private int knownHash;

    public int Count => items.Length;

    public T this[int index] => items[index];

    public int IndexOf(T item) => Array.IndexOf(items, item);

    public bool Equals(Items<T>? other) => other is not null && (ReferenceEquals(this, other) || items.SequenceEqual(other.items));

    public override bool Equals(object? obj) => Equals(obj as Items<T>);

    public override int GetHashCode()
    {
        // Plans are keys of what the engine has worked out already, so each part is hashed once.
        if (knownHash != 0)
            return knownHash;
        var hash = default(HashCode);
        foreach (var item in items)
            hash.Add(item);
        return knownHash = hash.ToHashCode();
    }

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => $"[{string.Join(", ", items)}]";
}

internal static class Items
{
    public static Items<T> Of<T>(ReadOnlySpan<T> items) => new(items);
}
