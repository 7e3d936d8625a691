using Antlr4.Runtime;
using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>Reports signs that the language lacks, and puts in what was meant, so that the rest of the line is still checked.</summary>
internal static class TokenRepairs
{
    /// <summary>Returns the tokens that the parser needs: no comments.</summary>
    public static List<CommonToken> Apply(List<CommonToken> tokens, DiagnosticLog log)
    {
        for (var i = 0; i < tokens.Count && !log.IsFull; i++)
        {
            var token = tokens[i];
            switch (token.Type)
            {
                case FOREIGN_SIGN:
                    var (type, meant) = Meaning(token.Text);
                    log.Add(
                        type == NEWLINE ? Mistake.TwoSettingsOnALine(token.Place()) : Mistake.ForeignSign(token.Place(), token.Text, meant)
                    );
                    (token.Type, token.Text) = (type, meant.Trim());
                    break;
                case FOREIGN_COMMENT:
                    log.Add(Mistake.ForeignSign(new(token.StartIndex, 2), "//", "#"));
                    token.Type = COMMENT;
                    break;
                case FOREIGN_TEXT:
                    (token.Type, token.Text) = (TEXT, SyntaxText.Quoted(token.Text[1..^1]));
                    log.Add(Mistake.ForeignQuotes(token.Place(), token.Text));
                    break;
                case UNCLOSED_TEXT:
                    var quotes = token.Text.StartsWith("\"\"\"", StringComparison.Ordinal) ? "\"\"\"" : "\"";
                    log.Add(Mistake.UnclosedText(new(token.StartIndex, quotes.Length), quotes));
                    break;
                case UNKNOWN when tokens.TypeAt(i - 1) != UNKNOWN:
                    log.Add(Mistake.UnknownCharacter(token.Place(), token.Text));
                    break;
                case OPEN_BRACE when tokens.TypeAt(i - 1) is IN or COLON or COMMA or OPEN_ROUND:
                    RepairList(tokens, i, log);
                    break;
            }
        }

        return tokens.FindAll(token => token.Type != COMMENT);
    }

    /// <summary>An equals sign is a colon after a setting's name or an argument's label, and otherwise a comparison.</summary>
    public static void RepairEqualsSigns(List<CommonToken> line, DiagnosticLog log)
    {
        var inCall = new Stack<bool>();
        var inValue = false;
        for (var i = 0; i < line.Count; i++)
        {
            var token = line[i];
            if (token.Type == ASSIGN)
            {
                var labels = inCall.TryPeek(out var call) ? call && line.TypeAt(i - 2) is OPEN_ROUND or COMMA : !inValue;
                (token.Type, token.Text) = labels ? (COLON, ":") : (EQUAL, "==");
                log.Add(Mistake.EqualsSign(token.Place(), token.Text));
            }

            if (Tokens.Opens(token.Type))
                inCall.Push(token.Type == OPEN_ROUND && line.TypeAt(i - 1) == NAME);
            if (Tokens.Closes(token.Type))
                inCall.TryPop(out _);
            inValue |= token.Type == COLON && inCall.Count == 0;
        }
    }

    private static void RepairList(List<CommonToken> tokens, int open, DiagnosticLog log)
    {
        var close = tokens.FindIndex(open + 1, token => token.Type is CLOSE_BRACE or OPEN_BRACE or NEWLINE or COLON);
        if (tokens.TypeAt(close) != CLOSE_BRACE)
            return;
        log.Add(Mistake.ListInBraces(tokens[open].Place().Through(tokens[close].Place())));
        (tokens[open].Type, tokens[close].Type) = (OPEN_SQUARE, CLOSE_SQUARE);
    }

    private static (int Type, string Text) Meaning(string sign) =>
        sign switch
        {
            "&" or "&&" => (AND, "and"),
            "|" or "||" => (OR, "or"),
            "!" => (NOT, "not "),
            "<>" or "~=" or "≠" => (NOT_EQUAL, "!="),
            "=<" or "≤" => (LESS_EQUAL, "<="),
            "=>" or "≥" => (GREATER_EQUAL, ">="),
            "===" => (EQUAL, "=="),
            "**" => (POWER, "^"),
            "×" => (TIMES, "*"),
            "%in%" => (IN, "in"),
            ";" => (NEWLINE, "\n"),
            _ => (MINUS, "-"),
        };
}
