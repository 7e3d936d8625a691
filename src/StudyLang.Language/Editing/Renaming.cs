using System.Text;

namespace StudyLang.Language;

/// <summary>Puts new text in a place of a study.</summary>
internal sealed record TextEdit(TextPlace Place, string Text);

/// <summary>Gives something another name wherever the study means it, and nowhere else.</summary>
/// <param name="Objection">Why that cannot be done, in which case there are no edits.</param>
internal sealed record Renaming(Items<TextEdit> Edits, string? Objection = null)
{
    public static Renaming Of(Compilation study, Symbol symbol, string name, CompileOptions options)
    {
        if (!Spelt.IsName(name))
        {
            return new([], $"`{name}` is no name. A name has letters, digits and `_`, and is no word of the language.");
        }

        if (study.Protocol is null)
            return new([], "Mend the study's errors first: until then, not every use of a name can be found.");
        if (name == symbol.Name)
            return new([]);

        var renamed = WithJoinedColumns(study, symbol);
        var mentions = renamed.SelectMany(study.Symbols.MentionsOf).ToList();
        Items<TextEdit> edits = [.. mentions.Select(mention => Edit(study, mention, name)).OrderBy(edit => edit.Place.Start)];

        var after = Compilation.Compile(Apply(study.Source.Text, edits), options);
        if (after.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error) is { } error)
        {
            return new([], error.Message);
        }

        return renamed.Sum(own => after.Symbols.MentionsOf(own with { Name = name }).Count()) == mentions.Count
            ? new(edits)
            : new([], $"`{name}` has another meaning in this study already.");
    }

    /// <param name="edits">In the order of the text.</param>
    public static string Apply(string text, IEnumerable<TextEdit> edits)
    {
        var (result, done) = (new StringBuilder(), 0);
        foreach (var (place, replacement) in edits)
        {
            result.Append(text, done, place.Start - done).Append(replacement);
            done = place.End();
        }

        return result.Append(text, done, text.Length - done).ToString();
    }

    /// <summary>Tables are joined by the name of the id, so it changes in all of them.</summary>
    private static List<Symbol> WithJoinedColumns(Compilation study, Symbol symbol) =>
        symbol.Kind == SymbolKind.Column && symbol.Name == study.Protocol!.Main.Population.Id?.Name
            ?
            [
                .. study
                    .Symbols.Declared.Select(mention => mention.Symbol)
                    .Where(own => own.Kind == SymbolKind.Column && own.Name == symbol.Name),
            ]
            : [symbol];

    private static TextEdit Edit(Compilation study, Mention mention, string name)
    {
        var declaration = study
            .Syntax.Sections.Where(section => section.Keyword.Text == "data")
            .SelectMany(section => section.Settings)
            .FirstOrDefault(setting => setting.Names.Any(own => own.Place == mention.Place));
        return declaration is not null && WithHeader(study.Source, declaration.Value, mention.Symbol.Name) is { } type
            ? new(declaration.Place, Redeclared(study.Source, declaration, mention.Symbol.Name, $"{name}: {type}"))
            : new(mention.Place, study.Source.Text[mention.Place.Start] == '"' ? SyntaxText.Quoted(name) : name);
    }

    /// <summary>A column's type with <c>column:</c> added, since the file's header does not change. Null where it has one.</summary>
    private static string? WithHeader(SourceText source, ExpressionSyntax value, string header)
    {
        var (type, argument) = ((value as OptionalSyntax)?.Type ?? value, $"column: {SyntaxText.Quoted(header)}");
        var (at, added) = type switch
        {
            CallSyntax call when call.Arguments.Any(own => own.Label?.Text == "column") => (0, null),
            CallSyntax { Arguments: [.., var last] } => (last.Value.Place.End(), $", {argument}"),
            CallSyntax => (type.Place.End() - 1, argument),
            _ => (type.Place.End(), $"({argument})"),
        };
        return added is null ? null : source[value.Place].Insert(at - value.Place.Start, added);
    }

    /// <summary>Columns that shared its line keep their type and their order.</summary>
    private static string Redeclared(SourceText source, SettingSyntax setting, string old, string line)
    {
        string? Others(IEnumerable<NameSyntax> names) =>
            string.Join(", ", names.Select(own => own.Text)) is [_, ..] list ? $"{list}: {source[setting.Value.Place]}" : null;
        var (before, behind) = (setting.Names.TakeWhile(own => own.Text != old), setting.Names.SkipWhile(own => own.Text != old).Skip(1));
        var indent = source.LineText(source.PositionOf(setting.Place.Start).Line).TakeWhile(character => character is ' ' or '\t');
        var lineEnd = source.Text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        return string.Join(lineEnd + string.Concat(indent), new[] { Others(before), line, Others(behind) }.OfType<string>());
    }
}
