using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>
/// Gives a study its one layout. Of the author's own it keeps the comments, empty lines between settings, and the kind of line end.
/// </summary>
internal sealed class Formatter
{
    /// <summary>A comment where no line can end moves on to the next place where one can, and that may free the layout around it.</summary>
    private const int MostPasses = 8;

    private readonly SyntaxTree tree;
    private readonly Page page;
    private readonly ExpressionLayout layout;

    private Formatter(string text, SyntaxTree tree)
    {
        this.tree = tree;
        page = new(text, Comments(tree));
        layout = new(page);
    }

    /// <summary>Needs only sound syntax, so a study with a wrong name or unit can still be formatted.</summary>
    /// <exception cref="RefusedException">The text has a syntax error.</exception>
    public static string Format(string original)
    {
        var (text, tree) = (original, Read(original));
        var content = Content(text, tree);
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var formatted = new Formatter(text, tree).Write();
            if (formatted == text)
                break;
            (text, tree) = (formatted, Read(formatted));
            if (!Content(text, tree).SequenceEqual(content))
            {
                throw new InvalidOperationException("Formatting would have changed the study.");
            }
        }

        var firstEnd = original.IndexOf('\n', StringComparison.Ordinal);
        return firstEnd > 0 && original[firstEnd - 1] == '\r' ? text.Replace("\n", "\r\n", StringComparison.Ordinal) : text;
    }

    private static SyntaxTree Read(string text)
    {
        var log = new DiagnosticLog();
        var tree = SyntaxReader.Read(new(text), log);
        return tree is null || log.Errors > 0 ? throw new RefusedException(log.InFileOrder()) : tree;
    }

    private static IEnumerable<TextPlace> Comments(SyntaxTree tree) =>
        tree.Tokens.Where(token => token.Type == COMMENT).Select(token => token.Place);

    /// <summary>All that formatting must leave as it is.</summary>
    private static List<string> Content(string text, SyntaxTree tree) =>
        [
            .. Comments(tree).Select(place => text.Substring(place.Start, place.Length).TrimEnd()),
            .. tree.Sections.SelectMany(section =>
                section
                    .Settings.Select(setting =>
                        $"{string.Join(", ", setting.Names.Select(name => name.Text))} {setting.Subject?.ToText()}: {setting.Value.ToText()}"
                    )
                    .Prepend(
                        $"{section.Keyword.Text} {string.Join(' ', section.Header.Select(SyntaxText.ToText))}: {section.Value?.ToText()} {{"
                    )
            ),
        ];

    private string Write()
    {
        var braces = new Queue<int>(tree.Tokens.Where(token => token.Type == CLOSE_BRACE).Select(token => token.Place.Start));
        foreach (var (index, section) in tree.Sections.Index())
        {
            var inRow = index > 0 && section.Value is not null && tree.Sections[index - 1].Value is not null;
            page.NewLine(section.Place.Start, 0, inRow ? Gap.BeforeComment : Gap.Always);
            Header(section);
            var next = index + 1 < tree.Sections.Count ? tree.Sections[index + 1].Place.Start : int.MaxValue;
            Body(section, braces.TryPeek(out var brace) && brace < next ? braces.Dequeue() : section.Place.End());
        }

        return page.Finish();
    }

    private void Header(SectionSyntax section)
    {
        page.Write(section.Keyword.Text);
        foreach (var part in section.Header)
        {
            page.Write(" ");
            layout.Write(part, 2);
        }

        if (section.Value is null)
            return;
        page.Write(":");
        layout.Value(section.Value);
    }

    private void Body(SectionSyntax section, int end)
    {
        if (section.Settings.Count == 0 && (end == section.Place.End() || !page.HasCommentBefore(end)))
        {
            if (section.Value is null && section.Keyword.Text is not ("language" or "study"))
                page.Write(" {}");
            return;
        }

        page.Write(" {");
        foreach (var (index, setting) in section.Settings.Index())
        {
            page.NewLine(setting.Place.Start, 1, index == 0 ? Gap.Opening : Gap.AsWritten);
            Setting(setting);
        }

        page.NewLine(end, 0, section.Settings.Count == 0 ? Gap.None : Gap.Closing, commentDepth: 1);
        page.Write("}");
    }

    private void Setting(SettingSyntax setting)
    {
        foreach (var (index, name) in setting.Names.Index())
        {
            if (index > 0)
                layout.NextInRow(name, 1);
            page.Write(name.Text);
        }

        page.Write(setting.Subject is null ? ":" : $" {setting.Subject.ToText()}:");
        layout.Value(setting.Value);
    }
}
