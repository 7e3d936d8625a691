namespace StudyLang.Language;

/// <param name="Tokens">Every word, sign, comment and line end, in order: with the text, all that a formatter needs.</param>
internal sealed record SyntaxTree(Items<SectionSyntax> Sections, Items<SourceToken> Tokens);

/// <param name="Type">A token type of the lexer grammar.</param>
internal sealed record SourceToken(int Type, TextPlace Place);

/// <summary><c>keyword header… : value</c>, or <c>keyword header… { settings }</c>.</summary>
/// <param name="Place">Of the header's line, without any settings.</param>
/// <param name="Keyword">Empty for lines that belong to no section.</param>
/// <param name="Settings">Empty where there are no braces.</param>
internal sealed record SectionSyntax(
    TextPlace Place,
    NameSyntax Keyword,
    Items<ExpressionSyntax> Header,
    ExpressionSyntax? Value,
    Items<SettingSyntax> Settings
)
{
    /// <summary>Whether the header had a syntax error, so that only its first words are known.</summary>
    public bool IsBroken => Value is BrokenSyntax;

    public NameSyntax? Name => Header is [NameSyntax name, ..] ? name : null;
}

/// <summary><c>name, name: value</c>, or <c>name subject: value</c> as in <c>window week1:</c>.</summary>
/// <param name="Names">At least one.</param>
internal sealed record SettingSyntax(TextPlace Place, Items<NameSyntax> Names, ExpressionSyntax? Subject, ExpressionSyntax Value)
{
    public NameSyntax Name => Names[0];

    public bool IsBroken => Value is BrokenSyntax;

    /// <summary>All that stands before the colon.</summary>
    public TextPlace KeyPlace => Name.Place.Through((Subject ?? Names[^1]).Place);
}

internal static class TextPlaces
{
    public static TextPlace Through(this TextPlace first, TextPlace last) => new(first.Start, last.Start + last.Length - first.Start);

    public static int End(this TextPlace place) => place.Start + place.Length;

    /// <summary>Whether a cursor at this offset stands within the place, or at either end of it.</summary>
    public static bool Touches(this TextPlace place, int offset) => place.Start <= offset && offset <= place.End();
}
