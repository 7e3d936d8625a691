using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Disclosure;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Plots;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>Plots of exposure against outcome: over population-time, by days since the dose, and by amount.</summary>
internal static class ExposureSection
{
    private const int MostOfAKind = 4;

    public static ScriptObject? Build(Report report) =>
        Section("Exposure", [.. OverTime(report, Empty), .. ByAmount([report], report.Main.Designs.Count > 1)]);

    /// <summary>The last scenario shows the most, since parameters usually rise.</summary>
    public static ScriptObject? Build(SimulationReport report)
    {
        if (report.Examples is not [.., var last] examples)
            return null;
        var scenario = Report.NameOf(last.Main.Scenario) is { Length: > 0 } name ? $", with {name}" : "";
        return Section(
            "One replicate",
            [.. OverTime(last, $" The first replicate{scenario}."), .. ByAmount(examples, last.Main.Designs.Count > 1)]
        );
    }

    private static ScriptObject? Section(string title, List<ScriptObject> figures) =>
        figures.Count == 0 ? null : new() { ["title"] = title, ["figures"] = Model.List(figures) };

    private static IEnumerable<ScriptObject> OverTime(Report report, Markup remark) =>
        [
            .. report
                .Main.Designs.Where(design => design.PopulationTime is not null)
                .Take(MostOfAKind)
                .Select(design => PopulationTimeFigure.Build(report, design, remark)),
            .. report
                .Main.Designs.Where(design => design.DaysSinceDose is { Ratios.Count: > 0 })
                .Take(MostOfAKind)
                .Select(design => SinceDose(report, design, remark)),
        ];

    private static ScriptObject SinceDose(Report report, DesignResults design, Markup remark)
    {
        var (adjusted, ratios) = design.DaysSinceDose!;
        var days = ratios.Select(ratio => ratio.FirstDay).Distinct().Order().ToList();
        var x = Scale.Ordinal(
            [
                .. days.Select(day => ratios.First(ratio => ratio.FirstDay == day))
                    .Select(ratio =>
                        Figures.Count(ratio.FirstDay) + (double.IsFinite(ratio.LastDay) ? $"–{Figures.Fixed(ratio.LastDay, 0)}" : "+")
                    ),
            ],
            most: 8
        );
        var y = new ForestPlot(ratios.Select(ratio => ratio.Estimate)).Scale;
        var charts = ratios
            .GroupBy(ratio => ratio.Dose)
            .Select(
                (own, index) =>
                {
                    var chart = new Chart(x, y).Level(0);
                    foreach (var ratio in own)
                        chart.Point(
                            days.IndexOf(ratio.FirstDay),
                            ratio.Estimate.Reported(),
                            ratio.Estimate.Lower,
                            ratio.Estimate.Upper,
                            Palette.Of(index)
                        );
                    var values = own.Select(ratio =>
                        $"from day {Figures.Count(ratio.FirstDay)}, {Figures.Ratio(ratio.Estimate)} ({Figures.Limits(ratio.Estimate)})"
                    );
                    return chart.ToModel(
                        "Odds ratio (log scale)",
                        $"Days since {own.Key}",
                        $"Odds ratio since {own.Key}: {string.Join("; ", values)}",
                        "dense"
                    );
                }
            );
        var control = adjusted.Count == 0 ? "not adjusted" : Html($"adjusted for {Names(adjusted)}");
        return Panels.Of(
            charts,
            [],
            Html(
                $"Odds ratio of a positive test by days since the latest dose, against people with no dose yet, with {report.Level} limits"
                    + $"{(report.Main.Designs.Count > 1 ? Html($", in {Code(design.Design.Name)}") : null)}. One logistic model, {control}. "
                    + $"A vaccine needs time to act, so a ratio far from 1 in the days after the first dose points to bias. "
                    + $"An interval with too few tests has no point.{remark}"
            )
        );
    }

    private static IEnumerable<ScriptObject> ByAmount(List<Report> reports, bool namesDesign)
    {
        var (ofCases, ofControls) = (Palette.Of(1).Colour, Palette.Of(0).Colour);
        var charts = (
            from report in reports
            from design in report.Main.Designs.Where(design => design.Overlap is not null).Take(MostOfAKind)
            select Chart(report, design, design.Overlap!)
        ).ToList();
        if (charts.Count == 0)
            yield break;
        yield return Panels.Of(
            charts,
            [Panels.Key("Cases", Palette.Swatch(ofCases)), Panels.Key("Controls", Palette.Swatch(ofControls))],
            "The exposure among cases and among controls, each as shares of its own total. Where the two barely overlap, "
                + "a few people decide the estimate, and it tends to lie too far from no effect."
                + (reports[0].SuppressBelow is null ? "" : " Bars with hidden counts are left out.")
        );

        ScriptObject Chart(Report report, DesignResults design, ExposureOverlap overlap)
        {
            var (cases, controls) = (Bars(overlap.Cases), Bars(overlap.Controls));
            var title = $"{Counts.Of(design.Size.Cases, "cases")}, {Counts.Of(design.Size.Controls, "controls")}";
            var scenario = reports.Count > 1 ? Html($" <small>{Report.NameOf(report.Main.Scenario)}</small>") : null;
            return new Chart(
                Scale.Linear(cases[0].Start, cases[^1].End),
                Scale.Percent(0, 1.05 * cases.Concat(controls).Max(bar => bar.Height))
            )
                .Bars(controls, ofControls, opacity: 0.45)
                .Bars(cases, ofCases, opacity: 0.25)
                .Line(cases.SelectMany(bar => new[] { (bar.Start, bar.Height), (bar.End, bar.Height) }), ofCases, width: 1.6)
                .ToModel(
                    Html($"{(namesDesign ? $"{design.Design.Name}: " : "")}{title}{scenario}"),
                    overlap.Exposure,
                    $"Histograms of {overlap.Exposure}: {title}"
                );
        }

        static List<(double Start, double End, double Height)> Bars(Histogram histogram)
        {
            var (start, width, counts) = histogram;
            var total = Math.Max(1, counts.Where(count => !Grain.IsHidden(count)).Sum());
            return
            [
                .. counts.Select((count, bin) => (start + (bin * width), start + ((bin + 1) * width), (double)Math.Max(0, count) / total)),
            ];
        }
    }
}
