using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Plots;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>
/// The population-time plot of Saarela and Hanley (2015, Figures 1 and 2): three panels on one time axis, and an inset of estimates.
/// </summary>
internal static class PopulationTimeFigure
{
    private const string Band = "#bfe1f6",
        Bar = "#c4c4c4";
    private const int MostEstimates = 8;

    private static readonly Series Exposed = Palette.Of(1),
        Unexposed = Exposed with { Colour = "#444444" };
    private static readonly Series Base = new("#0072b2", Palette.Dot);

    public static ScriptObject Build(Report report, DesignResults design, Markup remark)
    {
        var data = design.PopulationTime!;
        var (start, end) = (data.Bins[0].Start, data.Bins[^1].End);
        var unit =
            data.TimeType.Kind == TypeKind.Date ? (TimeUnit?)null
            : end - start > 3 * Days.In(TimeUnit.Years) ? TimeUnit.Years
            : TimeUnit.Days;
        var x = unit is { } counted ? Scale.Linear(start, end, Days.In(counted), most: 9) : Scale.Dates(start, end);
        var own = design.Design.Sampling is SelfMatchedSampling or CaseSeriesSampling;

        var points = data.Cases.Shown.Count > 0;
        List<ScriptObject> legend =
        [
            Panels.Key("Exposed time", Palette.Swatch(Band)),
            Panels.Key("Exposed case", points ? Exposed : Palette.Swatch(Exposed.Colour)),
            Panels.Key("Unexposed case", points ? Unexposed : Palette.Swatch(Bar), hollow: points),
        ];
        if (data.BaseSeries.Shown.Count > 0)
            legend.Add(Panels.Key("Base series", Base));
        var inset = Inset(report, design, data).ToList();
        return Panels.Of(
            [
                Top(data, x, own ? "Cases" : "Population"),
                Middle(data, x),
                Bottom(data, x, TimelineFigure.AxisTitle(report.Plan.Population, unit)),
            ],
            legend,
            Html($"{Caption(report, design, data, own)}{remark}"),
            "stack",
            inset.Take(MostEstimates)
        );
    }

    private static ScriptObject Top(PopulationTime data, Scale x, string who)
    {
        // Doses before the first time lie below its share, and all count as given at that time.
        List<Uptake> uptake = [data.Uptake[0] with { Share = 0 }, .. data.Uptake];
        var size = data.Cases.Shown.Count > 600 ? 4 : 5.5;
        return new Chart(x, Scale.Percent(0, 1))
            .Area(
                uptake
                    .Select(point => (point.Time + data.Opens, point.Share))
                    .Concat(Enumerable.Reverse(uptake).Select(point => (point.Time + data.Closes, point.Share))),
                Band
            )
            .Dots(Points(data.BaseSeries.Shown), Base.Colour, 2.2)
            .Dots(Points(data.Cases.Shown.Where(moment => !moment.Exposed)), Unexposed.Colour, size, hollow: true)
            .Dots(Points(data.Cases.Shown.Where(moment => moment.Exposed)), Exposed.Colour, size)
            .ToModel($"{who}, in order of their dose", null, $"Population-time, with the band in which {data.Exposure} holds", "tall");

        static IEnumerable<(double, double)> Points(IEnumerable<PlottedMoment> moments) =>
            moments.Select(moment => (moment.Time, moment.Height));
    }

    private static ScriptObject Middle(PopulationTime data, Scale x)
    {
        var highest = data.Bins.Select(bin => bin.Prevalence).Where(share => share > 0).DefaultIfEmpty(0.01).Max();
        return new Chart(x, Scale.Percent(0, Math.Min(1, 1.08 * highest), most: 4))
            .Bars(data.Bins.Select(bin => (bin.Start, bin.End, bin.Prevalence)), Palette.Fill)
            .ToModel(
                "Share exposed, in the middle of each bar",
                null,
                $"The share exposed over time, which peaks at {Figures.Share(highest)}",
                "low"
            );
    }

    private static ScriptObject Bottom(PopulationTime data, Scale x, string axis)
    {
        // A hidden count has no bar.
        static double All(TimeBin bin) => Math.Max(0, bin.ExposedCases) + Math.Max(0, bin.UnexposedCases);
        var width = Figures.Number(data.Bins[0].End - data.Bins[0].Start);
        return new Chart(x, Scale.Linear(0, 1.08 * Math.Max(1, data.Bins.Max(All)), finest: 1, most: 4))
            .Bars(data.Bins.Select(bin => (bin.Start, bin.End, All(bin))), Bar)
            .Bars(data.Bins.Select(bin => (bin.Start, bin.End, (double)bin.ExposedCases)), Exposed.Colour)
            .ToModel(
                $"Cases {(width == "1" ? "a day" : $"in {width} days")}, the exposed below",
                axis,
                "Exposed and unexposed cases over time",
                "low"
            );
    }

    private static IEnumerable<Markup> Inset(Report report, DesignResults design, PopulationTime data) =>
        from estimator in report.Main.Estimators
        where estimator.Estimator.Design.Name == design.Design.Name
        from term in estimator.Terms
        where term is { Role: TermRole.Exposure, Status: TermStatus.Ok } && term.Term == data.Exposure
        let margin = Figures.Margin(term.MarginOfError(report.Plan.Header.Confidence))
        select Html($"{estimator.Estimator.Label}: <b>{Figures.Ratio(term)}</b> <small>MME {margin}</small>");

    private static Markup Caption(Report report, DesignResults design, PopulationTime data, bool own)
    {
        var name =
            report.Main.Designs.Count > 1
                ? Html($" in the {DesignWording.Of(design.Design.Sampling).Name} design {Code(design.Design.Name)}")
                : null;
        List<Markup> sentences =
        [
            Html($"Population-time plot of {Code(data.Exposure)}{name}."),
            data.EstimatedBy is { } estimator
                ? Html($"The doses of the population are estimated by {Code(estimator)} from a base series of {Counts.Of(data.People)}.")
                : $"The rectangle holds the time of {Counts.Of(data.People, own ? "cases" : "people")}.",
            "Those for whom the window never opens are spread over the top.",
        ];
        if (data.AtRisk < 0.9)
            sentences.Add($"Only {Figures.Share(data.AtRisk, 0)} of it is under follow-up.");
        sentences.Add(
            report.SuppressBelow is null
                ? "At any one time, the density of cases inside the band against that outside shows the rate ratio."
                : "No single person is shown, and hidden counts have no bar."
        );
        foreach (var (moments, what) in new[] { (data.Cases, "cases"), (data.BaseSeries, "base moments") })
        {
            if (moments.Shown.Count < moments.Total)
                sentences.Add($"{Figures.Count(moments.Shown.Count)} of the {Figures.Count(moments.Total)} {what} are drawn.");
        }

        if (Inset(report, design, data).Any())
            sentences.Add("Inset: each estimator’s ratio and multiplicative margin of error (MME).");
        return Join(" ", sentences);
    }
}
