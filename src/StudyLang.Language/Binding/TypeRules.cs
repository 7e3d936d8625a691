using static StudyLang.Plan.TypeKind;

namespace StudyLang.Language;

/// <summary>Which types and units go together, and what comes of them.</summary>
internal static class TypeRules
{
    public static bool IsNumeric(this StudyType type) => type.Kind is Number or Flag;

    /// <summary>A length of time, or a place on a scale that has no calendar.</summary>
    public static bool IsLength(this StudyType type) => type.Kind is Day or Duration;

    public static bool IsMissing(this Expression value) => value is Constant { Value: double.NaN };

    public static bool AreAlike(StudyType a, StudyType b) =>
        a.Kind == b.Kind || (a.IsNumeric() && b.IsNumeric()) || (a.IsLength() && b.IsLength()) || (a.IsLabelled && b.IsLabelled);

    public static string Described(this StudyType type) =>
        type.Kind switch
        {
            Flag => "a flag (true or false)",
            Day => "a whole number of days",
            var kind => $"a {kind.ToString().ToLowerInvariant()}",
        };

    /// <summary>Null where the operator does not take these.</summary>
    public static StudyType? OfArithmetic(Operator op, Expression left, Expression right)
    {
        var (a, b) = (left.Type, right.Type);
        return op switch
        {
            _ when a.IsNumeric() && b.IsNumeric() => StudyType.Number,
            Operator.Add or Operator.Subtract when a.IsLength() && b.IsLength() => Common([left, right]),
            Operator.Add or Operator.Subtract when a.Kind == Date && b.IsLength() => StudyType.Date,
            Operator.Add when a.IsLength() && b.Kind == Date => StudyType.Date,
            Operator.Subtract when a.Kind == Date && b.Kind == Date => StudyType.Day,
            Operator.Multiply or Operator.Divide when a.IsLength() && b.IsNumeric() => StudyType.Duration,
            Operator.Multiply when a.IsNumeric() && b.IsLength() => StudyType.Duration,
            Operator.Divide when a.IsLength() && b.IsLength() => StudyType.Number,
            _ => null,
        };
    }

    /// <summary>The type that holds any of these values, which are alike or missing.</summary>
    public static StudyType Common(IEnumerable<Expression> values)
    {
        var present = values.Where(value => !value.IsMissing()).ToList();
        if (present.Count == 0)
            return StudyType.Number;
        var first = present[0].Type;
        if (present.TrueForAll(value => value.Type == first))
            return first;
        if (first.IsNumeric())
            return StudyType.Number;
        if (first.IsLength())
            return present.TrueForAll(IsWhole) ? StudyType.Day : StudyType.Duration;
        if (present.Exists(value => value is not TextConstant && value.Type.Levels is null))
            return StudyType.OpenCategory;
        var declared = present.SelectMany(value => value.Type.Levels ?? []);
        return new(Category, [.. declared.Concat(present.OfType<TextConstant>().Select(text => text.Value)).Distinct()]);
    }

    /// <summary>Whether a duration is written in months or years, which are steps of the calendar beside a date.</summary>
    public static bool IsCalendarStep(Expression duration) =>
        duration.Unnamed() switch
        {
            Constant constant => constant.Unit.Value >= TimeUnit.Months,
            Operation { Operator: Operator.Multiply or Operator.Negate or Operator.If } operation => operation.Arguments.Any(
                IsCalendarStep
            ),
            _ => false,
        };

    private static bool IsWhole(Expression value) =>
        value.Type.Kind == Day || (value is Constant constant && double.IsInteger(constant.Value));
}
