using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting;
using StudyLang.Reporting.Disclosure;

namespace StudyLang.Cli.Terminal;

/// <summary>The exposure terms of a run on data, in one table for each design of each scenario.</summary>
internal static class EstimatesPrinter
{
    private const int MostScenarios = 12;

    public static void Print(Screen screen, StudyResults results)
    {
        var plan = results.Scenarios[0].Scenario.Plan;
        screen.Line(new Text(plan.Header.Title, Style.Bold));
        screen.Line();
        foreach (var scenario in results.Scenarios.Take(MostScenarios))
        {
            foreach (var design in scenario.Estimators.GroupBy(estimator => estimator.Estimator.Design.Name))
            {
                var suffix = results.Scenarios.Count > 1 ? $" ({Name(scenario.Scenario)})" : "";
                screen.Line(new Text($"Design {design.Key}{suffix}", Style.Bold));
                Table(design, Figures.Percent(plan.Header.Confidence)).Print(screen);
                screen.Line();
            }
        }

        if (results.Scenarios.Count > MostScenarios)
            screen.Line($"estimates.csv has these and {Counts.Of(results.Scenarios.Count - MostScenarios, "more scenario")}.");
        if (plan.Report.SuppressBelow is { } below)
            screen.Paragraph(Suppression.Notice(below), indent: 0);
    }

    public static string Name(Scenario scenario) => Scenario.Describe(scenario.Name, scenario.Parameters);

    private static TextTable Table(IEnumerable<EstimatorResults> estimators, string level)
    {
        var table = new TextTable(
            new("estimator"),
            new("term"),
            new("measure"),
            new("estimate", RightAligned: true),
            new($"{level} CI"),
            new("p", RightAligned: true),
            new("cases", RightAligned: true),
            new("bootstrap CI")
        );
        foreach (var estimator in estimators)
        {
            foreach (var term in estimator.Terms.Where(term => term.Role == TermRole.Exposure))
            {
                table.Add(
                    estimator.Estimator.Label,
                    term.Term,
                    term.Contrast == TermContrast.Basis ? "part of a curve" : Measure.Of(estimator.Estimator),
                    term.Status == TermStatus.Ok
                        ? new(Figures.Ratio(term), Style.Bold)
                        : new Text(Figures.Status(term.Status), Style.Warning),
                    Figures.Limits(term),
                    Figures.P(term.P),
                    Figures.Count(term.Subgroup is null ? estimator.Cases : term.Cases),
                    term.Bootstrap is { } bootstrap ? Figures.Limits(bootstrap.Lower, bootstrap.Upper) : ""
                );
            }
        }

        return table;
    }
}
