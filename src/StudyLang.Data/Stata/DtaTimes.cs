using System.Text;
using StudyLang.Data.Cells;
using StudyLang.Data.Rows;

namespace StudyLang.Data.Stata;

/// <summary>What a variable's display format says that its numbers count, from the start of 1960.</summary>
internal enum DtaTime
{
    None,
    Days,
    Milliseconds,
    MillisecondsWithLeapSeconds,
    Weeks,
    Months,
    Quarters,
    HalfYears,
    BusinessDays,
}

internal static class DtaTimes
{
    private const double Epoch = -3653;
    private const double MillisecondsInDay = 86_400_000;

    // The months, as yyyyMM, that followed a leap second (IERS Bulletin C).
    private static readonly int[] Leaps =
    [
        1972_07,
        1973_01,
        1974_01,
        1975_01,
        1976_01,
        1977_01,
        1978_01,
        1979_01,
        1980_01,
        1981_07,
        1982_07,
        1983_07,
        1985_07,
        1988_01,
        1990_01,
        1991_01,
        1992_07,
        1993_07,
        1994_07,
        1996_01,
        1997_07,
        1999_01,
        2006_01,
        2009_01,
        2012_07,
        2015_07,
        2017_01,
    ];

    private static readonly double[] LeapMoments = Array.ConvertAll(Leaps, month =>
        (DateText.ToDays(month / 100, month % 100, 1) - Epoch) * MillisecondsInDay
    );

    public static DtaTime Of(string format) =>
        format.AsSpan().TrimStart("%-") switch
        {
            ['t', 'd', ..] or ['d', ..] => DtaTime.Days,
            ['t', 'c', ..] => DtaTime.Milliseconds,
            ['t', 'C', ..] => DtaTime.MillisecondsWithLeapSeconds,
            ['t', 'w', ..] => DtaTime.Weeks,
            ['t', 'm', ..] => DtaTime.Months,
            ['t', 'q', ..] => DtaTime.Quarters,
            ['t', 'h', ..] => DtaTime.HalfYears,
            ['t', 'b', ..] => DtaTime.BusinessDays,
            _ => DtaTime.None,
        };

    /// <summary>
    /// A date or, for a longer period, its number labelled as Stata shows it, so that it cannot pass for a count of days.
    /// </summary>
    public static Cell CellOf(double value, DtaTime time) =>
        time switch
        {
            DtaTime.Days => Cell.OfDate(Epoch + value),
            DtaTime.Milliseconds => OfMilliseconds(value),
            DtaTime.MillisecondsWithLeapSeconds => OfMilliseconds(WithoutLeapSeconds(value)),
            DtaTime.Weeks => Period(value, 52, 'w'),
            DtaTime.Months => Period(value, 12, 'm'),
            DtaTime.Quarters => Period(value, 4, 'q'),
            DtaTime.HalfYears => Period(value, 2, 'h'),
            _ => Labelled(value, $"business day {value}"),
        };

    private static Cell OfMilliseconds(double value) => Cell.OfDate(Epoch + (value / MillisecondsInDay));

    private static double WithoutLeapSeconds(double value)
    {
        foreach (var moment in LeapMoments)
        {
            if (value >= moment)
                value -= 1000;
        }

        return value;
    }

    private static Cell Period(double value, int inYear, char letter)
    {
        var years = Math.Floor(value / inYear);
        return Labelled(value, $"{1960 + years}{letter}{Math.Floor(value - (years * inYear)) + 1}");
    }

    private static Cell Labelled(double value, FormattableString label) =>
        new(CellKind.Number, value, Encoding.UTF8.GetBytes(FormattableString.Invariant(label)));
}
