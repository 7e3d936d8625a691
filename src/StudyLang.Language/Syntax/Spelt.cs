using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>What a program that writes into a study may put there.</summary>
internal static class Spelt
{
    /// <summary>Starts a name that stands for what the author has still to decide.</summary>
    public const string Undecided = "DECIDE_";

    public static bool IsName(string text) => text != "t" && IsOneToken(text, NAME);

    /// <summary>Texts have no escapes, so a few cannot be written.</summary>
    public static bool CanBeQuoted(string text) => !text.AsSpan().ContainsAny('\r', '\0') && IsOneToken(SyntaxText.Quoted(text), TEXT);

    private static bool IsOneToken(string text, int type) => SyntaxReader.Lex(text) is [var only] && only.Type == type && only.Text == text;
}
