using System.Globalization;

namespace StudyLang.Data.Cells;

/// <summary>What a number's spelling shows about the decimal mark.</summary>
internal enum NumberForm
{
    /// <summary>No number.</summary>
    None,

    /// <summary>12 or 1 234: the same under either mark.</summary>
    Unmarked,

    /// <summary>0.5 or 1,234,567.</summary>
    Point,

    /// <summary>0,5 or 1.234.567.</summary>
    Comma,

    /// <summary>1.234, given as a fraction. Under a decimal comma it is a thousand times that.</summary>
    PointOrThousands,

    /// <summary>1,234, given as a fraction. Under a decimal point it is a thousand times that.</summary>
    CommaOrThousands,
}

/// <summary>Reads numbers as they are written in any country, without making a string.</summary>
internal static class NumberText
{
    private const int LongestNumber = 400;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static NumberForm Parse(ReadOnlySpan<byte> text, out double value)
    {
        // Up to 15 digits and their power of ten are both exact, so one division rounds correctly (Clinger 1990).
        var first = text is [(byte)'-', ..] ? 1 : 0;
        long digits = 0;
        var mark = -1;
        for (var at = first; at < text.Length; at++)
        {
            var digit = (uint)(text[at] - '0');
            if (digit <= 9)
                digits = (digits * 10) + digit;
            else if (mark < 0 && text[at] is (byte)'.' or (byte)',')
                mark = at;
            else
                return ParseAnySpelling(text, out value);
        }

        if (text.Length - first - (mark < 0 ? 0 : 1) is 0 or > 15)
            return ParseAnySpelling(text, out value);
        value = digits * (1 - (2 * first));
        if (mark < 0)
            return NumberForm.Unmarked;
        var decimals = text.Length - mark - 1;
        value /= PowersOfTen[decimals];
        return FormOf(text[mark], mayGroup: decimals == 3 && mark - first is >= 1 and <= 3 && text[first] != '0');
    }

    /// <summary>"2" for "2.0" or "2,00", which is how a column of codes comes out once it has been held as fractions.</summary>
    public static ReadOnlySpan<byte> WithoutZeroFraction(ReadOnlySpan<byte> text)
    {
        var rest = text.TrimEnd((byte)'0');
        return
            text.Length - rest.Length is 1 or 2
            && rest is [.., >= (byte)'0' and <= (byte)'9', (byte)'.' or (byte)',']
            && !rest[..^1].TrimStart((byte)'-').ContainsAnyExceptInRange((byte)'0', (byte)'9')
            ? rest[..^1]
            : text;
    }

    private static NumberForm FormOf(byte mark, bool mayGroup) =>
        mark == '.'
            ? mayGroup
                ? NumberForm.PointOrThousands
                : NumberForm.Point
            : mayGroup
                ? NumberForm.CommaOrThousands
                : NumberForm.Comma;

    private static NumberForm ParseAnySpelling(ReadOnlySpan<byte> text, out double value)
    {
        value = double.NaN;
        if (text.Length > LongestNumber)
            return NumberForm.None;
        var signLength =
            text.StartsWith("−"u8) ? 3
            : text is [(byte)'-' or (byte)'+', ..] ? 1
            : 0;
        var negative = signLength > 0 && text[0] != '+';
        text = text[signLength..];
        var exponent = text.IndexOfAny((byte)'e', (byte)'E') is >= 0 and var e ? text[e..] : [];
        text = text[..^exponent.Length];

        // The last point or comma is the decimal mark, unless it is one of several alike.
        var last = text.LastIndexOfAny((byte)'.', (byte)',');
        var mark = last >= 0 && text.IndexOf(text[last]) == last ? last : text.Length;
        Span<byte> plain = stackalloc byte[text.Length + exponent.Length + 1];
        if (!Ungroup(text[..mark], plain, out var length, out var separator))
            return NumberForm.None;
        var fraction = mark < text.Length ? text[(mark + 1)..] : [];
        var form =
            mark < text.Length
                ? FormOf(
                    text[mark],
                    separator == 0 && exponent.IsEmpty && fraction.Length == 3 && length is >= 1 and <= 3 && text[0] != '0'
                )
                : separator switch
                {
                    (byte)',' => NumberForm.Point,
                    (byte)'.' => NumberForm.Comma,
                    _ => NumberForm.Unmarked,
                };
        plain[length++] = (byte)'.';
        fraction.CopyTo(plain[length..]);
        exponent.CopyTo(plain[(length + fraction.Length)..]);
        plain = plain[..(length + fraction.Length + exponent.Length)];
        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (!double.TryParse(plain, Styles, CultureInfo.InvariantCulture, out value) || !double.IsFinite(value))
            return NumberForm.None;
        if (negative)
            value = 0 - value;
        return form;
    }

    /// <summary>
    /// Copies the digits of a whole number whose groups, if it has any, are of three or, as in India, of two before the last.
    /// </summary>
    private static bool Ungroup(ReadOnlySpan<byte> text, Span<byte> digits, out int length, out byte separator)
    {
        (length, separator) = (0, 0);
        var group = 0;
        while (!text.IsEmpty)
        {
            if (char.IsAsciiDigit((char)text[0]))
            {
                digits[length++] = text[0];
                group++;
                text = text[1..];
                continue;
            }

            var size =
                (char)text[0] is ',' or '.' or ' ' or '\'' ? 1
                : text.StartsWith("\u00A0"u8) ? 2
                : text.StartsWith("\u202F"u8) || text.StartsWith("\u2009"u8) || text.StartsWith("’"u8) ? 3
                : 0;
            var fits =
                separator == 0
                    ? group is >= 1 and <= 3 && digits[0] != '0'
                    : separator == text[0] && (group == 3 || (group == 2 && separator == ','));
            if (size == 0 || !fits)
                return false;
            (separator, group) = (text[0], 0);
            text = text[size..];
        }

        return separator == 0 || group == 3;
    }
}
