using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Reporting.Plots;

/// <summary>One strip for follow-up and one for each window, on the study's time scale.</summary>
internal sealed class TimelinePlot
{
    private readonly bool wholeDays;

    public TimelinePlot(Timeline timeline, bool wholeDays)
    {
        this.wholeDays = wholeDays;
        var ends = timeline
            .Windows.Select(window => window.Span)
            .Append(timeline.FollowUp)
            .OfType<TypicalSpan>()
            .SelectMany(span => new[] { span.Start, span.End })
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .ToList();
        var (low, high) = (ends.Min(), ends.Max());

        // A window with no end needs room to run on.
        var endless = timeline.Windows.Any(window => window.Span?.End == double.PositiveInfinity);
        var margin = Math.Max(high - low, wholeDays ? 10 : 0) * 0.03;
        (low, high) = (low - margin, high + (margin * (endless ? 5 : 1)));

        if (timeline.TimeType.Kind == TypeKind.Date)
        {
            Scale = Scale.Dates(low, high);
            return;
        }

        Unit = high - low > 3 * Days.In(TimeUnit.Years) ? TimeUnit.Years : TimeUnit.Days;
        Scale = Scale.Linear(low, high, Days.In(Unit.Value), finest: wholeDays && Unit == TimeUnit.Days ? 1 : 0);
    }

    public Scale Scale { get; }

    /// <summary>Null on the calendar.</summary>
    public TimeUnit? Unit { get; }

    /// <summary>A span's first and last moments, such as "51 to 57 days".</summary>
    public string Extent(TypicalSpan span)
    {
        var first = wholeDays ? span.Start + 1 : span.Start;
        var unit =
            Unit is null ? ""
            : Unit == TimeUnit.Years ? " years"
            : " days";
        return double.IsFinite(span.End) ? $"{Moment(first)} to {Moment(span.End)}{unit}" : $"from {Moment(first)}{unit}";

        string Moment(double days) => Unit is { } counted ? Figures.Number(days / Days.In(counted)) : Days.DateText(days);
    }

    public Markup Strip(TypicalSpan? span, string colour, string label)
    {
        var strip = new Drawing().Grid(Scale);
        if (span is null)
            return strip.ToSvg(null);

        // On whole days a day is drawn around its own tick.
        var shift = wholeDays ? 0.5 : 0;
        var (left, right) = (Scale.At(span.Start + shift), Scale.At(span.End + shift));
        strip.Line(left, 50, right, 50, colour, width: 7).Line(left, 28, left, 72, colour, width: 1.5);
        if (double.IsFinite(span.End))
            strip.Line(right, 28, right, 72, colour, width: 1.5);
        else
            strip.Marker(100, 50, new(colour, "M9 0-1-7v14z"));
        return strip.ToSvg(label);
    }
}
