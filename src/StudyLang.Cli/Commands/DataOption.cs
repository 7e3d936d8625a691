using System.CommandLine;
using StudyLang.Plan;

namespace StudyLang.Cli.Commands;

/// <summary><c>--data NAME=FILE</c>: another file for one of the study's tables.</summary>
internal sealed class DataOption() : PairsOption("--data", "FILE", "Read the table NAME from another file.")
{
    /// <returns>From a table's name to its file, in the order of the names.</returns>
    public SortedDictionary<string, string> Read(ParseResult parsed, Protocol protocol)
    {
        var tables = protocol.Main.Tables.Select(table => table.Name).ToList();
        var files = Read(parsed, tables is [var only] ? only : "TABLE");
        return files.Keys.Except(tables).FirstOrDefault() is { } unknown
            ? throw new UsageException(CommandErrors.UnknownTable(unknown, tables))
            : files;
    }
}
