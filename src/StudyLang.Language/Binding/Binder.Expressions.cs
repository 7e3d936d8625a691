namespace StudyLang.Language;

// Expressions and their operators.
internal sealed partial class Binder
{
    private readonly Dictionary<Expression, (long Size, int Depth)> measures = new(ReferenceEqualityComparer.Instance);
    private int depth;

    private Expression? Value(ExpressionSyntax syntax, Scope scope)
    {
        if (depth > Limits.ExpandedDepth)
            return TooDeep(syntax);
        depth++;
        var value = syntax switch
        {
            BrokenSyntax => null,
            LiteralSyntax literal => literal.Value,
            TextSyntax text => new TextConstant(text.Value),
            NameSyntax name => Name(name, scope),
            WordSyntax word => Word(word, scope),
            ColumnSyntax column => Qualified(column, scope),
            GroupSyntax group => Value(group.Inner, scope),
            LevelSyntax level => Level(level, scope),
            PrefixSyntax prefix => Prefix(prefix, scope),
            InfixSyntax infix => Infix(infix, scope),
            MissingTestSyntax test => MissingTest(test, scope),
            IfSyntax choice => If(choice, scope),
            CallSyntax call => Function(call, scope),
            _ => log.Refuse<Expression>(
                Mistake.NotAValue(
                    syntax,
                    syntax is ListSyntax ? "a list"
                        : syntax is SpanSyntax ? "a span"
                        : "a column's type"
                )
            ),
        };
        depth--;
        return value is null
            ? null
            : Measure(value) switch
            {
                { Size: > Limits.ExpandedExpression } => log.Refuse<Expression>(
                    Mistake.TooLarge(syntax.Place, "operations here, with the variables written out", Limits.ExpandedExpression)
                ),
                { Depth: > Limits.ExpandedDepth } => TooDeep(syntax),
                _ => value,
            };
    }

    private Expression? TooDeep(ExpressionSyntax syntax) =>
        log.Refuse<Expression>(Mistake.TooLarge(syntax.Place, "operations here that each wait for the next", Limits.ExpandedDepth));

    /// <summary>Variables that each use the last one twice would double the engine's work with every line.</summary>
    private (long Size, int Depth) Measure(Expression value)
    {
        if (value.IsConstant())
            return (0, 0);
        if (measures.TryGetValue(value, out var known))
            return known;
        var (size, deepest) = (1L, 0);
        foreach (var part in value.Operands.Concat(Dependencies.Inner(value).OfType<Expression>()))
        {
            var own = Measure(part);
            (size, deepest) = (size + own.Size, Math.Max(deepest, own.Depth));
        }

        return measures[value] = (size, deepest + 1);
    }

    private Expression? Typed(ExpressionSyntax syntax, Scope scope, Func<StudyType, bool> fits, string wanted) =>
        Value(syntax, scope) switch
        {
            null => null,
            var value when fits(value.Type) => value,
            var value => log.Refuse<Expression>(
                value.Type.Kind == TypeKind.Number && fits(StudyType.Duration) ? Mistake.NeedsUnit(syntax)
                : value.Type.IsLength() && fits(StudyType.Number)
                    ? Mistake.WrongType(syntax, value.Type, wanted, "Divide it by a unit, as in `x / 1 year`.")
                : fits(StudyType.Flag) && !fits(StudyType.Number)
                    ? Mistake.WrongType(syntax, value.Type, wanted, "Compare it with a value, or declare the column as `flag`.")
                : Mistake.WrongType(syntax, value.Type, wanted)
            ),
        };

    private Expression? Condition(ExpressionSyntax syntax, Scope scope) =>
        Typed(syntax, scope, type => type.Kind == TypeKind.Flag, "a condition");

    private Expression? Numeric(ExpressionSyntax syntax, Scope scope) => Typed(syntax, scope, TypeRules.IsNumeric, "a number");

    private Expression? Ordered(ExpressionSyntax syntax, Scope scope) =>
        Typed(syntax, scope, type => !type.IsLabelled, "a number or a time");

    /// <summary>A number or a length of time, with an operator that keeps its unit.</summary>
    private Expression? Signed(Operator op, ExpressionSyntax syntax, Scope scope) =>
        Typed(syntax, scope, type => type.IsNumeric() || type.IsLength(), "a number or a duration") is { } value
            ? Folding.Apply(op, [value], value.Type.IsNumeric() ? StudyType.Number : value.Type)
            : null;

    private Expression? Prefix(PrefixSyntax syntax, Scope scope) =>
        syntax.Operator == Operator.Negate ? Signed(Operator.Negate, syntax.Operand, scope)
        : Condition(syntax.Operand, scope) is { } flag ? Folding.Apply(Operator.Not, [flag], StudyType.Flag)
        : null;

    private Expression? MissingTest(MissingTestSyntax syntax, Scope scope)
    {
        if (Value(syntax.Operand, scope) is not { } value)
            return null;
        var test = Folding.Apply(Operator.IsMissing, [value], StudyType.Flag);
        return syntax.Negated ? Folding.Apply(Operator.Not, [test], StudyType.Flag) : test;
    }

    private Expression? Level(LevelSyntax syntax, Scope scope)
    {
        var category = Typed(syntax.Category, scope, type => type.IsLabelled, "a category or an exposure");
        var level = new TextConstant(syntax.Level.LevelText());
        return category is not null && HasLevel(category, syntax.Category, level, syntax.Level)
            ? Folding.Apply(Operator.Equal, [category, level], StudyType.Flag)
            : null;
    }

    private bool HasLevel(Expression category, ExpressionSyntax categorySyntax, Expression level, ExpressionSyntax levelSyntax)
    {
        if (level is TextConstant named && levelSyntax.LevelText() == named.Value)
            UseWindow(category, levelSyntax);
        if (level is not TextConstant text || category.Type.Levels is not { } levels || levels.Contains(text.Value))
            return true;
        log.Add(Mistake.UnknownLevel(levelSyntax, text.Value, categorySyntax.ToText(), levels));
        return false;
    }

    private Expression? If(IfSyntax syntax, Scope scope) =>
        (Condition(syntax.Condition, scope), Alike("if", [syntax.Then, syntax.Else], scope)) is ({ } condition, { } values)
            ? Folding.Apply(Operator.If, [condition, .. values], values[0].IsMissing() ? values[0].Type : TypeRules.Common(values))
            : null;

    /// <summary>Values that one type can hold. A <c>missing</c> among them takes that type.</summary>
    private Items<Expression>? Alike(string sign, List<ExpressionSyntax> written, Scope scope)
    {
        if (All(written.Select(syntax => Value(syntax, scope))) is not { } values)
            return null;
        var present = values.Zip(written).Where(pair => !pair.First.IsMissing()).ToList();
        foreach (var (value, syntax) in present.Where(pair => !TypeRules.AreAlike(present[0].First.Type, pair.First.Type)))
        {
            return log.Refuse<Items<Expression>>(Mismatch(sign, present[0].Second, present[0].First, syntax, value));
        }

        var type = TypeRules.Common(values);
        return [.. values.Select(value => value.IsMissing() ? new Constant(double.NaN, type) : value)];
    }

    private static Diagnostic Mismatch(
        string sign,
        ExpressionSyntax leftSyntax,
        Expression left,
        ExpressionSyntax rightSyntax,
        Expression right
    )
    {
        bool LacksUnit(Expression number, Expression time) =>
            number.Type.Kind == TypeKind.Number
            && sign is not ("*" or "/" or "^")
            && (time.Type.IsLength() || (time.Type.IsTime && sign is "+" or "-"));
        return LacksUnit(right, left) ? Mistake.NeedsUnit(rightSyntax)
            : LacksUnit(left, right) ? Mistake.NeedsUnit(leftSyntax)
            : Mistake.CannotCombine(rightSyntax.Place, sign, left.Type, right.Type);
    }

    private Expression? Infix(InfixSyntax syntax, Scope scope)
    {
        switch (syntax.Operator)
        {
            case Operator.And or Operator.Or:
                return All([Condition(syntax.Left, scope), Condition(syntax.Right, scope)]) is { } flags
                    ? Folding.Apply(syntax.Operator, flags, StudyType.Flag)
                    : null;
            case Operator.In:
                return Among(syntax, scope);
            case >= Operator.Equal and <= Operator.GreaterOrEqual:
                return Comparison(syntax, scope);
        }

        if (All([Value(syntax.Left, scope), Value(syntax.Right, scope)]) is not [var left, var right])
            return null;
        if (TypeRules.OfArithmetic(syntax.Operator, left, right) is not { } type)
        {
            return log.Refuse<Expression>(Mismatch(syntax.Sign, syntax.Left, left, syntax.Right, right));
        }

        var (date, step, stepSyntax) = left.Type.Kind == TypeKind.Date ? (left, right, syntax.Right) : (right, left, syntax.Left);
        if (type.Kind != TypeKind.Date || !TypeRules.IsCalendarStep(step))
            return Folding.Apply(syntax.Operator, [left, right], type);

        var count = step is Constant constant ? Math.Round(constant.Value / Days.In(constant.Unit.Value), 9) : double.NaN;
        if (!double.IsInteger(count) || Math.Abs(count) > 100_000)
            return log.Refuse<Expression>(Mistake.CalendarStep(stepSyntax));
        var months = count * (((Constant)step).Unit.Value == TimeUnit.Years ? 12 : 1) * (syntax.Operator == Operator.Add ? 1 : -1);
        return Folding.Apply(Operator.AddMonths, [date, new Constant(months + 0, StudyType.Number)], type);
    }

    private Expression? Comparison(InfixSyntax syntax, Scope scope)
    {
        if (Alike(syntax.Sign, [syntax.Left, syntax.Right], scope) is not [var left, var right])
            return null;
        if (syntax.Left is LiteralSyntax { Value.Value: double.NaN } || syntax.Right is LiteralSyntax { Value.Value: double.NaN })
        {
            return log.Refuse<Expression>(Mistake.ComparedWithMissing(syntax.Place));
        }

        if (left.Type.IsLabelled && syntax.Operator is not (Operator.Equal or Operator.NotEqual))
        {
            return log.Refuse<Expression>(Mistake.CannotCombine(syntax.Place, syntax.Sign, left.Type, right.Type));
        }

        if (!HasLevel(left, syntax.Left, right, syntax.Right) || !HasLevel(right, syntax.Right, left, syntax.Left))
            return null;
        return Folding.Apply(syntax.Operator, left is TextConstant ? [right, left] : [left, right], StudyType.Flag);
    }

    private Expression? Among(InfixSyntax syntax, Scope scope)
    {
        var written = ListItems(syntax.Right);
        if (written.Count == 0)
            return log.Refuse<Expression>(Mistake.OutOfRange(syntax.Right, "a list of at least one value"));
        if (Alike("in", [syntax.Left, .. written], scope) is not { } values)
            return null;
        var items = All(
            values
                .Skip(1)
                .Zip(written, (item, own) => item.IsMissing() ? log.Refuse<Expression>(Mistake.ComparedWithMissing(own.Place))
                    : !item.IsConstant() ? log.Refuse<Expression>(Mistake.NotConstant(own))
                    : HasLevel(values[0], syntax.Left, item, own) ? item
                    : null)
        );
        return items is null ? null : Folding.Apply(Operator.In, [values[0], .. InOneOrder(items)], StudyType.Flag);
    }

    /// <summary>The order of a list that is only searched is no part of its meaning.</summary>
    private static IEnumerable<Expression> InOneOrder(IEnumerable<Expression> constants) =>
        constants
            .Distinct()
            .OrderBy(item => (item as Constant)?.Value)
            .ThenBy(item => (item as TextConstant)?.Value, StringComparer.Ordinal);
}
