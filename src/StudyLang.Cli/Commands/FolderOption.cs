using System.CommandLine;

namespace StudyLang.Cli.Commands;

/// <summary>An option that names a folder to write to.</summary>
internal sealed class FolderOption : Option<string>
{
    public FolderOption(string name, string description)
        : base(name) => (Description, HelpName) = (description, "DIR");

    /// <returns>Null where the option was not given.</returns>
    public string? Read(ParseResult parsed) =>
        parsed.GetValue(this) is var path and not "" ? path : throw new UsageException(CommandErrors.EmptyPath($"`{Name}`"));
}
