using Scriban.Runtime;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Simulation;

/// <summary>
/// Aims, data-generating mechanism, estimands, methods and performance measures: the ADEMP of Morris, White and Crowther (2019).
/// </summary>
internal static class MechanismSection
{
    private const int MostValues = 12;

    public static ScriptObject Build(SimulationReport report) =>
        new()
        {
            ["facts"] = Model.List([
                Model.Fact(
                    "Aims",
                    [report.Plan.Header.Objective ?? "To measure the bias, coverage and power of the study’s estimators on simulated data."]
                ),
                Model.Fact("Mechanism", report.Plan.Simulation!.Tables.SelectMany(table => Table(report, table)).Append(Scenarios(report))),
                Model.Fact("Estimands", Estimands(report)),
                Model.Fact("Methods", report.Plan.Estimators.Select(estimator => Method(report.Plan, estimator))),
                Model.Fact("Measures", [Measures(report)]),
            ]),
        };

    public static IEnumerable<Statement> Methods(SimulationReport report)
    {
        yield return new(
            "The simulation is described, and its Monte Carlo standard errors are worked out, after Morris and others.",
            Citation.Morris2019
        );
        yield return new("Each replicate draws new data and new samples, and is analysed exactly as real data would be.");
        if (report.Plan is { Simulation.Bootstrap: true, Bootstrap: { } bootstrap })
        {
            yield return new(
                $"A bootstrapped estimator is judged by the standard error and "
                    + $"the {Sections.BootstrapSection.NameOf(bootstrap.Interval)} limits "
                    + $"from {Figures.Count(bootstrap.Replicates)} resamples of each replicate.",
                Citation.Efron1993
            );
        }
    }

    private static IEnumerable<Markup> Table(SimulationReport report, SimulatedTable table)
    {
        var sizes = report
            .Results.Scenarios.Select(own => own.Scenario.Plan.Simulation!.Tables.First(other => other.Name == table.Name).Size?.ToText())
            .OfType<string>()
            .Distinct();
        var rows = table.Size is null
            ? "a row for each event"
            : Html(
                $"{Some([.. sizes.Select(Code)], " or ")} "
                    + $"{(table.Name == report.Plan.Population.Table.Name ? "rows" : "rows for each person")}"
            );
        yield return Html(
            $"The table {Code(table.Name)} has {rows}{(table.Keep is { } keep ? Html($", kept where {Code(keep.ToText())}") : null)}:"
        );
        foreach (var column in table.Columns)
            yield return Html($"<span class=\"formula\">{Code($"{column.Column.Name}: {column.Value.ToText()}")}</span>");
    }

    private static Markup Scenarios(SimulationReport report)
    {
        var scenarios = report.Results.Scenarios.Select(own => own.Scenario).ToList();
        var replicates = Figures.Count(report.Rows.FirstOrDefault()?.Term.Replicates ?? report.Plan.Simulation!.Replicates);
        var varied = scenarios
            .SelectMany(scenario => scenario.Parameters)
            .GroupBy(parameter => parameter.Name, parameter => parameter.Value)
            .Select(values => Html($"{Code(values.Key)} ({Some([.. values.Distinct().Select(value => (Markup)value)], ", ")})"))
            .ToList();
        if (scenarios.Select(scenario => scenario.Name).OfType<string>().Distinct().ToList() is [_, ..] names)
            varied.Insert(0, Html($"the scenario ({Some([.. names.Select(Code)], ", ")})"));
        return scenarios.Count == 1
            ? Html($"There are {replicates} replicates{(varied.Count == 0 ? null : Html($", with {Series(varied)}"))}.")
            : Html(
                $"There are {replicates} replicates in each of {Figures.Count(scenarios.Count)} scenarios, which vary {Series(varied)}."
            );
    }

    private static List<Markup> Estimands(SimulationReport report)
    {
        var truths = report.Judged.GroupBy(row => row.Term.Term, row => row.Term.Truth).ToList();
        List<Markup> lines =
        [
            .. truths
                .Where(own => own.Any(double.IsFinite))
                .Select(own =>
                    Html(
                        $"The log ratio for {Code(own.Key)}, whose truth is "
                            + $"{Some([.. own.Where(double.IsFinite).Select(Figures.Number).Distinct().Select(text => (Markup)text)], " or ")}."
                    )
                ),
        ];
        if (truths.FindAll(own => !own.Any(double.IsFinite)) is [_, ..] unknown)
            lines.Add(
                Html(
                    $"No truth is given for {Some([.. unknown.Select(own => Code(own.Key))], ", ")}, so bias and coverage are not "
                        + $"measured there."
                )
            );
        return lines;
    }

    private static Markup Method(StudyPlan plan, EstimatorPlan estimator)
    {
        var wording = EstimatorWording.Of(estimator);
        return Html($"{Code(Report.NameOf(plan, estimator))}: {wording.Name}{wording.Control(estimator)}; {wording.Limits}.");
    }

    private static Markup Measures(SimulationReport report) =>
        "Bias is the mean log ratio less the truth, and relative bias is that over the truth. SD is the spread of the estimates, which "
        + $"the mean SE should match. Coverage is the share of {report.Level} limits that hold the truth, and power the share that "
        + $"exclude a ratio of 1. All are over the replicates with a finite estimate. The others are counted as failed, and power is also "
        + $"given with them "
        + "as misses.";

    private static Markup Some(List<Markup> values, string separator) =>
        values.Count <= MostValues
            ? Join(separator, values)
            : Html($"{Join(separator, values[..MostValues])} and {Figures.Count(values.Count - MostValues)} more");
}
