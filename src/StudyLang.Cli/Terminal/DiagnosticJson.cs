using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using StudyLang.Plan;

namespace StudyLang.Cli.Terminal;

/// <summary>Gathers the messages about several studies, to print them for a program.</summary>
internal sealed class DiagnosticJson
{
    private readonly List<(string Study, Diagnostic Diagnostic, StudySource? Source)> found = [];

    public void Add(string study, IEnumerable<Diagnostic> diagnostics, StudySource? source) =>
        found.AddRange(diagnostics.Select(diagnostic => (study, diagnostic, source)));

    public void Print(Screen screen)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (
            var json = new Utf8JsonWriter(
                buffer,
                new()
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartObject();
            json.WriteNumber("format", 1);
            json.WriteNumber("errors", found.Count(entry => entry.Diagnostic.Severity == Severity.Error));
            json.WriteNumber("warnings", found.Count(entry => entry.Diagnostic.Severity == Severity.Warning));
            json.WriteStartArray("diagnostics");
            foreach (var (study, diagnostic, source) in found)
                Write(json, study, diagnostic, source);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        screen.Writer.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    private static void Write(Utf8JsonWriter json, string study, Diagnostic diagnostic, StudySource? source)
    {
        json.WriteStartObject();
        json.WriteString("study", study);
        json.WriteString("file", diagnostic.Place is DataPlace place ? place.File : study);
        if (diagnostic.Place is TextPlace text && source is not null)
        {
            var (start, end) = (source.Text.PositionOf(text.Start), source.Text.PositionOf(text.Start + text.Length));
            json.WriteNumber("line", start.Line);
            json.WriteNumber("column", start.Column);
            json.WriteNumber("end_line", end.Line);
            json.WriteNumber("end_column", end.Column);
        }

        if (diagnostic.Place is DataPlace { Row: { } row })
            json.WriteNumber("row", row);
        if (diagnostic.Place is DataPlace { Column: { } header })
            json.WriteString("header", header);
        json.WriteString("severity", diagnostic.Severity == Severity.Error ? "error" : "warning");
        json.WriteString("code", diagnostic.Code);
        json.WriteString("message", diagnostic.Message);
        json.WriteString("remedy", diagnostic.Remedy);
        if (diagnostic.Replacement is { } replacement)
            json.WriteString("replacement", replacement);
        json.WriteEndObject();
    }
}
