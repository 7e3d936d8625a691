using System.Text;
using System.Text.RegularExpressions;
using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang;

/// <summary>The files that the command would write, in memory.</summary>
public sealed partial class StudyOutput
{
    /// <summary>The rows are read back from the file, so they can never show what it hides.</summary>
    internal StudyOutput(Items<OutputFile> files, string table)
    {
        Files = files.ToDictionary(file => file.Name, file => file.Content).AsReadOnly();
        List<List<string>> lines =
        [
            [],
        ];
        foreach (Match cell in Cell().Matches(Encoding.UTF8.GetString(Files[table])))
        {
            lines[^1].Add(cell.Groups["text"].Value.Replace("\"\"", "\"", StringComparison.Ordinal));
            if (cell.Groups["end"].Value == "\n")
                lines.Add([]);
        }

        Columns = lines[0].AsReadOnly();
        Rows = [.. lines[1..^1].Select(cells => new ResultRow(lines[0], cells))];
    }

    /// <summary>Each file's content, by its name, such as <c>report.html</c> or <c>results.json</c>.</summary>
    public IReadOnlyDictionary<string, byte[]> Files { get; }

    /// <summary>The header of <c>estimates.csv</c> after a run, or of <c>performance.csv</c> after a simulation.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The rows of that file: one for each term of each estimator in each scenario.</summary>
    public IReadOnlyList<ResultRow> Rows { get; }

    [GeneratedRegex("""(?:"(?<text>(?:[^"]|"")*)"|(?<text>[^,\n]*))(?<end>[,\n])""")]
    private static partial Regex Cell();
}
