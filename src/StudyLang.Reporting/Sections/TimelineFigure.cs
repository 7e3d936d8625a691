using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Plots;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>Typical follow-up and windows to scale, as the partial template "strips" shows them.</summary>
internal static class TimelineFigure
{
    public static ScriptObject? Build(Report report)
    {
        if (!report.Shows(Plot.Timeline))
            return null;
        var design = report.Main.Designs.FirstOrDefault(design =>
            design.Timeline is { } drawn && (drawn.FollowUp is not null || drawn.Windows.Any(window => window.Span is not null))
        );
        if (design?.Timeline is not { } timeline)
            return null;

        var population = report.Plan.Population;
        var plot = new TimelinePlot(timeline, population.Scale == TimeScale.WholeDays);
        var title = AxisTitle(population, plot.Unit);

        var rows = new List<ScriptObject>();
        if (timeline.FollowUp is not null)
            rows.Add(Row("Follow-up", "Follow-up", timeline.FollowUp, Palette.Grey));
        var levels = timeline.Windows.Select(Name).Distinct().ToList();
        rows.AddRange(timeline.Windows.Select(w => Row(Code(Name(w)), Name(w), w.Span, Palette.Of(levels.IndexOf(Name(w))).Colour)));

        var outcome = report.Plan.Outcomes.Count > 1 ? Html($" for {Code(design.Design.Outcome.Name)}") : null;
        var windows = timeline.Windows.Count == 0 ? "" : " Each window is drawn from its median start, for its median length.";
        return new()
        {
            ["kind"] = "timeline",
            ["caption"] = Html($"A typical timeline, from medians over the people under study{outcome}. It is no one person’s.{windows}"),
            ["heading"] = null,
            ["axis"] = Drawing.Axis(plot.Scale, title),
            ["axis_title"] = title,
            ["groups"] = new ScriptArray
            {
                new ScriptObject
                {
                    ["heading"] = null,
                    ["name"] = null,
                    ["rows"] = Model.List(rows),
                },
            },
        };

        ScriptObject Row(Markup label, string name, TypicalSpan? span, string colour)
        {
            var extent = span is null ? (report.SuppressBelow is null ? "opens for no one" : "too few to show") : plot.Extent(span);
            return new()
            {
                ["label"] = label,
                ["picture"] = plot.Strip(span, colour, $"{name}: {extent}"),
                ["value"] = extent,
            };
        }
    }

    /// <param name="unit">Null on the calendar.</param>
    public static string AxisTitle(PopulationPlan population, TimeUnit? unit) =>
        unit is null
            ? "Calendar time"
            : (unit == TimeUnit.Years ? "Years" : "Days") + (population.Origin is { } origin ? $" since {origin.ToText()}" : "");

    private static string Name(TypicalWindow window) => $"{window.Exposure.Name}[{window.Window.Level}]";
}
