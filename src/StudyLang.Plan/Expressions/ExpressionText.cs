using System.Globalization;

namespace StudyLang.Plan;

/// <summary>Writes an expression back in the study's language, for messages and reports.</summary>
internal static class ExpressionText
{
    private const int Conditional = 0,
        Negation = 3,
        Comparison = 4,
        Sum = 5,
        Sign = 7,
        Atom = 9;

    public static string ToText(this Expression expression) => Write(expression).Text;

    public static string ToText(this TimeSpanPlan span) =>
        $"{(span.IncludesStart ? "from" : "after")} {span.Start.ToText()}"
        + (span.End is null ? "" : $" {(span.IncludesEnd ? "through" : "before")} {span.End.ToText()}");

    /// <summary>A value of a type that has no labels.</summary>
    public static string ValueText(double value, StudyType type, TimeUnit unit = TimeUnit.Days) =>
        type.Kind switch
        {
            _ when double.IsNaN(value) => "missing",
            TypeKind.Flag => value == 0 ? "false" : "true",
            TypeKind.Date => Days.DateText(value),
            TypeKind.Day or TypeKind.Duration => Days.DurationText(value, unit),
            _ => (value + 0).ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant(),
        };

    private static (string Text, int Binding) Write(Expression expression) =>
        expression switch
        {
            Constant constant => (ValueText(constant.Value, constant.Type, constant.Unit.Value), constant.Value < 0 ? Sign : Atom),
            TextConstant text => ($"\"{text.Value}\"", Atom),
            ColumnValue column => (column.Column.Name, Atom),
            TimeValue => ("t", Atom),
            ExposureValue exposure => (exposure.Exposure.Name, Atom),
            Variable variable => (variable.Name, Atom),
            Bands bands => (
                $"bands({bands.Value.ToText()}, [{string.Join(", ", bands.Cuts.Select(cut => ValueText(cut, bands.Value.Type)))}])",
                Atom
            ),
            SimulatedValue simulated => (simulated.Text.Value, Atom),
            DoseNumber => ("dose_number", Atom),
            RecordQuery query => (
                Call(
                    query.Kind.ToString().ToLowerInvariant(),
                    query.Source,
                    ("at", query.At?.ToText()),
                    ("during", query.During?.ToText())
                ),
                Atom
            ),
            RecordAmount amount => (
                Call(
                    amount.Per is null ? "current" : "cumulative",
                    amount.Source,
                    ("amount", amount.Amount.ToText()),
                    ("during", amount.During.ToText()),
                    ("per", amount.Per?.ToText())
                ),
                Atom
            ),
            Operation operation => Write(operation.Operator, operation.Arguments),
            _ => throw new ArgumentOutOfRangeException(nameof(expression), expression, "An expression with no text."),
        };

    private static (string Text, int Binding) Write(Operator op, Items<Expression> arguments) =>
        op switch
        {
            Operator.Negate => ($"-{Within(arguments[0], Sign + 1)}", Sign),
            Operator.Not when arguments[0] is Operation { Operator: Operator.IsMissing } missing => (
                $"{Within(missing.Arguments[0], Sum)} is not missing",
                Comparison
            ),
            Operator.Not => ($"not {Within(arguments[0], Negation)}", Negation),
            Operator.IsMissing => ($"{Within(arguments[0], Sum)} is missing", Comparison),
            Operator.In => ($"{Within(arguments[0], Sum)} in [{List(arguments.Skip(1))}]", Comparison),
            Operator.If => ($"if {arguments[0].ToText()} then {arguments[1].ToText()} else {arguments[2].ToText()}", Conditional),
            Operator.AddMonths when arguments[1] is Constant { Value: var months } => (
                $"{Within(arguments[0], Sum)} {(months < 0 ? '-' : '+')} {MonthsText(Math.Abs(months))}",
                Sum
            ),
            Operator.Power => ($"{Within(arguments[0], Atom)} ^ {Within(arguments[1], Sign)}", Sign + 1),
            Operator.StartsWith => ($"starts_with({arguments[0].ToText()}, [{List(arguments.Skip(1))}])", Atom),
            Operator.FirstOf => ($"first_of({List(arguments)})", Atom),
            _ when Infix(op) is var (symbol, binding) => (
                $"{Within(arguments[0], binding)} {symbol} {Within(arguments[1], binding + 1)}",
                binding
            ),
            _ => ($"{op.ToString().ToLowerInvariant()}({List(arguments)})", Atom),
        };

    private static (string Symbol, int Binding)? Infix(Operator op) =>
        op switch
        {
            Operator.Or => ("or", 1),
            Operator.And => ("and", 2),
            Operator.Equal => ("==", Comparison),
            Operator.NotEqual => ("!=", Comparison),
            Operator.Less => ("<", Comparison),
            Operator.LessOrEqual => ("<=", Comparison),
            Operator.Greater => (">", Comparison),
            Operator.GreaterOrEqual => (">=", Comparison),
            Operator.Add => ("+", Sum),
            Operator.Subtract => ("-", Sum),
            Operator.Multiply => ("*", Sum + 1),
            Operator.Divide => ("/", Sum + 1),
            _ => null,
        };

    private static string Call(string function, RecordSource source, params (string Label, string? Text)[] arguments) =>
        $"{function}({source.Table.Name}{string.Concat(arguments.Prepend((Label: "when", Text: source.When?.ToText()))
            .Where(argument => argument.Text is not null).Select(argument => $", {argument.Label}: {argument.Text}"))})";

    private static string MonthsText(double months) =>
        Days.DurationText(months * Days.In(TimeUnit.Months), months % 12 == 0 ? TimeUnit.Years : TimeUnit.Months);

    private static string List(IEnumerable<Expression> items) => string.Join(", ", items.Select(ToText));

    private static string Within(Expression expression, int binding) =>
        Write(expression) is var (text, own) && own < binding ? $"({text})" : text;
}
