using System.Threading.Channels;
using StudyLang.Cli.Terminal;
using StudyLang.Engine;
using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Cli.Tests;

public sealed class TerminalTests
{
    [Theory]
    [InlineData("\e[2Jwiped", @"\u001B[2Jwiped")]
    [InlineData("\u009B31m\a", @"\u009B31m\u0007")]
    [InlineData("one\r\ntwo", @"one\r\ntwo")]
    [InlineData("\u202Eright to left", @"\u202Eright to left")]
    [InlineData("[red]Ménière[/] 接種", "[red]Ménière[/] 接種")]
    public void Text_is_shown_and_never_obeyed(string text, string shown) => Assert.Equal(shown + "\n", Shown(screen => screen.Line(text)));

    [Fact]
    public void Styles_show_only_where_colour_is_allowed()
    {
        static void Print(Screen screen) => screen.Line(new Text("no", Style.Error));

        Assert.Equal("\e[1;31mno\e[0m\n", Shown(Print, columns: 80, colour: true));
        Assert.Equal("no\n", Shown(Print, columns: 80));
    }

    [Fact]
    public void A_paragraph_is_wrapped_on_a_terminal_and_not_in_a_pipe()
    {
        static void Print(Screen screen) => screen.Paragraph("Add a seed to the study section.", indent: 2);

        Assert.Equal("  Add a seed to the\n  study section.\n", Shown(Print, columns: 24));
        Assert.Equal("  Add a seed to the study section.\n", Shown(Print));
    }

    [Fact]
    public void A_table_lines_up_and_leaves_out_an_empty_column()
    {
        var table = new TextTable(new("term"), new("unused"), new("n", RightAligned: true), new("note"));
        table.Add("接種", "", "5", "");
        table.Add("dose[1]", "", "120", "x");

        Assert.Equal("  term       n  note\n  接種       5\n  dose[1]  120  x\n", Shown(table.Print));
    }

    [Theory]
    [InlineData("a\n\t\"接\" here", 7, 4, "s:2:6", "  2 |     \"接\" here\n    |          ^^^^")]
    [InlineData("one two\nthree", 4, 9, "s:1:5", "  1 | one two\n    |     ^^^")]
    [InlineData("end", 3, 0, "s:1:4", "  1 | end\n    |    ^")]
    public void The_caret_stands_under_the_mistake(string text, int start, int length, string place, string excerpt) =>
        Assert.Equal($"{place}: error SL1000: Wrong.\n{excerpt}\n  Mend it.\n\n", Diagnosed(text, new TextPlace(start, length)));

    [Fact]
    public void Of_a_very_long_line_only_the_part_around_the_mistake_is_shown()
    {
        var lines = Diagnosed(new string('a', 50_000) + "X" + new string('b', 50_000), new TextPlace(50_000, 1)).Split('\n');

        Assert.InRange(lines[1].Length, 1, 250);
        Assert.Equal(lines[1].IndexOf('X', StringComparison.Ordinal), lines[2].IndexOf('^', StringComparison.Ordinal));
    }

    [Fact]
    public void A_pipe_gets_no_progress_bar() => Assert.Null(ProgressBar.Start(new Screen(TextWriter.Null), default));

    [Fact]
    public async Task Long_work_on_a_terminal_shows_its_task_as_text_and_its_share_done()
    {
        using var terminal = new WatchedWriter();
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var seen = "";
        using (var bar = ProgressBar.Start(new Screen(terminal, columns: 80), default)!)
        {
            bar.Report(new WorkDone("Bootstrap of [red]", 1, 4));
            while (!seen.Contains("25%", StringComparison.Ordinal))
                seen += await terminal.Written.Reader.ReadAsync(patience.Token);
        }

        Assert.Contains("Bootstrap of [red]", seen, StringComparison.Ordinal);
    }

    private static string Diagnosed(string text, TextPlace place) =>
        Shown(screen =>
            DiagnosticPrinter.Print(
                screen,
                [new("SL1000", Severity.Error, place, "Wrong.", "Mend it.")],
                new StudySource("s", Compilation.Compile(text).Source)
            )
        );

    private static string Shown(Action<Screen> print, int? columns = null, bool colour = false)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        print(new Screen(writer, columns, colour));
        return writer.ToString();
    }

    private sealed class WatchedWriter : TextWriter
    {
        public Channel<char> Written { get; } = Channel.CreateUnbounded<char>();

        public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;

        public override void Write(char value) => Written.Writer.TryWrite(value);
    }
}
