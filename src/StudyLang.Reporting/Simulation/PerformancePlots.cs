using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Plots;
using static StudyLang.Reporting.Markup;
using static StudyLang.Reporting.Simulation.MeasureWording;

namespace StudyLang.Reporting.Simulation;

/// <summary>Bias, coverage and power against one varied parameter, with a panel for each value of the others.</summary>
internal static class PerformancePlots
{
    private const int MostPanels = 24,
        MostGroups = 4,
        MostStrips = 90;
    private const string ErrorBars = "Bars reach two Monte Carlo standard errors each way.";

    /// <returns>Each figure with the name of its partial template.</returns>
    public static IEnumerable<(string, ScriptObject)> Of(SimulationReport report)
    {
        var rows = report.Judged.Where(row => !double.IsNaN(row.Term.Truth)).ToList() is [_, ..] known ? known : [.. report.Judged];
        if (Across(report) is not { } parameter)
        {
            foreach (var measure in Measures(rows))
                yield return ("strips", Strips(report, rows, measure));
            yield break;
        }

        var groups = rows.GroupBy(row => row.Term.Term)
            .SelectMany(
                term => term.GroupBy(row => row.Estimator).Chunk(Palette.Count),
                (_, estimators) => estimators.SelectMany(own => own).ToList()
            );
        foreach (var group in groups.Take(MostGroups))
        {
            foreach (var measure in Measures(group))
                yield return ("panels", Lines(report, group, parameter, measure));
        }
    }

    /// <summary>The first of the numeric parameters with the most values. Null where none varies.</summary>
    private static string? Across(SimulationReport report) =>
        report
            .Results.Scenarios.SelectMany(own => own.Scenario.Parameters)
            .Distinct()
            .GroupBy(parameter => parameter.Name, parameter => parameter.Value)
            .Where(values => values.Count() > 1 && values.All(value => value.TrimStart('-') is [>= '0' and <= '9', ..]))
            .OrderByDescending(values => values.Count())
            .FirstOrDefault()
            ?.Key;

    private static IEnumerable<string> Measures(List<PerformanceRow> rows) =>
        new[] { rows.Exists(row => row.Term.Truth == 0) ? Bias : RelativeBias, Coverage, PowerWithFailures }.Where(measure =>
            rows.Exists(row => double.IsFinite(row.Term[measure].Value))
        );

    private static ScriptObject Lines(SimulationReport report, List<PerformanceRow> rows, string parameter, string measure)
    {
        string ValueIn(PerformanceRow row) => row.Scenario.Parameters.FirstOrDefault(own => own.Name == parameter)?.Value ?? "";
        var values = rows.Select(ValueIn).Distinct().ToList();
        var estimators = rows.Select(row => row.Estimator).Distinct().ToList();
        var panels = rows.GroupBy(row =>
                Report.NameOf(row.Scenario with { Parameters = [.. row.Scenario.Parameters.Where(own => own.Name != parameter)] })
            )
            .ToList();
        var (x, y) = (Scale.Ordinal([.. values], most: 5), Fit(report, panels.Take(MostPanels).SelectMany(own => own), measure));
        var charts = panels
            .Take(MostPanels)
            .Select(panel =>
            {
                var chart = new Chart(x, y).Level(Target(report, measure), dashed: true);
                foreach (var own in panel.GroupBy(row => estimators.IndexOf(row.Estimator)))
                {
                    var (series, aside) = (
                        Palette.Of(own.Key),
                        (own.Key - ((estimators.Count - 1) / 2.0)) * Math.Min(0.1, 0.56 / estimators.Count)
                    );
                    var points = own.Select(row => (At: values.IndexOf(ValueIn(row)) + aside, Of: row.Term[measure]))
                        .OrderBy(point => point.At)
                        .ToList();
                    chart.Line(points.Select(point => (point.At, point.Of.Value)), series.Colour, width: 0.8);
                    foreach (var (at, of) in points)
                        chart.Point(at, of.Value, Lower(of), Upper(of), series, small: true);
                }

                var title = panel.Key.Length == 0 ? Name(measure) : panel.Key.Replace(" = ", "\u00a0=\u00a0", StringComparison.Ordinal);
                return chart.ToModel(title, parameter, $"{Name(measure)} against {parameter}. {panel.Key}");
            });
        return Panels.Of(
            charts,
            estimators.Select((estimator, index) => Panels.Key(estimator, Palette.Of(index))),
            Html(
                $"{Name(measure)} for {Code(rows[0].Term.Term)}, against {Code(parameter)}. {Remark(report, measure)} {ErrorBars}"
                    + $"{(panels.Count > MostPanels ? $" The first {MostPanels} of {Figures.Count(panels.Count)} panels are shown." : "")}"
            ),
            panels.Count > 2 ? Panels.Small(panels.Count) : ""
        );
    }

    private static ScriptObject Strips(SimulationReport report, List<PerformanceRow> all, string measure)
    {
        var rows = all.Take(MostStrips).ToList();
        var (scale, target) = (Fit(report, rows, measure), Target(report, measure));
        var estimators = rows.Select(row => row.Estimator).Distinct().ToList();
        return new()
        {
            ["kind"] = "forest",
            ["caption"] =
                $"{Name(measure)}. {Remark(report, measure)} {ErrorBars}"
                + (all.Count > MostStrips ? $" The first {MostStrips} rows are shown." : ""),
            ["first_heading"] = "Estimator",
            ["heading"] = Name(measure),
            ["axis"] = Drawing.Axis(scale, Name(measure)),
            ["axis_title"] = Name(measure),
            ["groups"] = Model.List(rows.GroupBy(row => Report.NameOf(row.Scenario)), scenario => new ScriptObject
            {
                ["heading"] = scenario.Key.Length == 0 ? null : scenario.Key,
                ["name"] = null,
                ["rows"] = Model.List(scenario, Strip),
            }),
        };

        ScriptObject Strip(PerformanceRow row)
        {
            var (of, series) = (row.Term[measure], Palette.Of(estimators.IndexOf(row.Estimator)));
            var strip = new Drawing().Grid(scale);
            if (scale.Holds(target))
                strip.Upright(scale.At(target), Palette.Grey, dashed: true);
            if (Lower(of) < Upper(of))
                strip.Line(scale.At(Lower(of)), 50, scale.At(Upper(of)), 50, series.Colour, width: 1.6);
            if (scale.Holds(of.Value))
                strip.Marker(scale.At(of.Value), 50, series);
            var value = Text(row.Term, measure, of.Value);
            var picture = strip.ToSvg($"{row.Estimator}, {row.Term.Term}: {value}");
            return new()
            {
                ["label"] = ScenarioTables.Label(row),
                ["picture"] = picture,
                ["value"] = value,
            };
        }
    }

    private static Scale Fit(SimulationReport report, IEnumerable<PerformanceRow> rows, string measure)
    {
        if (measure == PowerWithFailures)
            return Scale.Percent(0, 1);
        var values = rows.Select(row => row.Term[measure])
            .SelectMany(of => new[] { of.Value, Lower(of), Upper(of) })
            .Append(Target(report, measure))
            .Where(double.IsFinite)
            .ToList();
        var margin = 0.05 * (values.Max() - values.Min());
        var (low, high) = (values.Min() - margin, values.Max() + margin);
        return measure switch
        {
            Bias => Scale.Linear(low, high),
            Coverage => Scale.Percent(Math.Max(0, low), Math.Min(1, high)),
            _ => Scale.Percent(low, high),
        };
    }

    private static double Lower(PerformanceValue of) => of.Value - (2 * of.Mcse);

    private static double Upper(PerformanceValue of) => of.Value + (2 * of.Mcse);

    private static double Target(SimulationReport report, string measure) =>
        measure switch
        {
            Coverage => report.Plan.Header.Confidence,
            PowerWithFailures => 1 - report.Plan.Header.Confidence,
            _ => 0,
        };

    private static string Name(string measure) => measure == PowerWithFailures ? "Power" : Title(measure);

    private static string Remark(SimulationReport report, string measure) =>
        measure switch
        {
            Coverage => $"The dashed line is the stated {report.Level}.",
            PowerWithFailures => "Failed replicates count as misses. The dashed line is the share expected with no effect.",
            _ => "It is that of the log ratio.",
        };
}
