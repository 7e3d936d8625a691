using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang.Cli.Terminal;

/// <summary>How each estimator did in a simulation, for its exposure terms.</summary>
internal static class PerformancePrinter
{
    private const int MostRows = 60;

    public static void Print(Screen screen, SimulationResults results)
    {
        var plan = results.Scenarios[0].Scenario.Plan;
        var rows = Rows(results).ToList();
        var table = new TextTable([
            new("scenario"),
            new("estimator"),
            new("term"),
            .. ((string[])["truth", "mean", "bias", "sd", "mean se", "coverage", "power", "failed"]).Select(heading => new TableColumn(
                heading,
                true
            )),
        ]);
        foreach (var (scenario, estimator, term) in rows.Take(MostRows))
        {
            table.Add(
                Scenario.Describe(scenario.Name, scenario.Parameters),
                plan.Designs.Count > 1 ? $"{estimator.Label} on {estimator.Design.Name}" : estimator.Label,
                term.Term,
                Log(term.Truth),
                Log(term["mean"].Value),
                Log(term["bias"].Value),
                Log(term["sd"].Value),
                Log(term["mean_se"].Value),
                Share(term["coverage"].Value),
                Share(term["power"].Value),
                term.Failed == 0 ? "" : new Text(Figures.Count(term.Failed), Style.Warning)
            );
        }

        screen.Line(new Text(plan.Header.Title, Style.Bold));
        var replicates = string.Join(
            " or ",
            rows.Select(row => row.Term.Replicates).Distinct().Order().Select(count => Figures.Count(count))
        );
        screen.Line($"Simulated, in {replicates} replicates. Estimates are on the log scale.");
        screen.Line();
        table.Print(screen);
        if (rows.Count > MostRows)
            screen.Line($"  performance.csv has these and {Counts.Of(rows.Count - MostRows, "more row")}.");
        screen.Line();

        var published = Terms(results).SelectMany(term => term.Published).ToList();
        if (published.Count > 0)
            screen.Line($"{published.Count(value => value.Agrees):N0} of {Counts.Of(published.Count, "published value")} agree.");
    }

    public static void Warn(Screen screen, string studyFile, SimulationResults results)
    {
        var failing = Rows(results).Where(row => row.Term.Failed > 0).ToList();
        if (failing.Count == 0)
            return;
        var (scenario, estimator, term) = failing.MaxBy(row => (double)row.Term.Failed / row.Term.Replicates);
        var where = Scenario.Describe(scenario.Name, scenario.Parameters) is [_, ..] name ? $" ({name})" : "";
        DiagnosticPrinter.Print(
            screen,
            [
                CommandErrors.ReplicatesFailed(
                    studyFile,
                    $"{estimator.Label} on {estimator.Design.Name}{where}",
                    term.Failed,
                    term.Replicates
                ),
            ]
        );
    }

    private static IEnumerable<(Scenario Scenario, EstimatorPlan Estimator, TermPerformance Term)> Rows(SimulationResults results) =>
        from scenario in results.Scenarios
        from estimator in scenario.Estimators
        from term in estimator.Terms
        where term.Role == TermRole.Exposure
        select (scenario.Scenario, estimator.Estimator, term);

    private static IEnumerable<TermPerformance> Terms(SimulationResults results) =>
        results.Scenarios.SelectMany(scenario => scenario.Estimators).SelectMany(estimator => estimator.Terms);

    private static string Log(double value) =>
        double.IsNaN(value) ? ""
        : Math.Abs(value) is > 0 and < 0.0005 or >= 1000 ? Figures.Significant(value)
        : Figures.Fixed(value, 3);

    private static string Share(double fraction) => double.IsNaN(fraction) ? "" : $"{Figures.Fixed(100 * fraction, 1)}%";
}
