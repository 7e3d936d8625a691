using Antlr4.Runtime;
using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>Marks the words that are keywords where they stand. Anywhere else they are names.</summary>
internal static class ContextualWords
{
    public static readonly Items<string> UnitWords = ["days", "weeks", "months", "years", "day", "week", "month", "year"];

    public static TimeUnit? Unit(string word) => UnitWords.IndexOf(word) is >= 0 and var index ? (TimeUnit)(index % 4) : null;

    public static bool IsSpanWord(this string word) => word is "from" or "after" or "through" or "before" or "where";

    public static bool IsSpanJoint(IToken token) => token is { Type: NAME, Text: "through" or "before" or "where" };

    /// <param name="section">The keyword of the section that the line belongs to.</param>
    public static void Mark(List<CommonToken> line, string section)
    {
        var colon = line.FindIndex(token => token.Type == COLON);
        var takesSpan = (section, line[0].Text) is ("population", "follow_up") or ("exposure", "window");
        for (var i = colon + 1; colon >= 0 && i < line.Count; i++)
        {
            if (line[i].Type != NAME)
                continue;
            var before = line[i - 1].Type;

            // A word straight after a value cannot be a name, and neither can one straight before a value.
            var opensSpan =
                before == COLON
                && ((i == colon + 1 ? takesSpan : line[i - 2].Text == "during") || line.TypeAt(i + 1) is NAME or NUMBER or DATE or IF);
            line[i].Type = line[i].Text switch
            {
                "from" when opensSpan => FROM,
                "after" when opensSpan => AFTER,
                "through" when Tokens.EndsValue(before) => THROUGH,
                "before" when Tokens.EndsValue(before) => BEFORE,
                "where" when Tokens.EndsValue(before) => WHERE,
                var word when before == NUMBER && Unit(word) is not null => UNIT,
                _ => NAME,
            };
        }
    }
}
