using System.Text.Json;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Reporting.Files;

/// <summary>manifest.json: all that may differ between two runs with the same results.</summary>
internal static class ManifestJson
{
    public static byte[] Write(Items<TableSummary> tables, IEnumerable<ScenarioResults> drawn, RunRecord run) =>
        Json.Document(format: 1, json => Members(json, tables, drawn, run));

    private static void Members(Utf8JsonWriter json, Items<TableSummary> tables, IEnumerable<ScenarioResults> drawn, RunRecord run)
    {
        json.WriteString("version", run.Version);
        json.WriteString("time", run.Time);
        json.WriteString("machine", run.Machine);
        json.WriteStartObject("study");
        json.WriteString("file", run.StudyFile);
        json.WriteString("sha256", run.StudySha256);
        json.WriteString("fingerprint", run.Fingerprint);
        json.WriteEndObject();
        json.Objects("data", tables, table =>
        {
            json.WriteString("name", table.Name);
            json.WriteString("file", table.File);
            json.WriteString("sha256", table.Sha256);
            json.Texts("detected", table.Detected);
        });
        var samples = drawn.SelectMany(
            own => own.Designs.Where(design => design.SampleSha256 is not null),
            (own, design) => (own.Scenario, design)
        );
        json.Objects("samples", samples, sample =>
        {
            new ResultsJson(json).Naming(sample.Scenario);
            json.WriteString("design", sample.design.Design.Name);
            json.WriteString("sha256", sample.design.SampleSha256);
        });
        json.Texts("options", run.Options);
        json.Texts("overrides", run.Overrides);
        json.Texts("warnings", run.Warnings);
    }
}
