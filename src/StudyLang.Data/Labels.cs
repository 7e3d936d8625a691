using StudyLang.Data.Pooling;

namespace StudyLang.Data;

internal static class Labels
{
    /// <summary>
    /// For two lists in ordinal order, the index in <paramref name="to"/> of each label of <paramref name="from"/>, or -1.
    /// </summary>
    public static int[] Match(IReadOnlyList<string> from, IReadOnlyList<string> to)
    {
        Func<int, int, int> compare =
            from is SortedLabels left && to is SortedLabels right
                ? (i, j) => OrdinalSort.Compare(left.Bytes(i), right.Bytes(j))
                : (i, j) => string.CompareOrdinal(from[i], to[j]);
        var matches = new int[from.Count];
        var count = to.Count;
        for (int i = 0, j = 0; i < matches.Length; i++)
        {
            var order = -1;
            while (j < count && (order = compare(i, j)) > 0)
                j++;
            matches[i] = order == 0 ? j : -1;
        }

        return matches;
    }
}
