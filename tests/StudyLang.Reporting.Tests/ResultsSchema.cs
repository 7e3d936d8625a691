using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace StudyLang.Reporting.Tests;

/// <summary>The published schema, closed to members that it does not describe, so that none goes undocumented.</summary>
internal static class ResultsSchema
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(
        Closed(JsonNode.Parse(File.ReadAllText(Repository.PathTo("docs", "results.schema.json"))))!.ToJsonString()
    );

    public static List<string> Faults(JsonNode results)
    {
        var verdict = Schema.Evaluate(JsonSerializer.SerializeToElement(results), new() { OutputFormat = OutputFormat.Hierarchical });
        return [.. Faults(verdict)];
    }

    private static IEnumerable<string> Faults(EvaluationResults verdict) =>
        verdict.IsValid
            ? []
            : (verdict.Details ?? []).SelectMany(Faults).DefaultIfEmpty($"{verdict.InstanceLocation} fails {verdict.EvaluationPath}");

    private static JsonNode? Closed(JsonNode? node)
    {
        if (node is not JsonObject schema)
            return node;
        foreach (var member in schema)
            Closed(member.Value);
        if (schema.ContainsKey("properties") && schema.ContainsKey("type"))
            schema["additionalProperties"] = false;
        return schema;
    }
}
