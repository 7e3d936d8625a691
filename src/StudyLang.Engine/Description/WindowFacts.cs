using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Description;

/// <summary>Where the windows fell in these data.</summary>
internal static class WindowFacts
{
    /// <param name="rows">The rows under study.</param>
    public static Timeline? Timeline(
        PopulationPlan population,
        DesignPlan design,
        int[] rows,
        List<ExposurePlan> exposures,
        Evaluator evaluator
    )
    {
        if (design.Outcome.At is not { } at)
            return null;
        evaluator.Data.GiveMemoryBack();
        return new(
            population.Origin is null ? at.Type : StudyType.Duration,
            population.FollowUp is { } followUp ? Typical(followUp, new(rows), evaluator) : null,
            [
                .. exposures.SelectMany(exposure =>
                    exposure.Windows.Select(window => new TypicalWindow(
                        exposure,
                        window,
                        Typical(window.Span, Applying(window, ExposureWindows.Openers(exposure, rows, evaluator), evaluator), evaluator)
                    ))
                ),
            ]
        );
    }

    /// <summary>
    /// Cases at the very time of a dose, whose side of the window's edge can move an estimate; and windows that end before they start.
    /// </summary>
    public static IEnumerable<Finding> Edges(ExposurePlan exposure, Draw draw, int[] rows, Evaluator evaluator)
    {
        var cases = draw.Cases;
        var levels = evaluator.At(new ExposureValue(exposure), cases).Values;
        var openers = ExposureWindows.Openers(exposure, rows, evaluator);
        var ofCases = ExposureWindows.Openers(exposure, cases.Rows, evaluator);
        foreach (
            var anchor in exposure.Windows.Select(window => Anchor(window.Span.Start)).Where(anchor => anchor is not Constant).Distinct()
        )
        {
            var times = ofCases.Rows.Zip(evaluator.Times(anchor, ofCases)).ToHashSet();
            var onIt = Enumerable
                .Range(0, cases.Count)
                .Where(index => times.Contains((cases.Rows[index], cases.Times![index])) && !double.IsNaN(levels[index]));
            var byLevel = onIt.CountBy(index => (int)levels[index]).OrderBy(level => level.Key).ToList();
            if (byLevel.Count == 0 && evaluator.Clock.IsWholeDays)
                yield return Findings.NoneOnTheDay(exposure, anchor);
            foreach (var (level, count) in byLevel)
                yield return Findings.OnTheDay(exposure, anchor, exposure.Levels[level], count, evaluator.Clock.IsWholeDays);
        }

        foreach (var window in exposure.Windows)
        {
            var (start, end) = evaluator.Spans(window.Span, Applying(window, openers, evaluator));
            var empty = Enumerable.Range(0, start.Length).Count(row => start[row] != Clock.Missing && end[row] <= start[row]);
            if (empty > 0)
                yield return Findings.EmptyWindows(exposure, window, empty);
        }
    }

    /// <summary>The time that a bound is measured from: <c>dose</c> in <c>dose + 7 days</c>.</summary>
    private static Expression Anchor(Expression bound) =>
        bound is Operation { Operator: Operator.Add or Operator.Subtract or Operator.AddMonths, Arguments: [var from, Constant] }
            ? Anchor(from)
            : bound;

    private static Moments Applying(ExposureWindow window, Moments openers, Evaluator evaluator) =>
        window.Where is null ? openers : openers.Pick(Indices.Where(Columnwise.AreTrue(evaluator.At(window.Where, openers).Values)));

    private static TypicalSpan? Typical(TimeSpanPlan span, Moments of, Evaluator evaluator)
    {
        var (start, end) = evaluator.Spans(span, of);
        var open = Array.FindAll(Indices.UpTo(of.Count), row => start[row] != Clock.Missing && start[row] < end[row]);
        if (open.Length == 0)
            return null;

        double Median(Converter<int, long> ticks) =>
            evaluator.Clock.InDays((long)Math.Round(Quantiles.Select(Array.ConvertAll(open, row => (double)ticks(row)), 0.5)));
        var from = Median(row => start[row]);
        return new(from, span.End is null ? double.PositiveInfinity : from + Median(row => end[row] - start[row])) { People = open.Length };
    }
}
