using System.CommandLine;
using StudyLang.Cli.Commands;
using StudyLang.Cli.Terminal;

namespace StudyLang.Cli.Writing;

internal sealed class ExplainCommand : StudyCommand
{
    private readonly Screen output;
    private readonly Argument<string?> code = new("CODE")
    {
        Description = "A code from a message or a report. Without it, all are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ExplainCommand(Shell shell)
        : base("explain", "Say what a message's code means, and what to do about it.")
    {
        output = shell.Output;
        Add(code);
    }

    public override IReadOnlyList<Example> Examples => [new("Look a message up", "SL2202"), new("List the codes", "")];

    protected override ExitCode Execute(ParseResult parsed)
    {
        if (parsed.GetValue(code) is not { } written)
        {
            foreach (var page in Explanation.All())
                output.Line(new Text(page.Code, Style.Bold), "  ", page.Title);
            return ExitCode.Done;
        }

        // A code that is copied from a message often comes with its colon.
        var wanted = written.Trim(' ', ':').ToUpperInvariant();
        Show(
            Explanation.All().FirstOrDefault(page => page.Code == wanted || page.Code[2..] == wanted)
                ?? throw new UsageException(WritingErrors.UnknownCode(written))
        );
        return ExitCode.Done;
    }

    private void Show(Explanation page)
    {
        output.Line(new Text($"{page.Code}: {page.Title}", Style.Bold));
        foreach (var paragraph in page.Paragraphs)
        {
            output.Line();
            output.Paragraph(paragraph, indent: 0);
        }

        if (page.IsDiff)
        {
            Show(new("Wrong:", Style.Error), page.Wrong);
            Show(new("Right:", Style.Good), page.Right);
        }
        else if (page.Example.Count > 0)
        {
            Show(new("For example:", Style.Bold), page.Example);
        }
    }

    private void Show(Text heading, IEnumerable<string> lines)
    {
        output.Line();
        output.Line(heading);
        foreach (var line in lines)
            output.Line("    ", line);
    }
}
