using System.Text;
using System.Text.Json.Nodes;
using StudyLang.Cli.LanguageServer;

namespace StudyLang.Cli.Tests;

/// <summary>An editor's side of the protocol, with its own framing and its own counting of lines. In a text, ‸ marks the cursor.</summary>
internal static class Editor
{
    public const string Uri = "untitled:study";

    public static string Initialize => Request(0, "initialize", """{"capabilities":{}}""");

    public static string Request(int id, string method, string parameters = "null") =>
        $$"""{"jsonrpc":"2.0","id":{{id}},"method":"{{method}}","params":{{parameters}}}""";

    public static string Notification(string method, string parameters = "null") =>
        $$"""{"jsonrpc":"2.0","method":"{{method}}","params":{{parameters}}}""";

    public static string Open(string text, string uri = Uri) =>
        Notification(
            "textDocument/didOpen",
            $$"""{"textDocument":{"uri":"{{uri}}","languageId":"studylang","version":1,"text":{{Quoted(text)}} } }"""
        );

    /// <summary>Characters beyond ASCII stay as they are, so that a message has more bytes than characters.</summary>
    public static string Quoted(string text) => $"\"{text.Replace("\"", "\\\"").Replace("\r", "\\r").Replace("\n", "\\n")}\"";

    public static byte[] Framed(params string[] messages) =>
        Encoding.UTF8.GetBytes(
            string.Concat(messages.Select(message => $"Content-Length: {Encoding.UTF8.GetByteCount(message)}\r\n\r\n{message}"))
        );

    /// <summary>The next message, or null at the end.</summary>
    public static JsonNode? Read(Stream stream)
    {
        var header = "";
        while (!header.EndsWith("\r\n\r\n", StringComparison.Ordinal))
        {
            if (stream.ReadByte() is not (>= 0 and var next))
                return header.Length == 0 ? null : throw new EndOfStreamException(header);
            header += (char)next;
        }

        Assert.Matches("^Content-Length: [0-9]+\r\n\r\n$", header);
        var content = new byte[int.Parse(header[16..], null)];
        stream.ReadExactly(content);
        return JsonNode.Parse(content);
    }

    /// <summary>All that a server says in reply to these messages.</summary>
    public static List<JsonNode> Session(params string[] messages)
    {
        using MemoryStream input = new(Framed(messages)),
            output = new();
        new Server(new(input, output)).Run(CancellationToken.None);
        output.Position = 0;
        List<JsonNode> replies = [];
        while (Read(output) is { } reply)
            replies.Add(reply);
        return replies;
    }

    /// <summary>Opens a text, and gives the reply to one request at its cursor.</summary>
    public static JsonNode Ask(string method, string marked, string more = "")
    {
        var lines = marked[..marked.IndexOf('‸', StringComparison.Ordinal)].Split('\n');
        var at = $$"""{"line":{{lines.Length - 1}},"character":{{lines[^1].Length}}}""";
        var parameters = $$"""{"textDocument":{"uri":"{{Uri}}"},"position":{{at}},"range":{"start":{{at}},"end":{{at}} }{{more}} }""";
        return Session(Initialize, Open(Plain(marked)), Request(1, $"textDocument/{method}", parameters))[^1];
    }

    public static string Plain(string marked) => marked.Replace("‸", "", StringComparison.Ordinal);

    public static Range RangeIn(string text, JsonNode? holder)
    {
        int Offset(JsonNode? at) => text.Split('\n').Take((int)at!["line"]!).Sum(line => line.Length + 1) + (int)at["character"]!;
        return Offset(holder!["range"]!["start"])..Offset(holder["range"]!["end"]);
    }

    public static string Edited(string marked, IEnumerable<JsonNode?> edits) =>
        edits
            .Select(edit => (Range: RangeIn(Plain(marked), edit), Text: (string)edit!["newText"]!))
            .OrderByDescending(edit => edit.Range.Start.Value)
            .Aggregate(Plain(marked), (text, edit) => text[..edit.Range.Start] + edit.Text + text[edit.Range.End..]);
}
