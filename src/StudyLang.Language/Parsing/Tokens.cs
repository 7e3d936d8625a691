using Antlr4.Runtime;
using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>The kinds of token that the stages before the parser tell apart.</summary>
internal static class Tokens
{
    public static TextPlace Place(this IToken token) => new(token.StartIndex, token.StopIndex - token.StartIndex + 1);

    public static TextPlace Place(this List<CommonToken> line) => line[0].Place().Through(line[^1].Place());

    /// <summary>The type of the token at an index, or none beyond either end.</summary>
    public static int TypeAt(this List<CommonToken> tokens, int index) =>
        index >= 0 && index < tokens.Count ? tokens[index].Type : TokenConstants.InvalidType;

    public static bool IsWord(int type) => type is NAME or AND or OR or NOT or IF or THEN or ELSE or IS or IN or TRUE or FALSE or MISSING;

    public static bool IsOperator(int type) =>
        type is POWER or TIMES or DIVIDE or PLUS or MINUS or AND or OR or NOT or IS or IF || IsComparison(type);

    public static bool IsComparison(int type) => type is EQUAL or NOT_EQUAL or LESS or LESS_EQUAL or GREATER or GREATER_EQUAL or IN;

    public static bool EndsValue(int type) => type is NAME or NUMBER or UNIT or DATE or TEXT or TRUE or FALSE or MISSING || Closes(type);

    public static bool Opens(int type) => type is OPEN_ROUND or OPEN_SQUARE;

    public static bool Closes(int type) => type is CLOSE_ROUND or CLOSE_SQUARE;

    /// <summary>A colon, or the equals sign that is often written for one.</summary>
    public static bool EndsKey(int type) => type is COLON or ASSIGN;

    /// <summary>Whether the token's mistake has been reported, and leaves its line unreadable.</summary>
    public static bool IsUnreadable(IToken token) => token.Type is UNKNOWN or UNCLOSED_TEXT;
}
