using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Reflection;
using StudyLang.Cli.Commands;
using StudyLang.Cli.LanguageServer;
using StudyLang.Cli.Terminal;
using StudyLang.Cli.Writing;
using StudyLang.Plan;

namespace StudyLang.Cli;

/// <summary>Turns arguments into a command, and however that ends into a message and an exit code.</summary>
internal static class CommandLine
{
    public static string Version { get; } = typeof(CommandLine).Assembly.GetName().Version!.ToString(3);

    /// <summary>The version, with the commit where the program was built from one.</summary>
    public static string Build =>
        typeof(CommandLine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>In the order of <c>--help</c>.</summary>
    public static StudyCommand[] Commands(Shell shell) =>
        [
            new RunCommand(shell),
            new SimulateCommand(shell),
            new CheckCommand(shell),
            new RegisterCommand(shell),
            new VerifyCommand(shell),
            new SubmitCommand(shell),
            new MergeCommand(shell),
            new InitCommand(shell),
            new ExampleCommand(shell),
            new FormatCommand(shell),
            new ExplainCommand(shell),
            new ServerCommand(shell),
            new CompletionCommand(shell),
        ];

    public static ExitCode Run(IReadOnlyList<string> arguments, Shell shell) => Run(arguments, shell, Commands(shell));

    public static ExitCode Run(IReadOnlyList<string> arguments, Shell shell, IEnumerable<StudyCommand> commands)
    {
        try
        {
            var root = Root(commands);
            if (arguments.Count > 0)
                return Invoke(root, arguments, shell.Output);
            Invoke(root, ["--help"], shell.Error);
            return ExitCode.WrongUsage;
        }
        catch (Exception failure)
        {
            var (code, diagnostics) = Explain(failure);
            DiagnosticPrinter.Print(shell.Error, diagnostics);
            return code;
        }
    }

    private static RootCommand Root(IEnumerable<StudyCommand> commands)
    {
        var root = new RootCommand("Runs epidemiological studies that are written in StudyLang.");
        foreach (var command in commands)
            root.Add(command);
        foreach (var option in root.Options)
        {
            if (option is HelpOption { Action: HelpAction help })
                option.Action = new HelpWithExamples(help);
            if (option is VersionOption)
                option.Action = new ShowVersion();
        }

        return root;
    }

    private static ExitCode Invoke(RootCommand root, IReadOnlyList<string> arguments, Screen output)
    {
        // A file's name may start with @, so that is no request to read arguments from it.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is not HelpWithExamples && Mistake(parsed) is { } mistake)
            throw new UsageException(mistake);
        return (ExitCode)parsed.Invoke(new InvocationConfiguration { Output = output.Writer, EnableDefaultExceptionHandler = false });
    }

    private static Diagnostic? Mistake(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is RootCommand && parsed.UnmatchedTokens is [var word, ..])
            return CommandErrors.UnknownCommand(word, command.Subcommands.Select(known => known.Name));

        // The parser takes an option that it does not know for a file's name.
        var words = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Where(token => token.Type == TokenType.Argument);
        if (words.FirstOrDefault(token => token.Value is ['-', var second, ..] && !char.IsAsciiDigit(second)) is { } option)
            return CommandErrors.UnknownOption(option.Value, command.Name, command.Options.Select(known => known.Name));

        var help = command is RootCommand ? "studylang --help" : $"studylang {command.Name} --help";
        if (parsed.UnmatchedTokens is [var extra, ..])
            return CommandErrors.WrongUsage($"`{extra}` is one argument too many.", help);
        return parsed.Errors switch
        {
            [] => null,
            [{ SymbolResult: ArgumentResult { Tokens: [], Parent: CommandResult } absent }, ..] => CommandErrors.WrongUsage(
                $"`{command.Name}` needs {absent.Argument.Name}.",
                help
            ),
            [var first, ..] => CommandErrors.WrongUsage(first.Message, help),
        };
    }

    private static (ExitCode Code, Items<Diagnostic> Diagnostics) Explain(Exception failure) =>
        failure switch
        {
            AggregateException { InnerException: { } inner } => Explain(inner),
            OperationCanceledException => (ExitCode.Interrupted, []),
            UsageException usage => (ExitCode.WrongUsage, [usage.Diagnostic]),
            RefusedException refused => (ExitCode.Refused, refused.Diagnostics),
            OutOfMemoryException => (ExitCode.Refused, [CommandErrors.OutOfMemory()]),
            _ => (ExitCode.Refused, [CommandErrors.Unforeseen(failure)]),
        };

    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine($"studylang {Version}");
            return (int)ExitCode.Done;
        }
    }
}
