using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace StudyLang.Cli.Commands;

/// <summary>The usual help, followed by command lines to copy.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var code = usual.Invoke(parseResult);
        var asked = parseResult.CommandResult.Command;
        var examples = asked is StudyCommand one
            ? one.Examples.Select(example => (one.Name, example))
            : asked.Subcommands.OfType<StudyCommand>().Select(command => (command.Name, command.Examples[0]));

        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var (name, example) in examples)
        {
            output.WriteLine($"  # {example.Purpose}");
            output.WriteLine($"  studylang {name} {example.Arguments}");
        }

        return code;
    }
}
