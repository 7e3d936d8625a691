using Antlr4.Runtime;
using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>Says what is wrong with one header or setting, in the words of its author.</summary>
internal static class LineChecks
{
    /// <summary>Unpaired brackets, and anything deep or long enough to overflow the parser's stack.</summary>
    public static Diagnostic? BeforeParsing(List<CommonToken> line)
    {
        var open = new Stack<CommonToken>();
        var (operators, conditionals) = (0, 0);
        for (var i = 0; i < line.Count; i++)
        {
            var token = line[i];
            if (Tokens.Opens(token.Type))
                open.Push(token);
            if (Tokens.Closes(token.Type))
            {
                if (!open.TryPop(out var opening))
                    return Mistake.StrayBracket(token.Place(), token.Text);
                if ((opening.Type == OPEN_ROUND) != (token.Type == CLOSE_ROUND))
                    return Unclosed(opening);
            }

            // A chain of `else if` is long, not deep. A minus sign on an item of a list is neither.
            conditionals +=
                token.Type == IF ? 1
                : token.Type == ELSE ? -1
                : 0;
            if (Tokens.IsOperator(token.Type) && !(token.Type == MINUS && line.TypeAt(i - 1) == COMMA))
                operators++;
            if (open.Count + Math.Max(conditionals, 0) > Limits.Nesting)
                return Mistake.NestedTooDeeply(token.Place());
            if (operators > Limits.Operators)
                return Mistake.TooManyOperators(token.Place());
        }

        return open.TryPop(out var unclosed) ? Unclosed(unclosed) : null;
    }

    /// <param name="at">The index of the token at which the parser stopped; the line's length for its end.</param>
    public static Diagnostic Explain(List<CommonToken> line, int at, bool isHeader)
    {
        var token = line[Math.Min(at, line.Count - 1)];
        var (type, place) = (line.TypeAt(at), token.Place());
        if (at == 0)
            return Mistake.NoNameAtStart(place, token.Text, isHeader);

        var previous = line[at - 1];
        var colon = line.FindIndex(other => other.Type == COLON);
        if (colon < 0 || at <= colon)
        {
            if (isHeader)
                return Mistake.BadHeaderWord(place, token.Text, Catalogue.Section(line[0].Text)?.Usage);
            return colon < 0
                ? Mistake.MissingColon(line[0].Place(), line[0].Text)
                : Mistake.BadKey(line[0].Place().Through(line[colon - 1].Place()));
        }

        if (previous.Type == IS || (previous.Type == NOT && line.TypeAt(at - 2) == IS))
            return Mistake.IsWithoutMissing(previous.Place());
        if (previous.Type == COMMA && Tokens.IsWord(type) && line.TypeAt(at + 1) == COLON)
        {
            return Mistake.TwoSettingsOnALine(previous.Place());
        }

        if (previous.Type == COMMA && type == NUMBER && line.TypeAt(at - 2) == NUMBER)
            return Mistake.CommaInNumber(previous.Place());
        if (previous.Type == COMMA && Depth(line, at) == 0 && at < line.Count)
            return Mistake.ListWithoutBrackets(previous.Place());
        if (!Tokens.EndsValue(previous.Type) && previous.Type != QUESTION)
        {
            return type == IF ? Mistake.IfNeedsBrackets(place) : Mistake.MissingValue(previous.Place(), previous.Text);
        }

        return AfterValue(line, at, colon)
            ?? Mistake.Unexpected(place, at < line.Count ? token.Text : null, previous.Text, Depth(line, at) > 0);
    }

    private static Diagnostic? AfterValue(List<CommonToken> line, int at, int colon)
    {
        var (type, previous) = (line.TypeAt(at), line[at - 1]);
        var token = line[Math.Min(at, line.Count - 1)];
        var place = token.Place();
        var inSpan = line.Take(at).Any(other => other.Type is FROM or AFTER);
        var opensSpan = line.TypeAt(colon + 1) is FROM or AFTER;
        return type switch
        {
            _ when Tokens.IsWord(type) && line.TypeAt(at + 1) == COLON && Depth(line, at) == 0 => Mistake.TwoSettingsOnALine(place),
            _ when Tokens.IsComparison(type) => Mistake.ChainedComparison(place),
            NOT when line.TypeAt(at + 1) == IN => Mistake.NotIn(place.Through(line[at + 1].Place())),
            THROUGH or BEFORE when !inSpan => Mistake.SpanWithoutStart(place, token.Text),
            WHERE when !opensSpan => Mistake.MisplacedWhere(place),
            NAME when inSpan && Spelling.Nearest(token.Text, ["through", "before", "where", "to", "until", "till"]) is { } word =>
                Mistake.UnknownSpanWord(place, token.Text, word is "through" or "before" or "where" ? word : null),
            NAME when Spelling.Nearest(token.Text, ["and", "or", "in", "is", "then", "else"]) is { } word && previous.Type != NUMBER =>
                Mistake.MisspeltKeyword(place, token.Text, word),
            NAME when previous.Type == NUMBER => Mistake.UnknownUnit(
                place,
                token.Text,
                Spelling.Nearest(token.Text, ContextualWords.UnitWords)
            ),
            NAME when ContextualWords.Unit(token.Text) is not null => Mistake.UnitAfterName(place, token.Text.TrimEnd('s')),
            _ when OpenConditional(line, at) is { } start && (at == line.Count || Tokens.Closes(type) || type is COMMA or ELSE) =>
                Mistake.IncompleteIf(start.Place()),
            _ => null,
        };
    }

    private static CommonToken? OpenConditional(List<CommonToken> line, int at)
    {
        var open = new Stack<CommonToken>();
        foreach (var token in line.Take(at))
        {
            if (token.Type == IF)
                open.Push(token);
            if (token.Type == ELSE)
                open.TryPop(out _);
        }

        return open.TryPeek(out var last) ? last : null;
    }

    private static int Depth(List<CommonToken> line, int at) =>
        line.Take(at)
            .Sum(token =>
                Tokens.Opens(token.Type) ? 1
                : Tokens.Closes(token.Type) ? -1
                : 0
            );

    private static Diagnostic Unclosed(CommonToken opening) =>
        Mistake.UnclosedBracket(opening.Place(), opening.Text, opening.Type == OPEN_ROUND ? ")" : "]");
}
