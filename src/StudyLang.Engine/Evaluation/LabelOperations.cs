using StudyLang.Data;
using StudyLang.Plan;

namespace StudyLang.Engine.Evaluation;

/// <summary>Operators and functions on texts and categories. Each looks at a label once, however many rows have it.</summary>
internal static class LabelOperations
{
    public static Column Apply(Operation operation, Func<Expression, Column> evaluate)
    {
        var arguments = operation.Arguments;
        var first = evaluate(arguments[0]);
        switch (operation.Operator)
        {
            case Operator.Category:
                return arguments[0].Type.Kind == TypeKind.Category ? first : Categorise(first, arguments[0].Type);
            case Operator.In:
                return Test(first, Texts(arguments).ToHashSet().Contains);
            case Operator.StartsWith:
                var prefixes = Texts(arguments).ToHashSet().GetAlternateLookup<ReadOnlySpan<char>>();
                int[] lengths = [.. prefixes.Set.Select(prefix => prefix.Length).Distinct()];
                return Test(first, label =>
                    Array.Exists(lengths, length => length <= label.Length && prefixes.Contains(label.AsSpan(0, length)))
                );
            case Operator.Equal when arguments[1] is TextConstant text:
                return first.Labels is Items<string> levels
                    ? new(Columnwise.Combine(Operator.Equal, first.Values, [levels.IndexOf(text.Value)]))
                    : Test(first, label => label == text.Value);
            case Operator.If:
                var (branches, labels) = Align([evaluate(arguments[1]), evaluate(arguments[2])], operation.Type);
                return new(Columnwise.Choose(first.Values, branches[0], branches[1]), labels);
            default:
                var (codes, shared) = Align([first, .. arguments.Skip(1).Select(evaluate)], operation.Type);
                var values = codes.Aggregate((left, right) => Columnwise.Combine(operation.Operator, left, right));
                return new(values, operation.Type.IsLabelled ? shared : null);
        }
    }

    /// <summary>The values that occur, as levels in natural order. A category keeps the order of its own.</summary>
    public static Column Categorise(Column column, StudyType type)
    {
        var occurring = column
            .Values.Where(value => !double.IsNaN(value))
            .Distinct()
            .Select(value => (Value: value, Label: column.Labels?[(int)value] ?? ExpressionText.ValueText(value, type)));
        var levels = (
            type.Kind == TypeKind.Text
                ? occurring.OrderBy(level => level.Label, NaturalOrder.Comparer)
                : occurring.OrderBy(level => level.Value)
        ).ToList();
        var codes = levels.Index().ToDictionary(level => level.Item.Value, level => (double)level.Index);
        return new(
            Array.ConvertAll(column.Values, value => double.IsNaN(value) ? value : codes[value]),
            [.. levels.Select(level => level.Label)]
        );
    }

    /// <summary>A value as levels: those that its type declares, or else those that occur.</summary>
    public static Column AsLevels(Column column, StudyType type) =>
        type.Kind == TypeKind.Flag ? new(column.Values, ["no", "yes"])
        : type.Levels is not null ? column
        : Categorise(column, type);

    private static IEnumerable<string> Texts(Items<Expression> arguments) =>
        arguments.Skip(1).Select(argument => ((TextConstant)argument).Value);

    private static Column Test(Column column, Func<string, bool> holds) =>
        new(Recode(column.Values, [.. column.Labels!.Select(label => holds(label) ? 1.0 : 0)]));

    /// <summary>Recodes columns to one list of labels: the result's levels where it declares them, and then all others.</summary>
    private static (double[][] Codes, string[] Labels) Align(Column[] columns, StudyType result)
    {
        var found = columns.SelectMany(column => column.Labels ?? []);
        var order = result.Kind == TypeKind.Text ? StringComparer.Ordinal : NaturalOrder.Comparer;
        string[] labels = [.. (result.Levels ?? []).Concat(found.Order(order)).Distinct()];
        var codes = labels.Index().ToDictionary(label => label.Item, label => (double)label.Index);
        return (
            Array.ConvertAll(columns, column => Recode(column.Values, [.. (column.Labels ?? []).Select(label => codes[label])])),
            labels
        );
    }

    private static double[] Recode(double[] values, double[] byCode) =>
        Array.ConvertAll(values, value => double.IsNaN(value) ? value : byCode[(int)value]);
}
