using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>What there is to say about the word at a place.</summary>
internal sealed record Hover(TextPlace Place, string Markdown)
{
    private const int MostLines = 12;

    public static Hover? At(Compilation study, int offset)
    {
        if (study.Symbols.At(offset) is { } mention)
            return new(mention.Place, Describe(study, mention.Symbol));
        var tokens = study.Syntax.Tokens;
        var (index, token) = tokens.Index().FirstOrDefault(own => Tokens.IsWord(own.Item.Type) && own.Item.Place.Touches(offset));
        if (token is null || Cursor.At(study.Source.Text, token.Place.Start) is not { } cursor)
            return null;

        // A word means whatever it would have been suggested as.
        var word = study.Source[token.Place];
        var isLabel = cursor.Before.Count == 0 ? !cursor.InHeader : tokens.ElementAtOrDefault(index + 1)?.Type == COLON;
        var entry = Suggestions
            .At(study, cursor)
            .FirstOrDefault(own => own.Word == word && isLabel == (own.Kind == SuggestionKind.Setting));
        return entry is { Help.Length: > 0 } ? new(token.Place, $"{Fenced(entry.Detail, "text")}\n\n{entry.Help}") : null;
    }

    private static string Describe(Compilation study, Symbol symbol)
    {
        var declaration = study.Symbols.MentionsOf(symbol).FirstOrDefault(mention => mention.Declares)?.Place;
        var written = study
            .Syntax.Sections.SelectMany(section => section.Settings.Select(setting => setting.Place).Append(section.Place))
            .FirstOrDefault(place => declaration is not null && place.Touches(declaration.Start));
        var lines = written is null ? [] : study.Source[written].Split('\n');
        var shown = string.Join('\n', lines.Length > MostLines ? [.. lines[..MostLines], "..."] : lines);
        return Fenced(Suggestion.Of(symbol, study.Symbols).Detail, "text") + (shown.Length == 0 ? "" : $"\n\n{Fenced(shown, "studylang")}");
    }

    /// <summary>The fence is longer than any within the text, which so stays text.</summary>
    private static string Fenced(string text, string language)
    {
        var fence = new string('`', Math.Max(3, text.Count(character => character == '`') + 1));
        return $"{fence}{language}\n{text}\n{fence}";
    }
}
