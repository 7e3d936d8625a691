using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Cli.Terminal;

/// <summary>Shows the findings that cast doubt on a result, each once, with the designs and estimators that it concerns.</summary>
internal static class FindingsPrinter
{
    private const int MostSubjects = 8;

    public static void Print(Screen screen, string studyFile, StudyResults results)
    {
        var warnings = results.Scenarios.SelectMany(About).Where(about => about.Finding.IsWarning).GroupBy(about => about.Finding);
        foreach (var warning in warnings)
        {
            var subjects = warning.Select(about => about.Subject).Distinct().ToList();
            var others = subjects.Count > MostSubjects ? $" and {subjects.Count - MostSubjects:N0} more" : "";
            screen.Line(
                new Text($"{studyFile}: ", Style.Bold),
                new Text($"warning {warning.Key.Code}: ", Style.Warning),
                string.Join(", ", subjects.Take(MostSubjects)) + others
            );
            screen.Paragraph($"{warning.Key.Message} {warning.Key.Advice}".TrimEnd(), indent: 2);
            screen.Line();
        }

        IEnumerable<About> About(ScenarioResults scenario)
        {
            var suffix = results.Scenarios.Count > 1 ? $" ({EstimatesPrinter.Name(scenario.Scenario)})" : "";
            foreach (var design in scenario.Designs)
            {
                foreach (var finding in design.Findings)
                    yield return new($"design {design.Design.Name}{suffix}", finding);
            }

            foreach (var estimator in scenario.Estimators)
            {
                foreach (var finding in estimator.Findings)
                    yield return new(Name(estimator.Estimator, scenario) + suffix, finding);
            }
        }
    }

    private static string Name(EstimatorPlan estimator, ScenarioResults scenario) =>
        scenario.Designs.Count > 1 ? $"{estimator.Label} on {estimator.Design.Name}" : estimator.Label;

    private sealed record About(string Subject, Finding Finding);
}
