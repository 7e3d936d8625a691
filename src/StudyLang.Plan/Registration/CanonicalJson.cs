using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace StudyLang.Plan.Registration;

/// <summary>Digests of JSON that do not depend on its layout, and strict reading of it.</summary>
internal static class CanonicalJson
{
    /// <summary>
    /// "sha256:" and the digest of the form of RFC 8785: members sorted, no spaces, the fewest escapes. A lock holds no fractions.
    /// </summary>
    public static string Digest(JsonNode json)
    {
        var text = new StringBuilder();
        Write(text, json, indent: null);
        return $"sha256:{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())))}";
    }

    /// <summary>With one value on each line, and members in their own order.</summary>
    public static string Indented(JsonNode json)
    {
        var text = new StringBuilder();
        Write(text, json, indent: 0);
        return text.Append('\n').ToString();
    }

    public static JsonArray Array(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode?)text)]);

    public static string Text(this JsonNode? json) =>
        json?.GetValueKind() == JsonValueKind.String ? json.GetValue<string>() : throw new FormatException("a text is lacking");

    public static JsonObject Members(this JsonNode? json) => json as JsonObject ?? throw new FormatException("an object is lacking");

    public static JsonArray Elements(this JsonNode? json) => json as JsonArray ?? throw new FormatException("a list is lacking");

    private static void Write(StringBuilder text, JsonNode? json, int? indent)
    {
        void Each<T>(char open, IEnumerable<T> items, Action<T> write, char close)
        {
            var count = 0;
            text.Append(open);
            foreach (var item in items)
            {
                if (count++ > 0)
                    text.Append(',');
                if (indent is { } depth)
                    text.Append('\n').Append(' ', depth + 2);
                write(item);
            }

            if (count > 0 && indent is { } outer)
                text.Append('\n').Append(' ', outer);
            text.Append(close);
        }

        void Member(KeyValuePair<string, JsonNode?> member) =>
            Write(Quote(text, member.Key).Append(indent is null ? ":" : ": "), member.Value, indent + 2);

        if (json is JsonObject members)
            Each('{', indent is null ? members.OrderBy(own => own.Key, StringComparer.Ordinal) : members.AsEnumerable(), Member, '}');
        else if (json is JsonArray elements)
            Each('[', elements, element => Write(text, element, indent + 2), ']');
        else if (json?.GetValueKind() == JsonValueKind.String)
            Quote(text, json.Text());
        else
            text.Append(json?.ToJsonString() ?? "null");
    }

    private static StringBuilder Quote(StringBuilder text, string value)
    {
        text.Append('"');
        foreach (var character in value)
        {
            var known = "\"\\\b\t\n\f\r".IndexOf(character, StringComparison.Ordinal);
            _ =
                known >= 0 ? text.Append('\\').Append("\"\\btnfr"[known])
                : character < ' ' ? text.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}")
                : text.Append(character);
        }

        return text.Append('"');
    }
}
