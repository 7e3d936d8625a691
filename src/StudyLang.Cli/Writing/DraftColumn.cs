using System.Text;
using StudyLang.Data;
using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Cli.Writing;

/// <summary>A column of a file, under a name that a study can use.</summary>
internal sealed record DraftColumn(string Name, InferredColumn Found)
{
    /// <param name="taken">Names that the study uses for something else. The columns' own are added.</param>
    public static List<DraftColumn> Of(IEnumerable<InferredColumn> columns, HashSet<string> taken)
    {
        List<DraftColumn> named = [];
        foreach (var column in columns)
        {
            var stem = NameFor(column.Header, "column");
            var name = stem;
            for (var count = 2; !taken.Add(name); count++)
                name = $"{stem}_{count}";
            named.Add(new(name, column));
        }

        return named;
    }

    /// <summary>Its words in small letters, joined by underscores.</summary>
    /// <param name="otherwise">Goes before a text that is still no name, such as a number or a word of the language.</param>
    public static string NameFor(string text, string otherwise)
    {
        var name = new StringBuilder();
        foreach (var character in text.Trim().ToLowerInvariant())
        {
            if (Spelt.IsName($"_{character}"))
                name.Append(character);
            else if (name is [.., not '_'])
                name.Append('_');
        }

        var words = name.ToString().TrimEnd('_');
        return Spelt.IsName(words) ? words : $"{otherwise}_{words}".TrimEnd('_');
    }

    public string Declaration()
    {
        var levels = Found.Type.Levels is { } own && own.All(Spelt.CanBeQuoted) ? own : [];
        List<string> arguments = [.. levels.Select(SyntaxText.Quoted)];
        if (Found.Type.Kind == TypeKind.Duration)
            arguments.Add("days");
        if (!Name.Equals(Found.Header.Trim(), StringComparison.OrdinalIgnoreCase))
        {
            arguments.Add($"column: {SyntaxText.Quoted(Found.Header)}");
        }

        if (Found.DateFormat is { } format)
            arguments.Add($"format: {SyntaxText.Quoted(format)}");
        if (Found.MissingCodes.Count > 0)
            arguments.Add($"missing: [{string.Join(", ", Found.MissingCodes.Select(SyntaxText.Quoted))}]");
        return $"{Name}: {Found.Type.Kind.ToString().ToLowerInvariant()}"
            + (arguments.Count > 0 ? $"({string.Join(", ", arguments)})" : "")
            + (Found.HasEmptyCells ? "?" : "");
    }
}
