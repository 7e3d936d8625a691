namespace StudyLang.Language;

// Model terms, and the values that people are matched or stratified on.
internal sealed partial class Binder
{
    private Items<Term>? Terms(ExpressionSyntax? syntax) => All(ListItems(syntax).Select(item => Term(item)));

    private Items<Factor>? Factors(ExpressionSyntax? syntax, Func<StudyType, bool>? fits = null, string wanted = "") =>
        All(ListItems(syntax).Select(item => Factor(item, Typed(item, Scope.Person, fits ?? (_ => true), wanted))));

    private Factor? Factor(ExpressionSyntax syntax, Expression? value) =>
        value is null ? null
        : value.IsConstant() ? log.Refuse<Factor>(Mistake.ConstantTerm(syntax))
        : new(syntax.ToText(), value);

    private Factor? OrderedFactor(ExpressionSyntax syntax) => Factor(syntax, Ordered(syntax, Scope.Person));

    private Term? Term(ExpressionSyntax syntax)
    {
        var definition = Definition(syntax);
        if (!IsCallOf(SignatureKind.Term, definition))
            return ValueTerm(syntax);
        return syntax is NameSyntax name
            ? Once($"term {name.Text}", name.Place, () => TermCall(name.Text, definition))
            : TermCall(syntax.ToText(), definition);
    }

    private ValueTerm? ValueTerm(ExpressionSyntax syntax) =>
        Factor(syntax, Value(syntax, Scope.Person)) switch
        {
            null => null,
            { Value.Type: { IsTime: true } type } => log.Refuse<ValueTerm>(Mistake.TimeAsTerm(syntax, type)),
            { Value: ColumnValue { Type.Kind: TypeKind.Text } } => log.Refuse<ValueTerm>(
                Mistake.WrongType(syntax, StudyType.Text, "a number, a flag or a category", "Declare the column as `category`.")
            ),
            var (name, value) => new(name, value),
        };

    private Term? TermCall(string name, ExpressionSyntax call)
    {
        var arguments = Call(SignatureKind.Term, call, "a term")!;
        if (arguments.Owner == "interaction")
        {
            if (All([Term(arguments.Needed("a")), Term(arguments.Needed("b"))]) is not [var left, var right])
                return null;
            return left.Inputs.Concat(right.Inputs).Skip(Limits.Nesting).Any()
                ? log.Refuse<Term>(Mistake.TooLarge(call.Place, "values in this interaction", Limits.Nesting))
                : new InteractionTerm(name, left, right);
        }

        if (arguments.Owner == "trend_within")
        {
            return Term(arguments.Needed("groups")) switch
            {
                null => null,
                QuantilesTerm groups => groups with { Name = name, Trend = true },
                _ => log.Refuse<Term>(Mistake.OutOfRange(arguments.Needed("groups"), "`quantiles(x, n)`")),
            };
        }

        var of = OrderedFactor(arguments.Needed("x"));
        var size = arguments.Owner switch
        {
            "polynomial" => Count(arguments["degree"], 1, 10),
            "quantiles" => Count(arguments["n"], 2, Limits.Coefficients),
            _ => arguments.OneOf("df", "knots") == "df" ? Count(arguments["df"], 3, Limits.Coefficients) : null,
        };
        return (arguments.Owner, size) switch
        {
            _ when of is null => null,
            ("polynomial", { } degree) => new PolynomialTerm(name, of, degree),
            ("quantiles", { } groups) => new QuantilesTerm(name, of, groups, Trend: false),
            ("spline", { } df) => new SplineTerm(name, of, df, []),
            _ => arguments["knots"] is { } written && Rising(written, of.Value.Type) is { } knots
                ? new SplineTerm(name, of, null, knots)
                : null,
        };
    }

    private Caliper? Caliper(ExpressionSyntax syntax)
    {
        if (
            Call(SignatureKind.Caliper, Definition(syntax), "a caliper") is not { } arguments
            || OrderedFactor(arguments.Needed("x")) is not { } factor
        )
        {
            return null;
        }

        var width = ConstantLike(arguments["width"], factor.Value.Type.IsTime ? StudyType.Duration : StudyType.Number);
        if (width?.Value < 0)
            return log.Refuse<Caliper>(Mistake.OutOfRange(arguments.Needed("width"), "a width of zero or more"));
        return width is null || Fixed(factor.Value, arguments.Needed("x"), "a caliper's value") is null ? null : new(factor, width);
    }
}
