using System.Globalization;
using StudyLang.Engine.Results;
using StudyLang.Reporting.Disclosure;

namespace StudyLang.Reporting;

/// <summary>How numbers are printed for people, in the report and in the terminal.</summary>
internal static class Figures
{
    /// <summary>Stands for a number that does not exist.</summary>
    public const string None = "–";

    private const int MostDecimals = 10;

    /// <summary>A term's ratio, such as "7.95", with as many decimals as its limits need.</summary>
    public static string Ratio(TermEstimate term) => Ratio(term.Reported(), Decimals(term.Lower, term.Upper));

    /// <summary>A term's limits, such as "3.49 to 18.1".</summary>
    public static string Limits(TermEstimate term) => Limits(term.Lower, term.Upper);

    /// <summary>Limits of a ratio, from those of its logarithm.</summary>
    public static string Limits(double logLower, double logUpper)
    {
        if (double.IsNaN(logLower) && double.IsNaN(logUpper))
            return None;
        var decimals = Decimals(logLower, logUpper);
        return $"{Limit(logLower)} to {Limit(logUpper)}";

        string Limit(double log) => double.IsNaN(log) ? "unknown" : Ratio(log, decimals);
    }

    /// <summary>A ratio, from its logarithm: two decimals below 10, and never fewer than two significant digits.</summary>
    public static string Ratio(double log, int decimals = 2)
    {
        if (double.IsNaN(log))
            return None;
        if (double.IsInfinity(log))
            return log > 0 ? "∞" : "0";

        // Worked from the logarithm, since the ratio itself may overflow.
        var power = log / Math.Log(10);
        if (power is >= 6 or < -4)
        {
            var exponent = Math.Floor(power - Math.Log10(0.995));
            return $"{Fixed(Math.Pow(10, power - exponent), 1)}e{Fixed(exponent, 0).Replace(",", "", StringComparison.Ordinal)}";
        }

        var ratio = Math.Exp(log);
        return Fixed(
            ratio,
            ratio switch
            {
                >= 99.95 => decimals - 2,
                >= 9.995 => decimals - 1,
                _ => Math.Max(decimals, 1 - (int)Math.Floor(power - Math.Log10(0.995))),
            }
        );
    }

    /// <summary>Two decimals, or three below 0.1. A value just short of 0.05 is never rounded up to it.</summary>
    public static string P(double p) =>
        p switch
        {
            double.NaN => None,
            < 0.001 => "<0.001",
            >= 0.0495 and < 0.05 => Fixed(Math.Min(p, 0.0499), 4),
            < 0.0995 => Fixed(p, 3),
            > 0.99 => ">0.99",
            _ => Fixed(p, 2),
        };

    /// <summary>Such as "1,200", or "&lt;8" for a count that is hidden.</summary>
    public static string Count(long count) =>
        (Grain.IsHidden(count) ? "<" : "") + Math.Abs(count).ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A confidence level, such as "95%" or "97.5%".</summary>
    public static string Percent(double fraction) => (fraction * 100).ToString("0.######", CultureInfo.InvariantCulture) + "%";

    /// <summary>A fraction as a percentage, such as "94.8%".</summary>
    public static string Share(double fraction, int decimals = 1) =>
        double.IsFinite(fraction) ? $"{Fixed(100 * fraction, decimals)}%" : None;

    /// <summary>A multiplicative margin of error, such as "30%".</summary>
    public static string Margin(double fraction) =>
        fraction switch
        {
            double.NaN => None,
            >= 100 => ">10,000%",
            >= 0.0995 => Share(fraction, 0),
            _ => $"{Fixed(100 * fraction, Math.Clamp(-1 - (int)Math.Floor(Math.Log10(fraction)), 1, MostDecimals))}%",
        };

    /// <summary>One less a ratio, from its logarithm, such as "78.5%". Only a ratio of zero gives 100%.</summary>
    public static string Reduction(double log) =>
        (1 - Math.Exp(log)) switch
        {
            double.NaN => "unknown",
            double.NegativeInfinity => "−∞",
            < -100 => "<−10,000%",
            >= 0.9995 when double.IsFinite(log) => ">99.9%",
            var reduction => Share(reduction, reduction <= -1 ? 0 : 1),
        };

    public static string ReductionLimits(TermEstimate term) => $"{Reduction(term.Upper)} to {Reduction(term.Lower)}";

    /// <summary>A measurement, to three significant digits or to the unit, with no trailing zeros.</summary>
    public static string Number(double value) =>
        Significant(value) is var text && text.Contains('.') && !text.Contains('e') ? text.TrimEnd('0').TrimEnd('.') : text;

    /// <summary>Three significant digits, or all those before the point.</summary>
    public static string Significant(double value) =>
        Math.Abs(value) switch
        {
            double.NaN => None,
            double.PositiveInfinity => value > 0 ? "∞" : "−∞",
            0 => "0",
            < 1e-5 or >= 1e12 => value.ToString("0.00e0", CultureInfo.InvariantCulture).Replace('-', '−'),
            var size => Fixed(value, Math.Max(0, 2 - (int)Math.Floor(Math.Log10(size / 0.9995)))),
        };

    /// <summary>Halves round away from zero, as a reader with a calculator would round them.</summary>
    public static string Fixed(double value, int decimals) =>
        ((decimals > 15 ? value : Math.Round(value, decimals, MidpointRounding.AwayFromZero)) + 0)
            .ToString($"N{decimals}", CultureInfo.InvariantCulture)
            .Replace('-', '−');

    public static string Status(TermStatus status) =>
        status switch
        {
            TermStatus.Ok => "ok",
            TermStatus.Separated => "separated",
            TermStatus.NotConverged => "not converged",
            _ => "not estimable",
        };

    /// <summary>The estimate as every output gives it: finite only where the status is ok.</summary>
    public static double Reported(this TermEstimate term) => Reported(term.Status, term.Estimate);

    public static double Reported(TermStatus status, double estimate) =>
        status == TermStatus.Ok || (status == TermStatus.Separated && double.IsInfinity(estimate)) ? estimate : double.NaN;

    /// <summary>Enough to tell the limits apart, as for a ratio per gram, and to show on which side of 1 each lies.</summary>
    private static int Decimals(double logLower, double logUpper)
    {
        var (lower, upper) = (Math.Exp(logLower), Math.Exp(logUpper));
        var decimals = 2;
        while (decimals < MostDecimals && upper > lower && (upper - lower) / Math.Min(1, upper) < 5 * Math.Pow(10, -decimals))
            decimals++;
        var most = Math.Min(decimals + 2, MostDecimals);
        while (decimals < most && (RoundsToOne(lower) || RoundsToOne(upper)))
            decimals++;
        return decimals;

        bool RoundsToOne(double ratio) => ratio != 1 && Math.Round(ratio, decimals) == 1;
    }
}
