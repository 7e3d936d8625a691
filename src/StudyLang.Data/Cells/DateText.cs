using System.Text;

namespace StudyLang.Data.Cells;

/// <summary>One of a date's three parts, before it is known which.</summary>
/// <param name="Digits">Zero for the name of a month.</param>
internal readonly record struct DatePart(int Value, int Digits)
{
    public bool IsName => Digits == 0;
}

/// <summary>A written date, taken apart. A run of digits with nothing between them is all in <paramref name="First"/>.</summary>
internal readonly record struct DateText(DatePart First, DatePart Second, DatePart Third, bool IsOneRun, bool HasTime)
{
    private static readonly string[] Months =
    [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];

    private static readonly string[] Weekdays = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    /// <summary>Days since 1970-01-01, or NaN where the calendar has no such day. A year before 1000 is a slip of the finger.</summary>
    public static double ToDays(int year, int month, int day)
    {
        if (year is < 1000 or > 9999 || month is < 1 or > 12 || day < 1)
            return double.NaN;
        if (day > 28 && day > DateTime.DaysInMonth(year, month))
            return double.NaN;

        // With years that start in March, the leap day comes last, and every five months have 153 days.
        var (y, m) = month > 2 ? ((uint)year, (uint)month - 3) : ((uint)year - 1, (uint)month + 9);
        return (int)((365 * y) + (y / 4) - (y / 100) + (y / 400) + (((153 * m) + 2) / 5)) + day - 719_469;
    }

    /// <summary>The days of a text that is exactly yyyy-MM-dd, and otherwise NaN.</summary>
    public static double Iso(ReadOnlySpan<byte> text)
    {
        if (text is not [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _])
            return double.NaN;
        return ToDays((Pair(text[0], text[1]) * 100) + Pair(text[2], text[3]), Pair(text[5], text[6]), Pair(text[8], text[9]));

        static int Pair(byte tens, byte ones) =>
            (uint)(tens - '0') <= 9 && (uint)(ones - '0') <= 9 ? ((tens - '0') * 10) + ones - '0' : -100_000;
    }

    public static bool TryParse(ReadOnlySpan<byte> text, out DateText date)
    {
        date = default;
        if (Word(text) is { Length: > 0 } weekday && Find(Weekdays, weekday) > 0)
            text = text[weekday.Length..].TrimStart(" ,."u8);
        if (!TakePart(ref text, out var first))
            return false;
        if (first.Digits > 4)
        {
            date = new(first, default, default, IsOneRun: true, HasTime: !text.IsEmpty);
            return text.IsEmpty || IsTime(text);
        }

        var gap = TakeGap(ref text);
        if (!TakePart(ref text, out var second))
            return false;
        var nextGap = TakeGap(ref text);
        if (!TakePart(ref text, out var third) || third.IsName || (first.IsName && second.IsName))
            return false;
        if (!first.IsName && !second.IsName && (gap.IsEmpty || gap[0] == ',' || !gap.SequenceEqual(nextGap)))
            return false;
        if (text is [(byte)'.'])
            text = [];
        date = new(first, second, third, IsOneRun: false, HasTime: !text.IsEmpty);
        return text.IsEmpty || IsTime(text);
    }

    private static bool TakePart(ref ReadOnlySpan<byte> text, out DatePart part)
    {
        var digits = TakeDigits(ref text, out var value);
        var word = Word(text);
        if (digits == 0)
        {
            part = new(Find(Months, word), 0);
            text = text[word.Length..];
            return part.Value > 0;
        }

        if (word.Length == 2 && (Is(word, "st") || Is(word, "nd") || Is(word, "rd") || Is(word, "th")))
            text = text[2..];
        part = new(value, digits);
        return digits <= 8;
    }

    private static ReadOnlySpan<byte> TakeGap(scoped ref ReadOnlySpan<byte> text)
    {
        var length = 0;
        while (length < text.Length && (char)text[length] is ' ' or '-' or '/' or '.' or ',' or '\u00C2' or '\u00A0')
            length++;
        var gap = text[..length];
        text = text[length..];
        return gap;
    }

    private static int TakeDigits(ref ReadOnlySpan<byte> text, out int value)
    {
        var count = 0;
        for (value = 0; count < text.Length && char.IsAsciiDigit((char)text[count]); count++)
            value = unchecked((value * 10) + text[count] - '0');
        text = text[count..];
        return count;
    }

    // Such as T23:59:59.999+01:00, " 9:30 PM", " 10:00:00 UTC" or SAS's ":10:00:00".
    private static bool IsTime(ReadOnlySpan<byte> text)
    {
        if ((char)text[0] is not ('T' or 't' or ' ' or ':' or ','))
            return false;
        text = text[1..].TrimStart((byte)' ');
        if (TakeDigits(ref text, out var hour) is 0 or > 2 || hour > 23)
            return false;
        var parts = 0;
        for (; parts < 2 && text is [(byte)':' or (byte)'.', ..]; parts++)
        {
            text = text[1..];
            if (TakeDigits(ref text, out var value) != 2 || value > 60)
                return false;
        }

        if (text is [(byte)'.' or (byte)',', ..])
            text = text[1..].TrimStart("0123456789"u8);
        for (var words = 0; words < 2; words++)
        {
            text = text.TrimStart(" \u00A0\u202F"u8);
            if (Word(text).Length is <= 4 and var length)
                text = text[length..];
        }

        if (text is [(byte)'+' or (byte)'-', _, _, ..] && text.Length <= 6)
            text = text[1..].TrimStart("0123456789:"u8);
        return parts > 0 && text.IsEmpty;
    }

    private static ReadOnlySpan<byte> Word(ReadOnlySpan<byte> text)
    {
        var length = 0;
        while (length < text.Length && char.IsAsciiLetter((char)text[length]))
            length++;
        return text[..length];
    }

    private static bool Is(ReadOnlySpan<byte> word, ReadOnlySpan<char> name) => Ascii.EqualsIgnoreCase(word, name);

    /// <summary>The place, from 1, of the name that three or more letters begin, or 0.</summary>
    private static int Find(string[] names, ReadOnlySpan<byte> word)
    {
        for (var index = 0; word.Length >= 3 && index < names.Length; index++)
        {
            if (word.Length <= names[index].Length && Is(word, names[index].AsSpan(0, word.Length)))
                return index + 1;
        }

        return 0;
    }
}
