using System.CommandLine;

namespace StudyLang.Cli.Commands;

/// <summary>One of the program's commands. It refuses by throwing, and <see cref="CommandLine"/> tells the user.</summary>
internal abstract class StudyCommand : Command
{
    protected StudyCommand(string name, string description)
        : base(name, description) => SetAction(parsed => (int)Execute(parsed));

    /// <summary>Shown by <c>--help</c>. The first is the plainest, and stands in the program's own help too.</summary>
    public abstract IReadOnlyList<Example> Examples { get; }

    protected abstract ExitCode Execute(ParseResult parsed);
}

/// <param name="Arguments">What follows the command's name.</param>
internal sealed record Example(string Purpose, string Arguments);
