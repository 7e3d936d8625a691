using System.CommandLine;
using StudyLang.Cli.Commands;
using StudyLang.Cli.Terminal;
using StudyLang.Data;
using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Cli.Writing;

internal sealed class FormatCommand : StudyCommand
{
    private readonly Shell shell;
    private readonly Argument<string[]> studies = new("STUDY")
    {
        Description = "One or more study files.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<bool> check = new("--check") { Description = "Change nothing, and fail if a study is not laid out already." };

    public FormatCommand(Shell shell)
        : base("fmt", "Give studies the standard layout. Their meaning and their comments stay.")
    {
        this.shell = shell;
        Add(studies);
        Add(check);
    }

    public override IReadOnlyList<Example> Examples =>
        [new("Tidy a study", "protocol.study"), new("Only see whether several are tidy", "--check first.study second.study")];

    protected override ExitCode Execute(ParseResult parsed)
    {
        var files = parsed.GetRequiredValue(studies);
        if (files.Contains(""))
            throw new UsageException(CommandErrors.EmptyPath("the study"));
        return files.Max(file => Format(file, parsed.GetValue(check)));
    }

    private ExitCode Format(string file, bool onlyCheck)
    {
        shell.Cancellation.ThrowIfCancellationRequested();
        StudySource? source = null;
        try
        {
            var text = StudyFile.Read(file);
            source = new(file, new(text));
            var formatted = Formatter.Format(text);
            if (formatted == text)
                return ExitCode.Done;
            if (onlyCheck)
            {
                throw new RefusedException(WritingErrors.NotFormatted(new(text.AsSpan().CommonPrefixLength(formatted), 0), file));
            }

            StudySaving.Replace(file, formatted);
            shell.Output.Line(new Text($"{file}: ", Style.Bold), "formatted");
            return ExitCode.Done;
        }
        catch (RefusedException refused)
        {
            DiagnosticPrinter.Print(shell.Error, refused.Diagnostics, source);
            return ExitCode.Refused;
        }
    }
}
