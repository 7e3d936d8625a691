using System.Globalization;
using System.Text;
using StudyLang.Plan;

namespace StudyLang.Data.Cells;

/// <summary>What a date column's <c>format:</c> says: the order of day, month and year, or the day from which a number counts.</summary>
internal sealed record DateFormat
{
    private const double ExcelEpoch = -25_569;
    private const double Epoch1904 = -24_107;

    public static DateFormat Iso { get; } = new() { Order = "ymd", Gap = "-" };

    /// <summary>The letters d, m and y as they stand in a date; empty for a count of days.</summary>
    public string Order { get; private init; } = "";

    /// <summary>The first of the hundred years in which a two-digit year lies.</summary>
    public int? FirstYear { get; private init; }

    /// <summary>The date that the number 0 stands for.</summary>
    public double? Epoch { get; private init; }

    /// <summary>Excel counts a 29 February 1900 that never was, so its numbers are right only from 61.</summary>
    public double LeastCount { get; private init; } = double.NegativeInfinity;

    /// <summary>What is written between the parts. Any gap is read.</summary>
    private string Gap { get; init; } = "";

    private bool NamesMonth { get; init; }

    /// <summary>Null for a format that says neither.</summary>
    public static DateFormat? Parse(string format)
    {
        format = format.Trim().ToLowerInvariant();
        if (format == "excel")
            return new() { Epoch = ExcelEpoch, LeastCount = 61 };
        if (format.StartsWith("days since ", StringComparison.Ordinal))
        {
            var epoch = DateText.Iso(Encoding.UTF8.GetBytes(format["days since ".Length..]));
            return double.IsNaN(epoch) ? null : new() { Epoch = epoch };
        }

        int? firstYear = null;
        if (format.Split(" from ") is [var pattern, var from])
        {
            if (!int.TryParse(from, NumberStyles.None, CultureInfo.InvariantCulture, out var year) || year is < 1000 or > 9900)
                return null;
            (format, firstYear) = (pattern, year);
        }

        // Whatever follows the third part is a time of day. R writes %b for a month's name, and SQL writes MON.
        var order = "";
        foreach (var letter in format.Replace("month", "m").Replace("mon", "m").Replace('b', 'm'))
        {
            if (order.Length == 3 || !char.IsLetter(letter) || order.EndsWith(letter))
                continue;
            if (letter is not ('d' or 'm' or 'y') || order.Contains(letter))
                return null;
            order += letter;
        }

        if (order.Length < 3)
            return null;
        var gap = format.TrimStart('%').SkipWhile(char.IsLetter).FirstOrDefault() is ('-' or '/' or '.' or ' ') and var sign
            ? $"{sign}"
            : "";
        var isNamed = format.Contains("mmm") || format.Contains("mon") || format.Contains('b');
        return new()
        {
            Order = order,
            FirstYear = firstYear,
            Gap = gap,
            NamesMonth = isNamed,
        };
    }

    /// <summary>What the format means within a workbook that has the 1904 date system.</summary>
    public DateFormat From1904() => double.IsFinite(LeastCount) ? new() { Epoch = Epoch1904, LeastCount = 1 } : this;

    /// <summary>A date in this format or, where that would be read as another date, with a four-digit year.</summary>
    public string Spell(double days)
    {
        var culture = CultureInfo.InvariantCulture;
        if (Epoch is { } epoch)
            return days - epoch >= LeastCount ? (days - epoch).ToString(culture) : Days.DateText(days);
        var date = Days.ToDate(days)!.Value;
        var isNamed = NamesMonth && (Order is "dmy" or "ymd" || (Order == "mdy" && Gap != ""));
        var year = date.Year - FirstYear is >= 0 and < 100 ? "yy" : "yyyy";
        var parts = Order.Select(part =>
            part switch
            {
                'd' => "dd",
                'm' => isNamed ? "MMM" : "MM",
                _ => year,
            }
        );
        return date.ToString(string.Join(Gap == "" ? "" : $"'{Gap}'", parts), culture);
    }

    /// <summary>Parts a run of eight digits, or of six with a two-digit year. A spreadsheet may have dropped a leading zero.</summary>
    public DateText? Split(DateText run)
    {
        var (value, digits) = run.First;
        if (digits % 2 == 1 && (Order[0] == 'y' || digits == 5))
            return null;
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
