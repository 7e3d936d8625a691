using System.Diagnostics.CodeAnalysis;
using static StudyLang.Plan.Registration.CanonicalValue;

namespace StudyLang.Plan.Registration;

// Expressions. They read like the language, but owe nothing to the wording of messages, which is free to change.
internal sealed partial class Statements
{
    private const int Conditional = 0,
        Either = 1,
        Both = 2,
        Negation = 3,
        Comparison = 4,
        Sum = 5,
        Product = 6,
        Sign = 7,
        Atom = 9;

    [return: NotNullIfNotNull(nameof(expression))]
    private string? Text(Expression? expression) => expression is null ? null : Bound(expression).Text;

    private (string Text, int Binding) Bound(Expression expression) =>
        expression switch
        {
            Constant constant => (Of(constant.Value, constant.Type), constant.Value < 0 ? Sign : Atom),

            // The order of the levels picks the reference, and may come from a list in `vary`.
            Operation { Type.Levels: { } levels } operation => (
                Call("category", ("", Bound(operation.Operator, operation.Arguments).Text), ("levels", List(levels.Select(Quoted)))),
                Atom
            ),
            Operation operation => Bound(operation.Operator, operation.Arguments),
            _ => (AtomText(expression), Atom),
        };

    private string AtomText(Expression expression) =>
        expression switch
        {
            TextConstant text => Quoted(text.Value),
            ColumnValue cell => Cell(cell.Table, cell.Column),
            TimeValue => "t",
            ExposureValue value => Mention(value.Exposure),
            Variable variable => Mention(variable),
            Bands bands => Call("bands", ("", Text(bands.Value)), ("", Cuts(bands.Cuts, bands.Value.Type))),
            DoseNumber => "dose_number()",
            RecordQuery query => Call(
                Name(query.Kind),
                ("", Records(query.Source)),
                ("at", Text(query.At)),
                ("during", Span(query.During))
            ),
            RecordAmount amount => Call(
                amount.Per is null ? "current" : "cumulative",
                ("", Records(amount.Source)),
                ("amount", Text(amount.Amount)),
                ("during", Span(amount.During)),
                ("per", Text(amount.Per))
            ),
            SimulatedValue simulated => Drawn(simulated),
            _ => throw Unknown(expression),
        };

    private string Mention(ExposurePlan exposure)
    {
        Use(new($"exposure {exposure.Name}"));
        return exposure.Name;
    }

    private string Mention(Variable variable)
    {
        Need need = new(Parts.Variables, variable.Name);
        Use(need);
        Write(need, () => Say(variable.Name, variable.Value));
        return variable.Name;
    }

    private static string Cuts(Items<double> cuts, StudyType type) => List(cuts.Select(cut => type.IsTime ? Of(cut, type) : Number(cut)));

    private static string Name(QueryKind kind) =>
        kind switch
        {
            QueryKind.Any => "any",
            QueryKind.Count => "count",
            QueryKind.Earliest => "earliest",
            QueryKind.Latest => "latest",
            _ => throw Unknown(kind),
        };

    private (string Text, int Binding) Bound(Operator op, Items<Expression> arguments)
    {
        string Within(int index, int binding) => Bound(arguments[index]) is var (text, own) && own < binding ? $"({text})" : text;
        (string, int) Infix(string symbol, int binding) =>
            (string.Join($" {symbol} ", arguments.Select((_, index) => Within(index, index == 0 ? binding : binding + 1))), binding);
        (string, int) Function(string name) => ($"{name}({string.Join(", ", arguments.Select(Text))})", Atom);
        string Rest() => List(arguments.Skip(1).Select(argument => Text(argument)));

        return op switch
        {
            Operator.Negate => ($"-{Within(0, Sign + 1)}", Sign),
            Operator.Add => Infix("+", Sum),
            Operator.Subtract => Infix("-", Sum),
            Operator.Multiply => Infix("*", Product),
            Operator.Divide => Infix("/", Product),
            Operator.Power => ($"{Within(0, Atom)} ^ {Within(1, Atom)}", Sign + 1),
            Operator.AddMonths when arguments[1] is Constant { Value: var months } => (
                $"{Within(0, Sum)} {(months < 0 ? '-' : '+')} {Counted(Math.Abs(months), "calendar month")}",
                Sum
            ),
            Operator.Equal => Infix("==", Comparison),
            Operator.NotEqual => Infix("!=", Comparison),
            Operator.Less => Infix("<", Comparison),
            Operator.LessOrEqual => Infix("<=", Comparison),
            Operator.Greater => Infix(">", Comparison),
            Operator.GreaterOrEqual => Infix(">=", Comparison),
            Operator.In => ($"{Within(0, Sum)} in {Rest()}", Comparison),
            Operator.IsMissing => ($"{Within(0, Sum)} is missing", Comparison),
            Operator.Not => ($"not {Within(0, Atom)}", Negation),
            Operator.And => Infix("and", Both),
            Operator.Or => Infix("or", Either),
            Operator.If => ($"if {Within(0, Either)} then {Within(1, Either)} else {Within(2, Conditional)}", Conditional),
            Operator.Min => Function("min"),
            Operator.Max => Function("max"),
            Operator.FirstOf => Function("first_of"),
            Operator.Abs => Function("abs"),
            Operator.Sqrt => Function("sqrt"),
            Operator.Log => Function("log"),
            Operator.Exp => Function("exp"),
            Operator.Floor => Function("floor"),
            Operator.Year => Function("year"),
            Operator.Month => Function("month"),
            Operator.Category => Function("category"),
            Operator.StartsWith => ($"starts_with({Text(arguments[0])}, {Rest()})", Atom),
            _ => throw Unknown(op),
        };
    }
}
