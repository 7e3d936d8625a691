using StudyLang.Plan;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Wording;

/// <summary>Follow-up and windows in words. A day at an edge can move an estimate, so each edge is spelt out.</summary>
internal static class SpanWording
{
    /// <summary>Such as "from the day after entry through the day of exit".</summary>
    public static Markup Bounds(TimeSpanPlan span, TimeScale scale)
    {
        var days = scale == TimeScale.WholeDays;
        var start = (days, span.IncludesStart) switch
        {
            (true, true) => "from the day of",
            (true, false) => "from the day after",
            (false, true) => "from",
            (false, false) => "from just after",
        };
        var end = (days, span.IncludesEnd) switch
        {
            (true, true) => "through the day of",
            (true, false) => "through the day before",
            (false, true) => "up to and including",
            (false, false) => "until just before",
        };
        return Html(
            $"{start} {Code(span.Start.ToText())}{(span.End is null ? ", with no end" : Html($" {end} {Code(span.End.ToText())}"))}"
        );
    }

    /// <summary>Sentences that say when a window is open, and whether the day of the dose, or of whatever opens it, is inside.</summary>
    public static Markup Window(ExposureWindow window, TimeScale scale)
    {
        var span = window.Span;
        var where = window.Where is null ? Empty : Html($", only where {Code(window.Where.ToText())}");
        var (anchor, startOffset) = Split(span.Start);
        var plain = Html($"{Bounds(span, scale)}{where}.");
        if (anchor is Constant)
            return plain;

        var name = Code(anchor.ToText());
        double? endOffset =
            span.End is null ? double.PositiveInfinity
            : Split(span.End) is var (other, offset) && other == anchor ? offset
            : null;
        if (scale != TimeScale.WholeDays || !anchor.Type.IsWholeDays)
        {
            if (scale == TimeScale.WholeDays || startOffset != 0)
                return plain;
            return Html($"{plain} An event at the very moment of {name} is {Side(span.IncludesStart)} the window.");
        }

        var first = startOffset + (span.IncludesStart ? 0 : 1);
        var last = endOffset - (span.IncludesEnd ? 0 : 1);

        // An end that hangs on another date may come before or after the anchor.
        var day = last is null && first < 0 ? Empty : Html($" The day of {name} itself is {Side(first <= 0 && !(last < 0))} the window.");
        if (last is not { } end || double.IsInfinity(end) || end < first)
            return Html($"{plain}{day}");

        var extent = first == end ? $"day {Day(first)}" : $"days {Day(first)} to {Day(end)}";
        return Html($"{extent}, where day 0 is the day of {name} ({Days.DurationText(end - first + 1)} in all){where}.{day}");

        static string Day(double number) => Figures.Fixed(number, 0);
    }

    private static Markup Side(bool inside) => Html($"<strong>{(inside ? "inside" : "outside")}</strong>");

    /// <summary>
    /// A time as an anchor and a fixed number of days from it. Calendar months have no fixed length, and stay in the anchor.
    /// </summary>
    private static (Expression Anchor, double Offset) Split(Expression time)
    {
        var (rest, days) = time.Unnamed() switch
        {
            Operation { Operator: Operator.Add, Arguments: [var left, Constant { Type.Kind: not TypeKind.Date } right] } => (
                left,
                right.Value
            ),
            Operation { Operator: Operator.Add, Arguments: [Constant { Type.Kind: not TypeKind.Date } left, var right] } => (
                right,
                left.Value
            ),
            Operation { Operator: Operator.Subtract, Arguments: [var left, Constant { Type.Kind: not TypeKind.Date } right] } => (
                left,
                -right.Value
            ),
            _ => (null, 0.0),
        };
        if (rest is null || rest.Type.IsWholeDays != time.Type.IsWholeDays)
            return (time, 0);
        var (anchor, offset) = Split(rest);
        return (anchor, Arithmetic.Round(offset + days, time.Type.Kind));
    }
}
