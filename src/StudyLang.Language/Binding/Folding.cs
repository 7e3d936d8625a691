namespace StudyLang.Language;

/// <summary>Works out what is constant, so that <c>1 week</c> and <c>3 days + 4 days</c> are one plan.</summary>
internal static class Folding
{
    public static bool IsConstant(this Expression value) => value is Constant or TextConstant;

    public static Expression Apply(Operator op, Items<Expression> arguments, StudyType type)
    {
        if (op == Operator.If && arguments[0] is Constant { Value: var holds })
        {
            var chosen = double.IsNaN(holds) ? new Constant(double.NaN, type) : arguments[holds == 1 ? 1 : 2];
            if (chosen is Constant constant)
                return constant with { Type = type };
            if (chosen is TextConstant || chosen.Type == type)
                return chosen;
        }

        if (arguments.All(argument => argument is Constant && !argument.Type.IsLabelled) && op is not (Operator.If or Operator.Category))
        {
            return OfNumbers(op, [.. arguments.Cast<Constant>()], type);
        }

        return
            arguments.All(argument => argument is TextConstant)
            && OfTexts(op, [.. arguments.Select(text => ((TextConstant)text).Value)]) is { } answer
            ? new Constant(answer ? 1 : 0, StudyType.Flag)
            : new Operation(op, arguments, type);
    }

    private static Constant OfNumbers(Operator op, Constant[] arguments, StudyType type)
    {
        var (first, rest) = (arguments[0].Value, arguments[1..].Select(argument => argument.Value));
        var value = op switch
        {
            Operator.In => double.IsNaN(first) ? first
            : rest.Contains(first) ? 1
            : 0,
            not (Operator.Min or Operator.Max or Operator.FirstOf) when arguments.Length == 1 => Arithmetic.Apply(op, first),
            _ => rest.Aggregate(first, (left, right) => Arithmetic.Apply(op, left, right)),
        };

        // The smallest unit among the parts can state the whole.
        var unit = arguments.Where(argument => argument.Type.IsLength()).Select(argument => argument.Unit.Value).DefaultIfEmpty().Min();
        return new(Arithmetic.Round(value, type.Kind), type) { Unit = type.IsLength() ? unit : TimeUnit.Days };
    }

    private static bool? OfTexts(Operator op, string[] texts) =>
        op switch
        {
            Operator.Equal or Operator.In => texts.Skip(1).Contains(texts[0]),
            Operator.NotEqual => texts[0] != texts[1],
            Operator.StartsWith => texts.Skip(1).Any(prefix => texts[0].StartsWith(prefix, StringComparison.Ordinal)),
            Operator.IsMissing => false,
            _ => null,
        };
}
