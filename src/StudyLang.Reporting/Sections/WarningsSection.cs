using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Reporting.Page;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>All that casts doubt on a result, and what the command line overrode. It stands before the first plot.</summary>
internal static class WarningsSection
{
    private const int MostNames = 6;

    public static ScriptObject? Build(Report report)
    {
        var warnings = report.Results.Scenarios.SelectMany(Warnings).ToList();

        // What holds in the first scenario is said once. Of the others, only what is new is said, once for each kind and place.
        var main = warnings.FindAll(warning => ReferenceEquals(warning.Scenario, report.Main));
        var others = warnings.Where(warning =>
            !main.Exists(said => said.Place == warning.Place && said.Finding.Code == warning.Finding.Code)
        );
        List<ScriptObject> items =
        [
            .. Of(report.Run),
            .. main.GroupBy(warning => warning.Finding).Select(same => Item(Some(same.Select(warning => warning.Place)), same.Key)),
            .. others.GroupBy(warning => (warning.Place, warning.Finding.Code)).Select(same => Elsewhere([.. same])),
        ];
        return items.Count == 0 ? null : new() { ["items"] = Model.List(items) };

        IEnumerable<Warning> Warnings(ScenarioResults scenario) =>
            scenario
                .Designs.SelectMany(design => design.Findings.Select(finding => new Warning(scenario, design.Design.Name, finding)))
                .Concat(
                    scenario.Estimators.SelectMany(e =>
                        e.Findings.Select(finding => new Warning(scenario, report.NameOf(e.Estimator), finding))
                    )
                )
                .Where(warning => warning.Finding.IsWarning);

        ScriptObject Elsewhere(List<Warning> same)
        {
            var more = same.Select(warning => warning.Scenario).Distinct().Count() - 1;
            var scenario = Code(Report.NameOf(same[0].Scenario.Scenario));
            var place = Html(
                $"{Code(same[0].Place)} in scenario {scenario}{(more == 0 ? "" : $" (and likewise in {Figures.Count(more)} more)")}"
            );
            return Item(place, same[0].Finding);
        }
    }

    public static IEnumerable<ScriptObject> Of(RunRecord run) =>
        run.Overrides.Select(text => Item("Command line", text)).Concat(run.Warnings.Select(text => Item("Study file", Ticked(text))));

    /// <summary>A finding where it stands beside its own design or estimator.</summary>
    public static Markup Note(Finding finding) =>
        Html(
            $"{(finding.IsWarning ? Html($"<strong>Warning.</strong> ") : null)}{Ticked(finding.Message)}"
                + $"{(finding.IsWarning ? "" : $" {finding.Advice}")}"
        );

    private static Markup Some(IEnumerable<string> places)
    {
        var names = places.Distinct().ToList();
        return names.Count <= MostNames
            ? Names(names)
            : Html($"{Join(", ", names[..MostNames].Select(Code))} and {Figures.Count(names.Count - MostNames)} more");
    }

    private static ScriptObject Item(Markup place, Finding finding) =>
        Item(place, Html($"{Ticked(finding.Message)} {Ticked(finding.Advice)}"), finding.Code);

    public static ScriptObject Item(Markup place, Markup text, string? code = null) =>
        new()
        {
            ["place"] = place,
            ["text"] = text,
            ["code"] = code,
        };

    private sealed record Warning(ScenarioResults Scenario, string Place, Finding Finding);
}
