using System.Collections;

namespace StudyLang.Engine.Evaluation;

/// <summary>A list whose items are each made when they are first read.</summary>
internal sealed class LazyList<T>(int count, Func<int, T> make) : IReadOnlyList<T>
    where T : class
{
    private readonly T?[] made = new T?[count];

    public int Count => made.Length;

    public T this[int index] => made[index] ??= make(index);

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
