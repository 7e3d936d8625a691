using System.Globalization;
using System.Text;

namespace StudyLang.Data.Cells;

/// <summary>What a date column's <c>format:</c> says: the order of day, month and year, or the day from which a number counts.</summary>
internal sealed record DateFormat
{
    private const double ExcelEpoch = -25_569;

    /// <summary>The letters d, m and y as they stand in a date; empty for a count of days.</summary>
    public string Order { get; private init; } = "";

    /// <summary>The first of the hundred years in which a two-digit year lies.</summary>
    public int? FirstYear { get; private init; }

    /// <summary>The date that the number 0 stands for.</summary>
    public double? Epoch { get; private init; }

    /// <summary>Excel counts a 29 February 1900 that never was, so its numbers are right only from 61.</summary>
    public double LeastCount { get; private init; } = double.NegativeInfinity;

    /// <summary>Null for a format that says neither.</summary>
    public static DateFormat? Parse(string format)
    {
        format = format.Trim().ToLowerInvariant();
        if (format == "excel") return new() { Epoch = ExcelEpoch, LeastCount = 61 };
        if (format.StartsWith("days since ", StringComparison.Ordinal))
            return DateText.Iso(Encoding.UTF8.GetBytes(format["days since ".Length..])) is var epoch and not double.NaN ? new() { Epoch = epoch } : null;

        int? firstYear = null;
        if (format.Split(" from ") is [var pattern, var from])
        {
            if (!int.TryParse(from, NumberStyles.None, CultureInfo.InvariantCulture, out var year) || year is < 1000 or > 9900) return null;
            (format, firstYear) = (pattern, year);
        }

        // Whatever follows the third part is a time of day. R writes %b for a month's name, and SQL writes MON.
        var order = "";
        foreach (var letter in format.Replace("month", "m").Replace("mon", "m").Replace('b', 'm'))
        {
            if (order.Length == 3 || !char.IsLetter(letter) || order.EndsWith(letter)) continue;
            if (letter is not ('d' or 'm' or 'y') || order.Contains(letter)) return null;
            order += letter;
        }

        return order.Length == 3 ? new() { Order = order, FirstYear = firstYear } : null;
    }

    /// <summary>Parts a run of eight digits, or of six with a two-digit year. A spreadsheet may have dropped a leading zero.</summary>
    public DateText? Split(DateText run)
    {
        var (value, digits) = run.First;
        if (digits % 2 == 1 && (Order[0] == 'y' || digits == 5)) return null;
        var year = digits > 6 ? 4 : 2;
        var third = Take(Order[2]);
        var second = Take(Order[1]);
        return run with { First = Take(Order[0]), Second = second, Third = third, IsOneRun = false };

        DatePart Take(char part)
        {
            var length = part == 'y' ? year : 2;
            (value, var rest) = Math.DivRem(value, length == 4 ? 10_000 : 100);
            return new(rest, length);
        }
    }
}
