using System.Globalization;

namespace StudyLang.Plan;

internal enum TimeUnit
{
    Days,
    Weeks,
    Months,
    Years,
}

/// <summary>Dates and durations as numbers of days.</summary>
internal static class Days
{
    /// <summary>Steps to a day on continuous time.</summary>
    public const double Precision = 1e9;

    private const int EpochDayNumber = 719_162;

    public static double In(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Days => 1,
            TimeUnit.Weeks => 7,
            TimeUnit.Months => 365.25 / 12,
            _ => 365.25,
        };

    /// <summary>Rounds to a billionth of a day, so that times which differ only by rounding error tie.</summary>
    public static double Snap(double days) => Math.Round(days * Precision) / Precision;

    /// <summary>Rounds a fraction of a day up.</summary>
    public static double Whole(double days) => Math.Ceiling(Snap(days));

    public static double FromDate(DateOnly date) => date.DayNumber - EpochDayNumber;

    /// <summary>Null for a missing value, or one outside the years 1 to 9999.</summary>
    public static DateOnly? ToDate(double days) =>
        days + EpochDayNumber is var number && number >= 0 && number <= DateOnly.MaxValue.DayNumber
            ? DateOnly.FromDayNumber((int)number)
            : null;

    /// <summary>A calendar step: 31 January plus one month is the last day of February.</summary>
    public static double AddMonths(double days, int months) =>
        ToDate(days) is { } date && (date.Year * 12L) + date.Month - 1 + months is >= 12 and < 120_000
            ? FromDate(date.AddMonths(months))
            : double.NaN;

    public static string DateText(double days) => ToDate(days)?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? "missing";

    public static string DurationText(double days, TimeUnit unit = TimeUnit.Days)
    {
        var count = Math.Round(days / In(unit), 9);
        var word = unit.ToString().ToLowerInvariant();
        return string.Create(CultureInfo.InvariantCulture, $"{count} {(Math.Abs(count) == 1 ? word[..^1] : word)}");
    }
}
