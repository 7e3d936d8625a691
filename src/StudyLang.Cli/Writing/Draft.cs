using System.Text;
using StudyLang.Data;
using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Cli.Writing;

/// <summary>
/// A starter study, moved to the author's file: that file's columns are declared, and the simulation is left out. Which column
/// plays which part is never guessed. Unless the file has one of the same name, the part gets a placeholder that does not compile.
/// </summary>
internal sealed class Draft
{
    private const int MostCandidates = 8,
        CommentWidth = 116;

    private readonly Compilation starter;
    private readonly InferredTable table;
    private readonly string path;
    private readonly List<DraftColumn> columns;

    /// <param name="path">Of the table, from the study's folder.</param>
    public Draft(string starterText, InferredTable table, string path)
    {
        (starter, this.table, this.path) = (Compilation.Compile(starterText), table, path);
        var taken = starter
            .Symbols.Declared.Select(mention => mention.Symbol)
            .Where(symbol => symbol.Kind is SymbolKind.Exposure or SymbolKind.Variable);
        columns = DraftColumn.Of(table.Columns.Where(column => Spelt.CanBeQuoted(column.Header)), [.. taken.Select(symbol => symbol.Name)]);
    }

    public string Write()
    {
        // In a starter, an empty line and a comment stand before the data section, and likewise before the simulation, which comes last.
        var text = starter.Source.Text;
        int StartOf(string keyword) => starter.Syntax.Sections.First(section => section.Keyword.Text == keyword).Place.Start;
        var (data, end) = (StartOf("data"), text.LastIndexOf("\n\n", StartOf("simulate"), StringComparison.Ordinal));
        var analysis = text.IndexOf("\n}", data, StringComparison.Ordinal) + 2;

        var parts = starter.Protocol!.Main.Tables[0].Columns;
        var open = parts.Where(part => !columns.Exists(column => column.Name == part.Name && Suits(column, part))).ToList();
        var uses = open.SelectMany(part => starter.Symbols.MentionsOf(new(SymbolKind.Column, part.Name, starter.Symbols.People)))
            .Select(mention => mention.Place.Start)
            .Where(start => start > analysis && start < end);
        var body = uses.OrderDescending().Aggregate(text[analysis..end], (whole, start) => whole.Insert(start - analysis, Spelt.Undecided));
        return Formatter.Format($"{text[..data]}{DataSection()}\n\n{Decisions(parts, open)}{body}");
    }

    private static bool Suits(DraftColumn column, ColumnPlan part) =>
        (part.Type.Kind, column.Found.Type.Kind) switch
        {
            (TypeKind.Text, var kind) => kind is TypeKind.Text or TypeKind.Category or TypeKind.Number,
            var (wanted, kind) => wanted == kind,
        };

    /// <summary>Whatever the file holds stays within the comment.</summary>
    private static string Comment(string text, string hanging = "")
    {
        var (lines, length) = (new StringBuilder("#"), 0);
        var words = string.Concat(text.Select(own => char.IsControl(own) ? ' ' : own)).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (var word in words)
        {
            if (length > 0 && length + word.Length >= CommentWidth)
            {
                lines.Append("\n#").Append(hanging);
                length = hanging.Length;
            }

            lines.Append(' ').Append(word);
            length += word.Length + 1;
        }

        return lines.Append('\n').ToString();
    }

    private string DataSection()
    {
        var sheet = table.Sheet is { } name && Spelt.CanBeQuoted(name) ? $" sheet {SyntaxText.Quoted(name)}" : "";
        var section = new StringBuilder(
            Comment(
                $"The types are inferred from the file's {Terminal.Counts.Of(table.RowCount, "row")}. "
                    + "Check them, put each category's reference level first, and remove the columns that the study does not use."
            )
        );
        foreach (var note in table.Detected)
            section.Append(Comment(note, "  "));
        section
            .Append("data ")
            .Append(starter.Symbols.People)
            .Append(" from ")
            .Append(SyntaxText.Quoted(path))
            .Append(sheet)
            .Append(" {\n");
        foreach (var column in columns)
        {
            if (column.Found.Doubt is { } doubt)
                section.Append(Comment($"DECIDE: {doubt}", "  "));
            section.Append(column.Declaration()).Append('\n');
        }

        foreach (var column in table.Columns.Where(column => !Spelt.CanBeQuoted(column.Header)))
        {
            section.Append(Comment($"DECIDE: to use the column {column.Header}, take the quotes and line ends out of its header.", "  "));
        }

        return section.Append('}').ToString();
    }

    private string Decisions(Items<ColumnPlan> parts, List<ColumnPlan> open)
    {
        var list = new StringBuilder();
        if (open.Count > 0)
        {
            list.Append(
                Comment(
                    $"Below, replace each name that starts with {Spelt.Undecided} by a column or an expression, or remove it "
                        + "where the study has no such thing. `studylang check` lists those that are left."
                )
            );
        }

        if (open.Exists(part => part.Type.IsTime) && !columns.Exists(column => column.Found.Type.IsTime))
        {
            list.Append(Comment("For times that are numbers, change `number` above to `day` or to `duration(years)`."));
        }

        foreach (var part in parts)
        {
            var line = starter.Source.LineText(starter.Source.PositionOf(part.Place.Value!.Start).Line);
            var meaning = line[(line.IndexOf('#', StringComparison.Ordinal) + 2)..];
            var item = open.Contains(part)
                ? $"- {Spelt.Undecided}{part.Name}: {meaning}.{Candidates(part)}"
                : $"- {part.Name}: {meaning}. The file's column of this name is taken for it: check that.";
            list.Append(Comment(item, "  "));
        }

        return list.ToString();
    }

    private string Candidates(ColumnPlan part) =>
        columns.Where(column => Suits(column, part)).Select(column => column.Name).ToList() switch
        {
            [] => "",
            var names => $" Perhaps {string.Join(", ", names.Take(MostCandidates))}{(names.Count > MostCandidates ? " or another" : "")}.",
        };
}
