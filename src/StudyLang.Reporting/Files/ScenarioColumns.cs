using StudyLang.Plan;

namespace StudyLang.Reporting.Files;

/// <summary>The columns that open a CSV file of results: the scenario where the study has any, then each parameter in use.</summary>
internal sealed class ScenarioColumns(Items<Scenario> scenarios)
{
    private readonly bool named = scenarios.Any(scenario => scenario.Name is not null);

    private readonly List<string> parameters = [.. scenarios.SelectMany(scenario => scenario.Parameters).Select(p => p.Name).Distinct()];

    public IEnumerable<string> Header => Row("scenario", parameters);

    public IEnumerable<string> Cells(Scenario scenario) =>
        Row(scenario.Name ?? "", parameters.Select(name => scenario.Parameters.FirstOrDefault(p => p.Name == name)?.Value ?? ""));

    private IEnumerable<string> Row(string first, IEnumerable<string> rest) => (named ? rest.Prepend(first) : rest).Select(CsvText.Text);
}
