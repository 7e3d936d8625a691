using StudyLang.Engine.Results;

namespace StudyLang.Reporting.Disclosure;

/// <summary>The data of plots, with no single person left in them and every height from a rounded count.</summary>
internal static class SuppressedPictures
{
    private const int MostBins = 12;

    /// <param name="series">The grain of those whom the shares rest on.</param>
    public static PopulationTime? Of(PopulationTime data, Grain cases, Grain series)
    {
        var people = series.Show(data.People);
        if (Grain.IsHidden(people))
            return null;

        // The first and the last time of follow-up are each one person's, so bins get round edges.
        var width = Math.Max(1, Plots.Scale.Step(data.Bins[^1].End - data.Bins[0].Start, MostBins + 1));
        var groups = data.Bins.GroupBy(bin => Math.Floor((bin.Start + bin.End) / 2 / width));
        TimeBin[] bins = [.. groups.Select(group => Joined([.. group], group.Key * width))];
        var step = width / 10;
        var times = Enumerable.Range(0, (10 * bins.Length) + 1).Select(place => bins[0].Start - data.Opens + (place * step));
        if (double.IsFinite(data.Closes))
            times = times.Prepend(bins[0].Start - data.Closes);
        return data with
        {
            People = people,
            Uptake =
            [
                .. times.Select(time => new Uptake(
                    time,
                    Share(data.Uptake.LastOrDefault(point => point.Time <= time, data.Uptake[0]).Share, data.People)
                )),
            ],
            Bins = [.. bins],
            AtRisk = Math.Round(data.AtRisk, 1),
            Cases = PlottedMoments.None,
            BaseSeries = PlottedMoments.None,
        };

        TimeBin Joined(List<TimeBin> some, double start) =>
            new(
                start,
                start + width,
                Share(some[some.Count / 2].Prevalence, some[some.Count / 2].People),
                series.Show(some[some.Count / 2].People),
                cases.Show(some.Sum(bin => bin.ExposedCases)),
                cases.Show(some.Sum(bin => bin.UnexposedCases))
            );

        double Share(double share, int total) =>
            series.Show((int)Math.Round(share * total)) is > 0 and var part ? (double)part / series.Show(total) : 0;
    }

    /// <summary>Bins beyond the outermost that are shown go, since they would tell of the most extreme person.</summary>
    public static ExposureOverlap? Of(ExposureOverlap data, Grain cases, Grain controls)
    {
        var shown = data
            .Cases.Counts.Zip(data.Controls.Counts, (own, other) => (Cases: cases.Show(own), Controls: controls.Show(other)))
            .ToList();
        if (!shown.Exists(bin => bin.Cases > 0) || !shown.Exists(bin => bin.Controls > 0))
            return null;
        var first = shown.FindIndex(bin => bin.Cases > 0 || bin.Controls > 0);
        shown = shown[first..(shown.FindLastIndex(bin => bin.Cases > 0 || bin.Controls > 0) + 1)];
        var (start, width) = (data.Cases.Start + (first * data.Cases.Width), data.Cases.Width);
        return new(
            data.Exposure,
            new(start, width, [.. shown.Select(bin => bin.Cases)]),
            new(start, width, [.. shown.Select(bin => bin.Controls)])
        );
    }

    public static DaysSinceDose Of(DaysSinceDose data, Grain tests) =>
        data with
        {
            Ratios =
            [
                .. data
                    .Ratios.Select(ratio => ratio with { Cases = tests.Show(ratio.Cases), Controls = tests.Show(ratio.Controls) })
                    .Where(ratio => ratio is { Cases: > 0, Controls: > 0 })
                    .Select(ratio => ratio with { Estimate = ratio.Estimate with { Cases = tests.Show(ratio.Estimate.Cases) } }),
            ],
        };

    /// <summary>
    /// A median can be one person's time, so it is shown only where the threshold's number of people lie on each side of it.
    /// </summary>
    public static Timeline Of(Timeline timeline, Grain people)
    {
        return new(
            timeline.TimeType,
            Span(timeline.FollowUp),
            [.. timeline.Windows.Select(window => window with { Span = Span(window.Span) })]
        );

        TypicalSpan? Span(TypicalSpan? span) =>
            span is not null && people.Show(span.People) is var shown && shown >= 2 * people.Below ? span with { People = shown } : null;
    }
}
