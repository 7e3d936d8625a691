namespace StudyLang.Language;

internal abstract record ExpressionSyntax(TextPlace Place);

/// <summary>Stands for text whose mistake has been reported, so that nothing more is said of it.</summary>
internal sealed record BrokenSyntax(TextPlace Place) : ExpressionSyntax(Place);

internal sealed record NameSyntax(TextPlace Place, string Text) : ExpressionSyntax(Place);

/// <summary>A number, a duration, a date, <c>true</c>, <c>false</c> or <c>missing</c>.</summary>
internal sealed record LiteralSyntax(TextPlace Place, string Text, Constant Value) : ExpressionSyntax(Place);

internal sealed record TextSyntax(TextPlace Place, string Value) : ExpressionSyntax(Place);

internal sealed record ListSyntax(TextPlace Place, Items<ExpressionSyntax> Items) : ExpressionSyntax(Place);

internal sealed record CallSyntax(TextPlace Place, NameSyntax Name, Items<ArgumentSyntax> Arguments) : ExpressionSyntax(Place);

internal sealed record ArgumentSyntax(NameSyntax? Label, ExpressionSyntax Value);

/// <summary><c>table.column</c></summary>
internal sealed record ColumnSyntax(TextPlace Place, NameSyntax Table, NameSyntax Column) : ExpressionSyntax(Place);

/// <summary><c>vaccine[week1]</c> or <c>dose["1"]</c></summary>
internal sealed record LevelSyntax(TextPlace Place, ExpressionSyntax Category, ExpressionSyntax Level) : ExpressionSyntax(Place);

/// <summary>An expression in round brackets.</summary>
internal sealed record GroupSyntax(TextPlace Place, ExpressionSyntax Inner) : ExpressionSyntax(Place);

/// <summary><c>-x</c> or <c>not x</c></summary>
internal sealed record PrefixSyntax(TextPlace Place, Operator Operator, ExpressionSyntax Operand) : ExpressionSyntax(Place);

internal sealed record InfixSyntax(TextPlace Place, ExpressionSyntax Left, Operator Operator, string Sign, ExpressionSyntax Right)
    : ExpressionSyntax(Place);

/// <summary><c>x is missing</c> or <c>x is not missing</c></summary>
internal sealed record MissingTestSyntax(TextPlace Place, ExpressionSyntax Operand, bool Negated) : ExpressionSyntax(Place);

internal sealed record IfSyntax(TextPlace Place, ExpressionSyntax Condition, ExpressionSyntax Then, ExpressionSyntax Else)
    : ExpressionSyntax(Place);

/// <summary>
/// <c>from</c> or <c>after</c> a start, perhaps <c>through</c> or <c>before</c> an end, perhaps <c>where</c> a condition holds.
/// </summary>
internal sealed record SpanSyntax(TextPlace Place, ExpressionSyntax Start, bool IncludesStart, ExpressionSyntax? End, bool IncludesEnd)
    : ExpressionSyntax(Place)
{
    public ExpressionSyntax? Where { get; init; }
}

/// <summary>A column's type with a question mark.</summary>
internal sealed record OptionalSyntax(TextPlace Place, ExpressionSyntax Type) : ExpressionSyntax(Place);
