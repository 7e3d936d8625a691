namespace StudyLang.Data;

/// <summary>The order in which a person would list labels: -1, 0.5, 2, 10, 25-34, 100+, dose 2, Dose 10.</summary>
internal static class NaturalOrder
{
    /// <summary>Total and free of culture: only identical strings compare as equal.</summary>
    public static IComparer<string> Comparer { get; } = Comparer<string>.Create(Compare);

    private static int Compare(string? left, string? right)
    {
        if (left is null || right is null)
            return string.CompareOrdinal(left, right);
        int i = 0,
            j = 0;
        while (i < left.Length && j < right.Length)
        {
            var a = Numeral.At(left, i);
            var b = Numeral.At(right, j);
            var order = (a.Length > 0, b.Length > 0) switch
            {
                (true, true) => a.CompareTo(b),
                (false, false) => Rank(left[i]) - Rank(right[j]),
                (true, false) => Rank('0') - Rank(right[j]),
                (false, true) => Rank(left[i]) - Rank('0'),
            };
            if (order != 0)
                return order;
            i += Math.Max(a.Length, 1);
            j += Math.Max(b.Length, 1);
        }

        var longer = (i < left.Length).CompareTo(j < right.Length);
        return longer != 0 ? longer : string.CompareOrdinal(left, right);
    }

    // "<25" is the lowest of a set of bands, so it goes before the digits.
    private static int Rank(char letter) => letter is '<' or '≤' ? -1 : char.ToUpperInvariant(letter);

    /// <summary>A number within a label, kept as digits so that no length of it loses precision.</summary>
    private readonly ref struct Numeral(int length, bool negative, ReadOnlySpan<char> whole, ReadOnlySpan<char> fraction)
    {
        private readonly ReadOnlySpan<char> whole = whole.TrimStart('0');
        private readonly ReadOnlySpan<char> fraction = fraction.TrimEnd('0');

        public int Length => length;

        private int Sign =>
            whole.IsEmpty && fraction.IsEmpty ? 0
            : negative ? -1
            : 1;

        public static Numeral At(string text, int start)
        {
            // The hyphen of "25-34" or "COVID-19" is no minus sign.
            var opens = start == 0 || text[start - 1] is '(' or '[' or '<' or '>' or '=';
            var negative = opens && text[start] is '-' or '−';
            var rest = text.AsSpan(negative ? start + 1 : start);
            var whole = Digits(rest);
            rest = rest[whole.Length..];
            var hasMark = rest is ['.', ..] ? opens || !whole.IsEmpty : rest is [',', ..] && start == 0 && !whole.IsEmpty;
            var fraction = hasMark ? Digits(rest[1..]) : [];
            if (whole.IsEmpty && fraction.IsEmpty)
                return default;
            return new((negative ? 1 : 0) + whole.Length + (fraction.IsEmpty ? 0 : fraction.Length + 1), negative, whole, fraction);
        }

        public int CompareTo(Numeral other)
        {
            if (Sign != other.Sign)
                return Sign - other.Sign;
            var order = whole.Length - other.whole.Length;
            if (order == 0)
                order = whole.SequenceCompareTo(other.whole);
            if (order == 0)
                order = fraction.SequenceCompareTo(other.fraction);
            return Sign * order;
        }

        private static ReadOnlySpan<char> Digits(ReadOnlySpan<char> text) =>
            text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? text[..end] : text;
    }
}
