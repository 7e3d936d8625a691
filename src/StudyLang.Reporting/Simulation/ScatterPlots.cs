using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Plots;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Simulation;

/// <summary>Each replicate's estimate against the first estimator's from the same data (Saarela and Hanley 2015, Figure 3).</summary>
internal static class ScatterPlots
{
    private const int MostPanels = 24,
        MostPoints = 1000,
        FewestPoints = 3;

    /// <summary>For the scenarios with the last one's truth or, if too many, the last alone. Null with nothing to compare.</summary>
    public static ScriptObject? Of(SimulationReport report)
    {
        var judged = report.Judged.ToList();
        var first = judged[0];
        var pairs = (
            from scenario in judged.Where(row => row.Term.Term == first.Term.Term).GroupBy(row => Report.NameOf(row.Scenario))
            from reference in scenario.Where(row => row.Estimator == first.Estimator)
            from other in scenario.Where(row => row.Estimator != first.Estimator)
            select (Scenario: scenario.Key, Reference: reference, Other: other)
        ).ToList();
        pairs = pairs.FindAll(pair => pair.Reference.Term.Truth.Equals(pairs[^1].Reference.Term.Truth));
        if (pairs.Count > MostPanels)
            pairs = pairs.FindAll(pair => pair.Scenario == pairs[^1].Scenario);
        var panels = pairs
            .Take(MostPanels)
            .Select(pair => (pair.Scenario, pair.Other.Estimator, Points: Both(pair.Reference.Term, pair.Other.Term)))
            .Where(panel => panel.Points.Count >= FewestPoints)
            .OrderBy(panel => pairs.FindIndex(pair => pair.Other.Estimator == panel.Estimator))
            .ToList();
        if (panels.Count == 0)
            return null;

        // A few wild estimates would squeeze all the others into a dot.
        var values = panels
            .SelectMany(panel => panel.Points.Take(MostPoints))
            .SelectMany(point => new[] { point.X, point.Y })
            .Order()
            .ToList();
        var (low, high) = (values[values.Count / 1000], values[^(1 + (values.Count / 1000))]);
        var scale = Scale.Linear(low - (0.05 * (high - low)), high + (0.05 * (high - low)));
        var one = panels.TrueForAll(panel => panel.Scenario == panels[0].Scenario);
        return Panels.Of(
            panels.Select(panel =>
            {
                var correlation =
                    $"r\u00a0=\u00a0{(Correlation(panel.Points) is var r && double.IsFinite(r) ? Figures.Fixed(r, 2) : Figures.None)}";
                return new Chart(scale, scale)
                    .Line([(scale.Low, scale.Low), (scale.High, scale.High)], Palette.Grey)
                    .Dots(panel.Points.Take(MostPoints), Palette.Of(0).Colour, 2)
                    .ToModel(
                        Html($"{panel.Estimator}, {correlation}{(one ? null : Html($" <small>{panel.Scenario}</small>"))}"),
                        first.Estimator,
                        $"{panel.Estimator} against {first.Estimator}: {correlation}",
                        "square"
                    );
            }),
            [],
            Html(
                $"Log ratios for {Code(first.Term.Term)} from each estimator, against those of {Code(first.Estimator)} from "
                    + $"the same replicate{(one && panels[0].Scenario.Length > 0 ? $", with {panels[0].Scenario}" : "")}. The correlation r "
                    + $"is over all "
                    + $"replicates in which both are finite. Up to {Figures.Count(MostPoints)} are drawn, without the most extreme."
            ),
            Panels.Small(one ? panels.Count : panels.DistinctBy(panel => panel.Scenario).Count())
        );
    }

    private static List<(double X, double Y)> Both(TermPerformance reference, TermPerformance other) =>
        [
            .. reference
                .Estimates.Zip(other.Estimates)
                .Where(pair => pair is { First.Status: TermStatus.Ok, Second.Status: TermStatus.Ok })
                .Select(pair => (pair.First.Estimate, pair.Second.Estimate)),
        ];

    /// <summary>Pearson's.</summary>
    private static double Correlation(List<(double X, double Y)> points)
    {
        var (x, y) = (points.Average(point => point.X), points.Average(point => point.Y));
        return points.Sum(point => (point.X - x) * (point.Y - y))
            / Math.Sqrt(points.Sum(point => (point.X - x) * (point.X - x)) * points.Sum(point => (point.Y - y) * (point.Y - y)));
    }
}
