using System.CommandLine;
using StudyLang.Plan;

namespace StudyLang.Cli.Commands;

/// <summary><c>--data NAME=FILE</c>: another file for one of the study's tables.</summary>
internal sealed class DataOption : Option<string[]>
{
    public DataOption()
        : base("--data") => (Description, HelpName) = ("Read the table NAME from another file. May be repeated.", "NAME=FILE");

    /// <returns>From a table's name to its file, in the order of the names.</returns>
    public SortedDictionary<string, string> Read(ParseResult parsed, Protocol protocol)
    {
        var tables = protocol.Main.Tables.Select(table => table.Name).ToList();
        var files = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var value in parsed.GetValue(this) ?? [])
        {
            if (value.Split('=', 2) is not [{ Length: > 0 } table, { Length: > 0 } file])
                throw new UsageException(CommandErrors.NotTableAndFile(value, tables is [var only] ? only : "TABLE"));
            if (!tables.Contains(table)) throw new UsageException(CommandErrors.UnknownTable(table, tables));
            if (!files.TryAdd(table, file)) throw new UsageException(CommandErrors.TableGivenTwice(table));
        }

        return files;
    }
}
