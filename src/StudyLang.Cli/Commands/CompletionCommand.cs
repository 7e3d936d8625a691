using System.CommandLine;
using StudyLang.Cli.Completion;

namespace StudyLang.Cli.Commands;

internal sealed class CompletionCommand : StudyCommand
{
    private readonly Shell shell;
    private readonly Argument<string> kind = new("SHELL")
    {
        Description = $"One of {string.Join(", ", CompletionScript.Shells)}.",
        HelpName = "SHELL",
    };

    public CompletionCommand(Shell shell)
        : base("completion", "Print a script that lets a shell complete commands and options.")
    {
        this.shell = shell;
        kind.CompletionSources.Add(_ => CompletionScript.Shells);
        Add(kind);
    }

    public override IReadOnlyList<Example> Examples => [new("Print the script for bash", "bash")];

    protected override ExitCode Execute(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(kind);
        if (!CompletionScript.Shells.Contains(name))
            throw new UsageException(CommandErrors.NotAChoice("The shell", name, CompletionScript.Shells));
        shell.Output.Writer.Write(CompletionScript.For(name, parsed.RootCommandResult.Command));
        return ExitCode.Done;
    }
}
