namespace StudyLang.Language;

// Functions that give one value for each row.
internal sealed partial class Binder
{
    private Expression? Function(CallSyntax call, Scope scope)
    {
        if (scope.Draws is { } draws && (IsCallOf(SignatureKind.Distribution, call) || IsCallOf(SignatureKind.Mechanism, call)))
        {
            return Draw(call, draws, scope);
        }

        if (Catalogue.Find(SignatureKind.Function, call.Name.Text) is null)
            return NoFunction(call);
        var arguments = Call(SignatureKind.Function, call, "a function")!;
        Expression? OfOne(Operator op, Expression? value, StudyType type) => value is null ? null : Folding.Apply(op, [value], type);
        Expression? OfNumber(Operator op) => OfOne(op, Numeric(arguments.Needed("x"), scope), StudyType.Number);
        Expression? OfDate(Operator op) =>
            OfOne(op, Typed(arguments.Needed("date"), scope, type => type.Kind == TypeKind.Date, "a date"), StudyType.Number);
        return arguments.Owner switch
        {
            "min" => OneOfSeveral(Operator.Min, arguments, scope),
            "max" => OneOfSeveral(Operator.Max, arguments, scope),
            "first_of" => OneOfSeveral(Operator.FirstOf, arguments, scope),
            "abs" => Signed(Operator.Abs, arguments.Needed("x"), scope),
            "sqrt" => OfNumber(Operator.Sqrt),
            "log" => OfNumber(Operator.Log),
            "exp" => OfNumber(Operator.Exp),
            "floor" => OfNumber(Operator.Floor),
            "year" => OfDate(Operator.Year),
            "month" => OfDate(Operator.Month),
            "category" => Value(arguments.Needed("x"), scope) is var x && x?.Type.Kind == TypeKind.Category
                ? x
                : OfOne(Operator.Category, x, StudyType.OpenCategory),
            "starts_with" => StartsWith(arguments, scope),
            "bands" => Bands(arguments, scope),
            "code_list" => CodeList(call) is BrokenSyntax ? null : log.Refuse<Expression>(Mistake.NotAValue(call, "a list")),
            _ => Query(arguments, scope),
        };
    }

    private Expression? NoFunction(CallSyntax call)
    {
        var home = Catalogue.Signatures.FirstOrDefault(signature => signature.Name == call.Name.Text)?.Kind switch
        {
            null => null,
            SignatureKind.Term => "among an estimator's terms, and is no part of an expression",
            SignatureKind.Caliper => "in `within:` of a nested design",
            SignatureKind.Design => "after `design NAME:`",
            SignatureKind.Estimator => "in an `estimators` section",
            SignatureKind.ColumnType => "in a `data` section",
            SignatureKind.Prevalence => "in `prevalence:` of `two_step`",
            _ => "in a column of a `simulate` section, outside any `effect`",
        };
        var known = Catalogue.Signatures.Where(signature =>
            signature.Kind is SignatureKind.Function or SignatureKind.Term or SignatureKind.Distribution or SignatureKind.Mechanism
        );
        return log.Refuse<Expression>(
            home is null
                ? Mistake.UnknownName(call.Name, "a function", known.Select(signature => signature.Name))
                : Mistake.Misplaced(call.Name.Place, call.Name.Text, home)
        );
    }

    private Expression? OneOfSeveral(Operator op, Arguments arguments, Scope scope)
    {
        List<ExpressionSyntax> written = [.. arguments.All("values").SelectMany(ListItems)];
        if (written.Count == 0 && arguments["values"] is { } empty)
            log.Add(Mistake.OutOfRange(empty, "a list of at least one value"));
        if (written.Count == 0 || Alike(arguments.Owner, written, scope) is not { } values)
            return null;
        var type = TypeRules.Common(values);
        return type.IsLabelled && op != Operator.FirstOf
            ? log.Refuse<Expression>(Mistake.WrongType(written[0], type, "a number or a time"))
            : Folding.Apply(op, values, type);
    }

    private Expression? StartsWith(Arguments arguments, Scope scope)
    {
        var text = Typed(arguments.Needed("text"), scope, type => type.IsLabelled, "a text");
        var prefixes = Texts(arguments.Needed("prefixes"));
        if (prefixes is not null && (prefixes.Count == 0 || prefixes.Contains("")))
        {
            return log.Refuse<Expression>(
                Mistake.OutOfRange(arguments.Needed("prefixes"), "a list of one or more prefixes, none of them empty")
            );
        }

        return text is null || prefixes is null
            ? null
            : Folding.Apply(
                Operator.StartsWith,
                [text, .. InOneOrder(prefixes.Select(prefix => new TextConstant(prefix)))],
                StudyType.Flag
            );
    }

    private Bands? Bands(Arguments arguments, Scope scope)
    {
        if (Ordered(arguments.Needed("x"), scope) is not { } value || Rising(arguments.Needed("cuts"), value.Type) is not { } cuts)
        {
            return null;
        }

        var cutStartsBand = value.Type.Kind != TypeKind.Duration || Scale != TimeScale.Continuous;

        // Levels name each cut in the largest unit that states it exactly, however it was written.
        var unit = ((TimeUnit[])[TimeUnit.Years, TimeUnit.Months]).FirstOrDefault(own =>
            cuts.All(cut => double.IsInteger(Math.Round(cut / Days.In(own), 9)))
        );
        var texts = cuts.Select(cut => ExpressionText.ValueText(cut, value.Type.IsNumeric() ? StudyType.Number : value.Type, unit))
            .ToList();
        Items<string> levels = cutStartsBand
            ? [$"under {texts[0]}", .. texts.Zip(texts.Skip(1), (low, high) => $"{low} to under {high}"), $"{texts[^1]} on"]
            : [$"up to {texts[0]}", .. texts.Zip(texts.Skip(1), (low, high) => $"over {low} to {high}"), $"over {texts[^1]}"];
        return new(value, cuts, cutStartsBand, new(TypeKind.Category, levels));
    }
}
