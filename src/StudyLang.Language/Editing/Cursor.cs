using Antlr4.Runtime;
using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>What stands before a place in a study. It is read from tokens, since a line that is being typed seldom parses.</summary>
/// <param name="Word">What a suggestion replaces: the word or the text at the place, which may be empty.</param>
/// <param name="Header">The first line of the section around the place. It is <paramref name="Before"/> in that line itself.</param>
/// <param name="Before">The tokens of this setting or first line, up to the word.</param>
internal sealed record Cursor(TextPlace Word, bool InText, List<CommonToken> Header, List<CommonToken> Before)
{
    public bool InHeader => ReferenceEquals(Header, Before);

    public string Section => Header.FirstOrDefault()?.Text ?? "";

    /// <summary>Whether the colon after the setting's name has been passed.</summary>
    public bool InValue => Before.Exists(token => token.Type == COLON);

    /// <summary>The brackets that are open, the innermost first.</summary>
    public List<OpenBracket> Brackets => field ??= FindBrackets();

    /// <summary>Null within a comment.</summary>
    public static Cursor? At(string text, int offset)
    {
        // With a letter put in, there is always a token at the place, even on an empty line.
        var tokens = SyntaxReader.Lex(text.Insert(offset, "x"));
        var here = tokens.First(token => token.StopIndex >= offset);
        if (here.Type is not (NAME or TEXT or UNCLOSED_TEXT))
            return null;

        List<CommonToken>? previous = null,
            header = null;
        foreach (var line in LogicalLines.Of(tokens.FindAll(token => token.Type != COMMENT)))
        {
            if (line.IndexOf(here) is >= 0 and var index)
            {
                var (before, end) = (line[..index], here.Type == UNCLOSED_TEXT ? offset : here.StopIndex);
                return new(new(here.StartIndex, end - here.StartIndex), here.Type != NAME, header ?? before, before);
            }

            header = line[0].Type switch
            {
                OPEN_BRACE => previous ?? [],
                CLOSE_BRACE => null,
                _ => header,
            };
            previous = line;
        }

        return null;
    }

    /// <summary>The type of the token so many steps before the word.</summary>
    public int Back(int steps) => Before.TypeAt(Before.Count - steps);

    private List<OpenBracket> FindBrackets()
    {
        var open = new Stack<OpenBracket>();
        foreach (var (index, token) in Before.Index())
        {
            if (Tokens.Opens(token.Type))
            {
                var follows = Before.TypeAt(index - 1) == NAME && !Before[index - 1].Text.IsSpanWord();
                open.Push(new(index, token.Type == OPEN_ROUND && follows ? Before[index - 1].Text : null));
            }
            else if (Tokens.Closes(token.Type))
            {
                open.TryPop(out _);
            }
            else if (open.TryPeek(out var inner) && token.Type is COMMA or COLON)
            {
                if (token.Type == COMMA)
                    inner.Labels.Add(null);
                else
                    inner.Labels[^1] = Before[index - 1].Text;
            }
        }

        return [.. open];
    }
}

/// <param name="Index">Among the tokens before the cursor.</param>
/// <param name="Call">The name before a round bracket, or null for any other.</param>
internal sealed record OpenBracket(int Index, string? Call)
{
    /// <summary>Of each argument so far, with null for one that has none. The last is the one at the cursor.</summary>
    public List<string?> Labels { get; } = [null];
}
