using System.Text;

namespace StudyLang.Cli.Terminal;

/// <summary>Standard output or standard error, and what it is able to show.</summary>
/// <param name="columns">The terminal's width, or null for a pipe or a file.</param>
internal sealed class Screen(TextWriter writer, int? columns = null, bool colour = false)
{
    private const int UsualColumns = 80;

    /// <summary>Shows nothing.</summary>
    public static Screen None { get; } = new(TextWriter.Null);

    /// <summary>For text that holds nothing of the user's.</summary>
    public TextWriter Writer => writer;

    public int? Columns => columns;

    public bool Colour => colour;

    public static Screen StandardOutput() => Open(Console.OpenStandardOutput(), Console.IsOutputRedirected);

    public static Screen StandardError() => Open(Console.OpenStandardError(), Console.IsErrorRedirected);

    public void Line(params ReadOnlySpan<Text> pieces)
    {
        var line = new StringBuilder();
        foreach (var piece in pieces)
        {
            if (colour && piece.Style != Style.Plain)
                line.Append("\e[").Append(CodeOf(piece.Style)).Append('m').Append(piece.Content).Append("\e[0m");
            else
                line.Append(piece.Content);
        }

        try
        {
            writer.WriteLine(line.ToString());
        }
        catch (IOException)
        {
            // The terminal has closed, or the log's disk is full. There is nowhere to say so, and the exit code still tells the rest.
        }
    }

    /// <summary>Breaks between words on a terminal. In a pipe it stays one line, which is easier to search.</summary>
    public void Paragraph(string content, int indent, Style style = Style.Plain)
    {
        var margin = new string(' ', indent);
        var rest = new Text(content).Content;
        var room = Math.Max(20, (columns ?? int.MaxValue) - indent);
        while (rest.Length > room && rest.LastIndexOf(' ', room) is > 0 and var space)
        {
            Line(margin, new Text(rest[..space], style));
            rest = rest[(space + 1)..];
        }

        Line(margin, new Text(rest, style));
    }

    private static Screen Open(Stream stream, bool redirected)
    {
        // Console.Out would first read the terminal's description, which a pipe has no use for.
        var writer = new StreamWriter(stream) { AutoFlush = true };
        var kind = Environment.GetEnvironmentVariable("TERM");
        if (redirected || kind == "dumb")
            return new Screen(writer);

        var understandsColour = true;
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = writer.Encoding;
            understandsColour = kind is not null || Environment.GetEnvironmentVariable("WT_SESSION") is not null;
        }

        return new Screen(
            writer,
            TerminalWidth(),
            understandsColour && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        );
    }

    private static int TerminalWidth() => Console.WindowWidth is > 0 and var width ? width : UsualColumns;

    private static string CodeOf(Style style) =>
        style switch
        {
            Style.Bold => "1",
            Style.Faint => "2",
            Style.Good => "32",
            Style.Warning => "1;33",
            Style.Error => "1;31",
            _ => "0",
        };
}
