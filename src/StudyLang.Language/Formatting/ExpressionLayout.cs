namespace StudyLang.Language;

/// <summary>
/// Writes an expression on one line where it fits and holds no comment. Otherwise it breaks the outermost part first,
/// and only where the language lets a setting go on.
/// </summary>
internal sealed class ExpressionLayout(Page page)
{
    /// <summary>What stands after a colon.</summary>
    public void Value(ExpressionSyntax value)
    {
        var text = value.ToText();
        var hasComment = page.HasCommentBefore(value.Place.End());
        var hangs = value is CallSyntax or ListSyntax or OptionalSyntax or GroupSyntax && !page.HasCommentBefore(value.Place.Start);
        var staysWhole = value is TextSyntax && text.Contains('\n', StringComparison.Ordinal) && !hasComment;
        if (hangs || staysWhole || (!hasComment && page.Fits(text, 1)))
            page.Write(" ");
        else
            page.NewLine(value.Place.Start, page.Depth + 1);
        Write(value, 0);
    }

    /// <param name="after">How many characters will follow on its last line.</param>
    public void Write(ExpressionSyntax syntax, int after)
    {
        var text = syntax.ToText();
        if (!page.HasCommentBefore(syntax.Place.End()) && page.Fits(text, after))
        {
            page.Write(text);
            return;
        }

        switch (syntax)
        {
            case ListSyntax { Items.Count: > 0 } list when list.Items.All(IsShort):
                Fill(list);
                break;
            case ListSyntax list:
                Bracket(list, "[", [.. list.Items.Select(item => new ArgumentSyntax(null, item))], ",", "]");
                break;
            case CallSyntax call:
                Bracket(call, call.Name.Text + "(", call.Arguments, ",", ")");
                break;
            case GroupSyntax group:
                Bracket(group, "(", [new(null, group.Inner)], "", ")");
                break;
            case InfixSyntax { Operator: >= Operator.Equal and <= Operator.In } comparison:
                Write(comparison.Left, comparison.Sign.Length + 3);
                page.Write($" {comparison.Sign} ");
                Write(comparison.Right, after);
                break;
            case InfixSyntax infix:
                Chain(infix, page.Depth, after);
                break;
            case IfSyntax choice:
                Choice(choice, page.Depth, after);
                break;
            case SpanSyntax span:
                Span(span, page.Depth, after);
                break;
            case PrefixSyntax prefix:
                Around(prefix.Operator == Operator.Not ? "not " : "-", prefix.Operand, "", after);
                break;
            case MissingTestSyntax test:
                Around("", test.Operand, test.Negated ? " is not missing" : " is missing", after);
                break;
            case OptionalSyntax optional:
                Around("", optional.Type, "?", after);
                break;
            case LevelSyntax level:
                Around("", level.Category, $"[{level.Level.ToText()}]", after);
                break;
            default:
                page.Write(text);
                break;
        }
    }

    /// <summary>Writes a comma and moves on to the next of several short things, on the same line if there is room.</summary>
    public void NextInRow(ExpressionSyntax item, int depth)
    {
        page.Write(",");
        if (!page.HasCommentBefore(item.Place.Start) && page.Fits(item.ToText(), 2))
            page.Write(" ");
        else
            page.NewLine(item.Place.Start, depth);
    }

    private static bool IsShort(ExpressionSyntax item) =>
        item is LiteralSyntax or TextSyntax or NameSyntax or PrefixSyntax { Operand: LiteralSyntax };

    private static int Precedence(Operator op) =>
        op switch
        {
            Operator.Subtract => (int)Operator.Add,
            Operator.Divide => (int)Operator.Multiply,
            _ => (int)op,
        };

    private void Around(string before, ExpressionSyntax inner, string behind, int after)
    {
        page.Write(before);
        Write(inner, behind.Length + after);
        page.Write(behind);
    }

    private void Bracket(ExpressionSyntax whole, string open, Items<ArgumentSyntax> items, string separator, string close)
    {
        var depth = page.Depth;
        page.Write(open);
        foreach (var (label, value) in items)
        {
            page.NewLine((label ?? value).Place.Start, depth + 1);
            Around(label is null ? "" : $"{label.Text}: ", value, separator, 0);
        }

        if (items.Count > 0 || page.HasCommentBefore(whole.Place.End()))
            page.NewLine(whole.Place.End(), depth, commentDepth: depth + 1);
        page.Write(close);
    }

    /// <summary>Codes and cuts fill their lines, unless they have comments: then each has its own.</summary>
    private void Fill(ListSyntax list)
    {
        var (depth, oneEach) = (page.Depth, page.HasCommentBefore(list.Place.End()));
        if (oneEach)
        {
            Bracket(list, "[", [.. list.Items.Select(item => new ArgumentSyntax(null, item))], ",", "]");
            return;
        }

        page.Write("[");
        page.NewLine(list.Items[0].Place.Start, depth + 1);
        foreach (var (index, item) in list.Items.Index())
        {
            if (index > 0)
                NextInRow(item, depth + 1);
            page.Write(item.ToText());
        }

        page.Write(",");
        page.NewLine(list.Place.End(), depth);
        page.Write("]");
    }

    /// <summary>A line may start with <c>and</c> or <c>or</c>. Any other operator has to end the line before.</summary>
    private void Chain(InfixSyntax infix, int depth, int after)
    {
        var leads = infix.Operator is Operator.And or Operator.Or;
        if (infix.Left is InfixSyntax left && Precedence(left.Operator) == Precedence(infix.Operator))
            Chain(left, depth, leads ? 0 : 2);
        else
            Write(infix.Left, leads ? 0 : 2);
        if (!leads)
            page.Write($" {infix.Sign}");
        Continue(leads ? $"{infix.Sign} " : "", infix.Right, depth, after);
    }

    private void Choice(IfSyntax choice, int depth, int after)
    {
        var head = $"if {choice.Condition.ToText()} then {choice.Then.ToText()}";
        if (!page.HasCommentBefore(choice.Then.Place.End()) && page.Fits(head, 0))
        {
            page.Write(head);
        }
        else
        {
            Around("if ", choice.Condition, "", 0);
            Continue("then ", choice.Then, depth, 0);
        }

        page.NewLine(choice.Else.Place.Start, depth);
        page.Write("else ");
        if (choice.Else is IfSyntax next)
            Choice(next, depth, after);
        else
            Write(choice.Else, after);
    }

    private void Span(SpanSyntax span, int depth, int after)
    {
        var bounds = span with { Where = null };
        if (span.Where is not null && !page.HasCommentBefore(span.Place.End()) && page.Fits(bounds.ToText(), 0))
        {
            page.Write(bounds.ToText());
        }
        else
        {
            Around(span.IncludesStart ? "from " : "after ", span.Start, "", 0);
            if (span.End is not null)
                Continue(span.IncludesEnd ? "through " : "before ", span.End, depth, after);
        }

        if (span.Where is not null)
            Continue("where ", span.Where, depth, after);
    }

    private void Continue(string word, ExpressionSyntax part, int depth, int after)
    {
        page.NewLine(part.Place.Start, depth);
        Around(word, part, "", after);
    }
}
