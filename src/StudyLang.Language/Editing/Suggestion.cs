namespace StudyLang.Language;

internal enum SuggestionKind
{
    Keyword,
    Setting,
    Call,
    Name,
    Level,
}

/// <summary>Something that may be written at a place, with what there is to say about it.</summary>
/// <param name="Text">What is put in, which for a setting or a label includes its colon.</param>
/// <param name="Detail">Its type or its usage.</param>
/// <param name="Help">In Markdown.</param>
internal sealed record Suggestion(SuggestionKind Kind, string Text, string Detail = "", string Help = "")
{
    public string Word => Kind == SuggestionKind.Setting ? Text.TrimEnd(':', ' ') : Text;

    public static Suggestion Of(SectionEntry section) => new(SuggestionKind.Keyword, section.Keyword, section.Usage, section.Help);

    public static Suggestion Of(Parameter parameter) =>
        new(
            SuggestionKind.Setting,
            parameter.Name + (parameter.Subject is null ? ": " : " "),
            $"{$"{parameter.Name} {parameter.Subject}".TrimEnd()}: {parameter.Takes}",
            parameter.Help
        );

    public static Suggestion Of(Signature signature) =>
        new(
            SuggestionKind.Call,
            signature.Name,
            signature.Usage,
            $"{signature.Help}\n{string.Concat(signature.Parameters.Select(own => $"\n- `{own.Name}`: {own.Takes}. {own.Help}"))}".TrimEnd()
        );

    public static Suggestion Of(Symbol symbol, Symbols symbols)
    {
        var what = symbol.Kind.ToString().ToLowerInvariant() + (symbol.Owner is null ? "" : $" of {symbol.Owner}");
        var type =
            symbols.TypeOf(symbol) is not { } known ? ""
            : known.Levels is { } levels ? $": a category of {string.Join(", ", levels.Select(SyntaxText.Quoted))}"
            : $": {known.Described()}";
        return new(SuggestionKind.Name, symbol.Name, what + type);
    }
}
