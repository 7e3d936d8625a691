using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Cli.Terminal;

/// <summary>The study that a <see cref="TextPlace"/> points into.</summary>
internal sealed record StudySource(string File, SourceText Text);

/// <summary>Shows where a mistake is, what it is, and what to do about it.</summary>
internal static class DiagnosticPrinter
{
    /// <summary>Of a long line, this many characters are shown on either side of the caret.</summary>
    private const int Context = 100;

    public static void Print(Screen screen, IEnumerable<Diagnostic> diagnostics, StudySource? source = null)
    {
        foreach (var diagnostic in diagnostics)
        {
            var (word, style) = diagnostic.Severity == Severity.Error ? ("error", Style.Error) : ("warning", Style.Warning);
            screen.Line(
                new Text($"{Where(diagnostic.Place, source)}: ", Style.Bold),
                new Text($"{word} {diagnostic.Code}: ", style),
                diagnostic.Message
            );
            if (diagnostic.Place is TextPlace place && source is not null)
                Underline(screen, source.Text, place, style);
            if (diagnostic.Remedy.Length > 0)
                screen.Paragraph(diagnostic.Remedy, indent: 2);
            screen.Line();
        }
    }

    private static string Where(Place? place, StudySource? source) =>
        place switch
        {
            TextPlace text when source?.Text.PositionOf(text.Start) is { } position => $"{source.File}:{position.Line}:{position.Column}",
            DataPlace data => data.File
                + (data.Row is null ? "" : $", row {data.Row}")
                + (data.Column is null ? "" : $", column \"{data.Column}\""),
            _ => source?.File ?? "studylang",
        };

    private static void Underline(Screen screen, SourceText source, TextPlace place, Style style)
    {
        var position = source.PositionOf(place.Start);
        var line = source.LineText(position.Line);
        var start = Math.Min(position.Column - 1, line.Length);
        var (first, last) = (Math.Max(0, start - Context), Math.Min(line.Length, start + Context));
        var before = new Text((first > 0 ? "..." : "") + line[first..start]);
        var after = new Text(line[start..last] + (last < line.Length ? "..." : ""));
        var marked = new Text(line[start..Math.Min(last, start + place.Length)]);

        var gutter = $"  {position.Line} ";
        screen.Line(new Text($"{gutter}| ", Style.Faint), before, after);
        screen.Line(
            new Text($"{new string(' ', gutter.Length)}| ", Style.Faint),
            new string(' ', before.Width),
            new Text(new string('^', Math.Max(1, marked.Width)), style)
        );
    }
}
