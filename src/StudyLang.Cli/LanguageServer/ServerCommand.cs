using System.CommandLine;
using StudyLang.Cli.Commands;

namespace StudyLang.Cli.LanguageServer;

internal sealed class ServerCommand : StudyCommand
{
    private readonly Shell shell;

    public ServerCommand(Shell shell)
        : base("lsp", "Serve an editor with the Language Server Protocol, on standard input and output.")
    {
        this.shell = shell;
        Add(new Option<bool>("--stdio") { Description = "Changes nothing. Some editors pass it." });
    }

    public override IReadOnlyList<Example> Examples => [new("What an editor is set up to start", "--stdio")];

    protected override ExitCode Execute(ParseResult parsed)
    {
        if (!Console.IsInputRedirected)
            shell.Error.Line("This command is for an editor to start, and now waits for one. Ctrl-C ends it.");
        var connection = new Connection(new BufferedStream(Console.OpenStandardInput()), Console.OpenStandardOutput());
        return new Server(connection).Run(shell.Cancellation) ? ExitCode.Done : ExitCode.Refused;
    }
}
