namespace StudyLang.Language;

/// <summary>Writes an expression on one line with standard spacing. Literals and brackets stay as they were written.</summary>
internal static class SyntaxText
{
    public static string ToText(this ExpressionSyntax syntax) =>
        syntax switch
        {
            NameSyntax name => name.Text,
            LiteralSyntax literal => literal.Text,
            TextSyntax text => Quoted(text.Value),
            ListSyntax list => $"[{string.Join(", ", list.Items.Select(ToText))}]",
            CallSyntax call => $"{call.Name.Text}({string.Join(", ", call.Arguments.Select(Write))})",
            ColumnSyntax column => $"{column.Table.Text}.{column.Column.Text}",
            LevelSyntax level => $"{level.Category.ToText()}[{level.Level.ToText()}]",
            GroupSyntax group => $"({group.Inner.ToText()})",
            PrefixSyntax prefix => (prefix.Operator == Operator.Not ? "not " : "-") + prefix.Operand.ToText(),
            InfixSyntax infix => $"{infix.Left.ToText()} {infix.Sign} {infix.Right.ToText()}",
            MissingTestSyntax test => test.Operand.ToText() + (test.Negated ? " is not missing" : " is missing"),
            IfSyntax choice => $"if {choice.Condition.ToText()} then {choice.Then.ToText()} else {choice.Else.ToText()}",
            SpanSyntax span => Write(span),
            OptionalSyntax optional => optional.Type.ToText() + "?",
            _ => "...",
        };

    /// <summary>The text, in brackets unless it can stand beside any operator without them.</summary>
    public static string ToOperandText(this ExpressionSyntax syntax) =>
        syntax is InfixSyntax or IfSyntax or MissingTestSyntax or PrefixSyntax ? $"({syntax.ToText()})" : syntax.ToText();

    public static string Quoted(string text) => text.AsSpan().ContainsAny('"', '\n') ? $"\"\"\"{text}\"\"\"" : $"\"{text}\"";

    /// <summary>What a name or a text says, as in a level; null for anything else.</summary>
    public static string? Label(this ExpressionSyntax? syntax) => (syntax as NameSyntax)?.Text ?? (syntax as TextSyntax)?.Value;

    /// <summary>The level that a name, a text or a number stands for.</summary>
    public static string LevelText(this ExpressionSyntax syntax) => syntax.Label() ?? syntax.ToText();

    private static string Write(ArgumentSyntax argument) =>
        argument.Label is null ? argument.Value.ToText() : $"{argument.Label.Text}: {argument.Value.ToText()}";

    private static string Write(SpanSyntax span) =>
        $"{(span.IncludesStart ? "from" : "after")} {span.Start.ToText()}"
        + (span.End is null ? "" : $" {(span.IncludesEnd ? "through" : "before")} {span.End.ToText()}")
        + (span.Where is null ? "" : $" where {span.Where.ToText()}");
}
