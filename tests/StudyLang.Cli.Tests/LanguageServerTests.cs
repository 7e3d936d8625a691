using System.Diagnostics;
using System.Text.Json.Nodes;
using static StudyLang.Cli.Tests.Editor;

namespace StudyLang.Cli.Tests;

/// <summary>The course of a session, and what goes wrong in one.</summary>
public sealed class LanguageServerTests
{
    private const string Wrong = """
        language 1
        study "Größe 🧪"
        data rows from "rows.csv" { case, exposed: flag }
        outcome disease { when: case }
        design unmatched: case_control
        estimators { main: logistic("🧪" == "🧪" and exposd) }
        """;

    [Fact]
    public async Task The_program_serves_an_editor_from_start_to_exit()
    {
        using var server = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(CommandLine).Assembly.Location, "lsp", "--stdio"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        )!;
        JsonNode? Reply(params string[] messages)
        {
            server.StandardInput.BaseStream.Write(Framed(messages));
            server.StandardInput.BaseStream.Flush();
            return Read(server.StandardOutput.BaseStream);
        }

        Assert.True((bool)Reply(Initialize)!["result"]!["capabilities"]!["renameProvider"]!);
        var mistake = Assert.Single(Reply(Notification("initialized", "{}"), Open(Wrong))!["params"]!["diagnostics"]!.AsArray())!;
        Assert.Equal(("SL2101", 1, "exposd"), ((string)mistake["code"]!, (int)mistake["severity"]!, Wrong[RangeIn(Wrong, mistake)]));

        var mended = Reply(Change($$"""{"text":{{Quoted(Wrong.Replace("exposd", "exposed", StringComparison.Ordinal))}}}"""))!["params"]!;
        Assert.Equal((2, "[]"), ((int)mended["version"]!, mended["diagnostics"]!.ToJsonString()));
        Assert.Equal("""{"id":9,"result":null,"jsonrpc":"2.0"}""", Reply(Request(9, "shutdown"))!.ToJsonString());
        Assert.Null(Reply(Notification("exit")));
        await server.WaitForExitAsync();
        Assert.Equal(0, server.ExitCode);
    }

    [Fact]
    public void A_change_to_a_part_of_the_text_is_applied()
    {
        var change = Change("""{"range":{"start":{"line":5,"character":50},"end":{"line":5,"character":50}},"text":"e"}""");

        Assert.Empty(Session(Initialize, Open(Wrong.ReplaceLineEndings("\r\n")), change)[^1]["params"]!["diagnostics"]!.AsArray());
    }

    [Fact]
    public void Closing_a_study_clears_its_diagnostics()
    {
        var replies = Session(
            Initialize,
            Open(Wrong),
            Notification("textDocument/didClose", $$"""{"textDocument":{"uri":"{{Editor.Uri}}"} }""")
        );

        Assert.Equal([1, 0], replies.Skip(1).Select(reply => reply["params"]!["diagnostics"]!.AsArray().Count));
    }

    [Fact]
    public void A_code_list_is_read_from_beside_the_study()
    {
        using var scratch = new Scratch();
        var text = Wrong.Replace("exposd", "exposed and \"a\" in code_list(\"codes.csv\")", StringComparison.Ordinal);
        var uri = new Uri(scratch["my folder/a.study"]).AbsoluteUri;
        JsonArray Diagnostics() => Session(Initialize, Open(text, uri))[^1]["params"]!["diagnostics"]!.AsArray();

        Assert.Equal("SL2502", (string)Assert.Single(Diagnostics())!["code"]!);
        scratch.Write("my folder/codes.csv", "code\na\n");
        Assert.Empty(Diagnostics());
    }

    [Fact]
    public void A_wrong_message_gets_its_error_and_the_session_goes_on()
    {
        var replies = Session(
            Request(1, "textDocument/hover"),
            Initialize,
            "{not json",
            "[]",
            Request(2, "textDocument/codeLens", "{}"),
            Request(3, "textDocument/hover", """{"textDocument":{"uri":7}}"""),
            Notification("$/cancelRequest", """{"id":3}"""),
            Request(4, "textDocument/hover", """{"textDocument":{"uri":"untitled:never-opened"}}"""),
            Request(5, "shutdown"),
            Request(6, "textDocument/hover")
        );

        Assert.Equal(
            [-32002, null, -32700, -32700, -32601, -32602, null, null, -32600],
            replies.Select(reply => (int?)reply["error"]?["code"])
        );
    }

    [Fact]
    public void Input_that_is_not_the_protocol_ends_the_session()
    {
        var server = new LanguageServer.Server(new(new MemoryStream("hello\n\n"u8.ToArray()), Stream.Null));

        Assert.Equal("SL6805", Assert.Throws<Plan.RefusedException>(() => server.Run(CancellationToken.None)).Diagnostics[0].Code);
    }

    private static string Change(string change) =>
        Notification("textDocument/didChange", $$"""{"textDocument":{"uri":"{{Editor.Uri}}","version":2},"contentChanges":[{{change}}]}""");
}
