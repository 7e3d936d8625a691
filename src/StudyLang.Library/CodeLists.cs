using StudyLang.Data;
using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Library;

/// <summary>Reads the code lists that a study names, each once, for the compiler.</summary>
/// <param name="folder">The study's.</param>
internal sealed class CodeLists(string folder)
{
    private readonly OrderedDictionary<(string Path, string Header), Table> read = [];

    public CompileOptions Options => new() { ReadCodes = Read };

    /// <summary>The files that have been read.</summary>
    public IEnumerable<TableSource> Sources => read.Values.Select(table => table.Source);

    private IReadOnlyList<string> Read(string path, string header)
    {
        if (!read.TryGetValue((path, header), out var table))
        {
            var file = Path.Combine(folder, path);
            read[(path, header)] = table = TableReader.Read(
                new("codes", path, null, [new(header, StudyType.Text, Optional: false)]),
                file,
                file
            );
        }

        return table.Columns[0].Labels!;
    }
}
