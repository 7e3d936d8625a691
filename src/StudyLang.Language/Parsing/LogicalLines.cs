using Antlr4.Runtime;
using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>Cuts the tokens into headers and settings, however many lines each takes. A brace is a line of its own.</summary>
internal static class LogicalLines
{
    public static IEnumerable<List<CommonToken>> Of(List<CommonToken> tokens)
    {
        var partners = Partners(tokens);
        var line = new List<CommonToken>();
        var (bracketEnd, unclosed, inValue) = (-1, false, false);
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i];
            if (token.Type is not (NEWLINE or OPEN_BRACE or CLOSE_BRACE))
            {
                line.Add(token);
                bracketEnd = Math.Max(bracketEnd, partners[i]);
                unclosed |= Tokens.Opens(token.Type) && partners[i] == 0;
                inValue |= Tokens.EndsKey(token.Type);
                continue;
            }

            if (token.Type == NEWLINE)
            {
                while (tokens.TypeAt(i + 1) == NEWLINE)
                    i++;
                if (line.Count == 0 || i < bracketEnd || GoesOn(line, inValue, tokens, i + 1))
                    continue;

                // With a bracket left open, the indentation is the best sign of where the setting was meant to end.
                if (unclosed && i + 1 < tokens.Count && tokens[i + 1].Column > line[0].Column)
                    continue;
            }

            if (line.Count > 0)
                yield return line;
            if (token.Type != NEWLINE)
                yield return [token];
            (line, unclosed, inValue) = ([], false, false);
        }

        if (line.Count > 0)
            yield return line;
    }

    private static bool GoesOn(List<CommonToken> line, bool inValue, List<CommonToken> tokens, int next)
    {
        var last = line[^1];
        if (!inValue)
            return last.Type == COMMA;
        if (StartsSetting(tokens, next))
            return false;
        return Tokens.IsOperator(last.Type)
            || last.Type is COLON or ASSIGN or THEN or ELSE
            || (
                ContextualWords.IsSpanJoint(last) && Tokens.EndsValue(line.TypeAt(line.Count - 2)) && !ContextualWords.IsSpanJoint(line[^2])
            )
            || tokens.TypeAt(next) is THEN or ELSE or AND or OR
            || (next < tokens.Count && ContextualWords.IsSpanJoint(tokens[next]));
    }

    /// <summary>A line that opens like <c>before:</c>, <c>before,</c> or <c>window w:</c> continues nothing.</summary>
    private static bool StartsSetting(List<CommonToken> tokens, int first) =>
        Tokens.IsWord(tokens.TypeAt(first))
        && (
            tokens.TypeAt(first + 1) is COLON or COMMA
            || (tokens.TypeAt(first + 1) is NAME or TEXT && tokens.TypeAt(first + 2) is COLON or OPEN_BRACE)
        );

    /// <summary>For each opening bracket the index of the one that closes it, and otherwise 0. No bracket reaches past a brace.</summary>
    private static int[] Partners(List<CommonToken> tokens)
    {
        var partners = new int[tokens.Count];
        var open = new Stack<int>();
        for (var i = 0; i < tokens.Count; i++)
        {
            var type = tokens[i].Type;
            if (Tokens.Opens(type))
                open.Push(i);
            else if (Tokens.Closes(type) && open.TryPop(out var opening))
                partners[opening] = i;
            else if (type is OPEN_BRACE or CLOSE_BRACE)
                open.Clear();
        }

        return partners;
    }
}
