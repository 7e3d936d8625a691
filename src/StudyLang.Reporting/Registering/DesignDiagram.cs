using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Plots;
using StudyLang.Reporting.Sections;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Registering;

/// <summary>
/// The design in pictures that need no data: from the table to the estimators, and each span around the time that it hangs on.
/// </summary>
internal static class DesignDiagram
{
    public static ScriptObject Stages(StudyPlan plan)
    {
        var (population, labelsOf) = (plan.Population, plan.Estimators.ToLookup(own => own.Design.Name, own => own.Label));
        List<ScriptObject> trunk =
        [
            Stage("total", Html($"The table {Code(population.Table.Name)}")),
            .. population.Criteria.Select(rule =>
                Stage("removed", rule.Includes ? $"Does not meet “{rule.Label}”" : $"Excluded for “{rule.Label}”")
            ),
            Stage("total", population.FollowUp is { } span ? Html($"Eligible, and followed {Code(span.ToText())}") : "Eligible"),
        ];
        return new()
        {
            ["trunk"] = Model.List(trunk),
            ["branches"] = Model.List(plan.Designs, design => new ScriptObject
            {
                ["title"] = DesignSection.Title(plan, design),
                ["estimators"] = labelsOf[design.Name].ToList() is [_, ..] labels
                    ? Html($"Cases of {Code(design.Outcome.Name)}, analysed by {Names(labels)}")
                    : Html($"Cases of {Code(design.Outcome.Name)}, which are only described"),
            }),
        };

        static ScriptObject Stage(string kind, Markup text) => new() { ["kind"] = kind, ["text"] = text };
    }

    /// <summary>A figure for each time from which some span starts, as the partial template "strips" shows it.</summary>
    public static IEnumerable<ScriptObject> Timelines(StudyPlan plan)
    {
        var (population, wholeDays) = (plan.Population, plan.Population.Scale == TimeScale.WholeDays);
        IEnumerable<Expression?> used =
        [
            .. population.Expressions,
            .. plan.Exposures.SelectMany(exposure => exposure.Expressions),
            .. plan.Designs.SelectMany(design => design.Sampling.Expressions),
            .. plan.Estimators.SelectMany(estimator => estimator.Inputs).Select(factor => factor.Value),
        ];
        var nodes = Dependencies.Of(used).ToList();
        List<Bar> bars =
        [
            .. plan.Exposures.SelectMany(exposure =>
                exposure.Windows.Select(window =>
                    Bar.Of(
                        $"{exposure.Name}[{window.Level}]",
                        window.Span,
                        wholeDays,
                        Palette.Of(exposure.Levels.IndexOf(window.Level) - 1).Colour
                    )
                )
            ),
            .. nodes
                .OfType<RecordQuery>()
                .Where(query => query.During is not null)
                .Distinct()
                .Select(query =>
                    Bar.Of(
                        nodes.OfType<Variable>().FirstOrDefault(own => own.Value == query)?.Name ?? query.Source.Table.Name,
                        query.During!,
                        wholeDays,
                        Palette.Ink
                    )
                ),
            .. population.FollowUp is { } span ? [Bar.Of("follow_up", span, wholeDays, Palette.Grey)] : (Bar[])[],
        ];

        // A figure whose spans all end at some other time would show nothing to scale.
        return bars.Where(bar => bar.Anchor is not Constant)
            .GroupBy(bar => bar.Anchor.ToText())
            .Where(group => group.Any(bar => bar.IsMeasured))
            .Select(group => Figure(group.Key, [.. group], wholeDays));
    }

    private static ScriptObject Figure(string anchor, List<Bar> bars, bool wholeDays)
    {
        var ends = bars.SelectMany(bar => (double[])[bar.Span.Start, bar.Span.End, 0]).Where(double.IsFinite).ToList();
        var room = Math.Max(ends.Max() - ends.Min(), 7) * (bars.Exists(bar => double.IsInfinity(bar.Span.End)) ? 0.25 : 0.05);
        var plot = new TimelinePlot(new(StudyType.Duration, new(ends.Min() - 1, ends.Max() + room), []), wholeDays);
        var title = $"{(plot.Unit == TimeUnit.Years ? "Years" : "Days")} since {anchor}";
        var rows = bars.Select(bar =>
        {
            var extent = !bar.IsMeasured ? $"until {bar.Written.End!.ToText()}" : (bar.InMonths ? "about " : "") + plot.Extent(bar.Span);
            var picture = plot.Strip(bar.Span, bar.Colour, $"{bar.Name}: {extent}");
            return new ScriptObject
            {
                ["label"] = Code(bar.Name),
                ["picture"] = picture,
                ["value"] = extent,
            };
        });
        return new()
        {
            ["kind"] = "timeline",
            ["caption"] = Html($"Spans that are counted from {Code(anchor)}, to scale.{(wholeDays ? " Its own day is day 0." : "")}"),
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
    }

    /// <param name="IsMeasured">False where its end hangs on another time than its start.</param>
    /// <param name="InMonths">Whether a bound is a step of the calendar, which has no fixed number of days.</param>
    private sealed record Bar(
        string Name,
        TimeSpanPlan Written,
        Expression Anchor,
        TypicalSpan Span,
        bool IsMeasured,
        bool InMonths,
        string Colour
    )
    {
        public static Bar Of(string name, TimeSpanPlan span, bool wholeDays, string colour)
        {
            var start = Offset(span.Start);
            var end = span.End is null ? start with { Days = double.PositiveInfinity } : Offset(span.End);
            var (measured, day) = (start.From.Unnamed() == end.From.Unnamed(), wholeDays ? 1 : 0);
            TypicalSpan days = new(
                start.Days - (span.IncludesStart ? day : 0),
                measured ? end.Days - (span.IncludesEnd ? 0 : day) : double.PositiveInfinity
            );
            return new(name, span, start.From, days, measured, start.InMonths || end.InMonths, colour);
        }

        private static (Expression From, double Days, bool InMonths) Offset(Expression bound)
        {
            var (from, days) = DoseWindow.Measured(bound);
            if (from.Unnamed() is not Operation { Operator: Operator.AddMonths, Arguments: [var date, Constant months] })
                return (from, days, false);
            var inner = Offset(date);
            return (inner.From, inner.Days + days + Math.Round(months.Value * Days.In(TimeUnit.Months)), true);
        }
    }
}
