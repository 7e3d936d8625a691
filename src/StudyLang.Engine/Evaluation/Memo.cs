namespace StudyLang.Engine.Evaluation;

internal static class Memo
{
    /// <summary>What is kept under a key, made the first time that it is asked for.</summary>
    public static TValue Once<TKey, TValue>(this Dictionary<TKey, TValue> kept, TKey key, Func<TValue> make)
        where TKey : notnull => kept.TryGetValue(key, out var value) ? value : kept[key] = make();
}
