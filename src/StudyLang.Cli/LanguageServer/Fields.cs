using System.Text.Json.Nodes;

namespace StudyLang.Cli.LanguageServer;

/// <summary>Reads the parameters of a message. Where one is lacking or of another type, the editor is told which.</summary>
internal static class Fields
{
    public static JsonNode Field(this JsonNode? node, string name) => (node as JsonObject)?[name] ?? throw Invalid(name);

    public static T Field<T>(this JsonNode? node, string name) =>
        node.Field(name) is JsonValue value && value.TryGetValue<T>(out var result) ? result : throw Invalid(name);

    public static JsonArray ToJson(this IEnumerable<JsonNode> nodes) => new([.. nodes]);

    private static RpcException Invalid(string name) => new(RpcError.InvalidParams, $"`{name}` is lacking, or has the wrong type.");
}
