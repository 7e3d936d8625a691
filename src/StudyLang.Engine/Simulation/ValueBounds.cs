using StudyLang.Engine.Evaluation;
using StudyLang.Plan;

namespace StudyLang.Engine.Simulation;

/// <summary>Bounds on a value over a span of time for each row, by interval arithmetic. They always hold, and may be loose.</summary>
/// <param name="first">With <paramref name="last"/>, the ticks at the span's ends, both included.</param>
/// <param name="stepsHoldStill">Whether the spans are split already wherever a stepwise value changes.</param>
internal sealed class ValueBounds(int[] rows, long[] first, long[] last, bool stepsHoldStill, Evaluator evaluator)
{
    public (double[] Low, double[] High) Of(Expression value)
    {
        if (HoldsStill(value) && evaluator.At(value, new(rows, last)).Values is var exact)
            return (exact, exact);
        return value switch
        {
            Variable variable => Of(variable.Value),
            TimeValue => (evaluator.Clock.InDays(first), evaluator.Clock.InDays(last)),
            RecordAmount amount => evaluator.History(amount).Range(amount, rows, first, last, evaluator.Clock),
            { Type.Kind: TypeKind.Flag } => Everywhere(0, 1),
            RecordQuery { Kind: QueryKind.Count } count => (new double[rows.Length], Of(count with { During = null }).High),
            RecordQuery time => (
                Of(time with { Kind = QueryKind.Earliest, During = null }).Low,
                Of(time with { Kind = QueryKind.Latest, During = null }).High
            ),
            Operation { Operator: Operator.Multiply, Arguments: [Constant { Value: not 0 and var by }, var other] }
                when !value.Type.IsTime && Of(other) is var (low, high) => (
                Columnwise.Combine(Operator.Multiply, by > 0 ? low : high, [by]),
                Columnwise.Combine(Operator.Multiply, by > 0 ? high : low, [by])
            ),
            Operation { Operator: Operator.Month } => Everywhere(1, 12),
            Operation { Operator: Operator.If, Arguments: [var condition, var whereTrue, var whereFalse] } => Either(
                condition,
                Of(whereTrue),
                Of(whereFalse)
            ),
            Operation operation => Rounded(Apply(operation), operation.Type),
            _ => Everywhere(double.NegativeInfinity, double.PositiveInfinity),
        };
    }

    private bool HoldsStill(Expression value) => value.Course() <= (stepsHoldStill ? TimeCourse.Stepwise : TimeCourse.Fixed);

    private static bool NeverLapses(Expression value) =>
        value
            .SelfAndDescendants()
            .All(node =>
                node
                    is not (
                        RecordQuery
                        or RecordAmount
                        or Operation { Operator: Operator.If or Operator.Sqrt or Operator.Log or Operator.Power }
                    )
            );

    private (double[] Low, double[] High) Everywhere(double low, double high)
    {
        var (lows, highs) = (GC.AllocateUninitializedArray<double>(rows.Length), GC.AllocateUninitializedArray<double>(rows.Length));
        Array.Fill(lows, low);
        Array.Fill(highs, high);
        return (lows, highs);
    }

    private (double[] Low, double[] High) Either(Expression condition, (double[] Low, double[] High) a, (double[] Low, double[] High) b) =>
        HoldsStill(condition) && Of(condition).Low is var holds
            ? (Columnwise.Choose(holds, a.Low, b.Low), Columnwise.Choose(holds, a.High, b.High))
            : Union(a, b);

    private static (double[] Low, double[] High) Union((double[] Low, double[] High) a, (double[] Low, double[] High) b) =>
        (Columnwise.Combine(Operator.Min, a.Low, b.Low), Columnwise.Combine(Operator.Max, a.High, b.High));

    private static (double[] Low, double[] High) Rounded((double[] Low, double[] High) bounds, StudyType type)
    {
        if (!type.IsTime)
            return bounds;
        (double[] low, double[] high) = ([.. bounds.Low], [.. bounds.High]);
        Columnwise.Round(low, type.Kind);
        Columnwise.Round(high, type.Kind);
        return (low, high);
    }

    private (double[] Low, double[] High) Apply(Operation operation)
    {
        var (op, (low, high)) = (operation.Operator, Of(operation.Arguments[0]));
        double[] Each(double[] values, double least) =>
            Array.ConvertAll(values, value => Arithmetic.Apply(op, value < least ? least : value));
        return op switch
        {
            Operator.Negate => (Each(high, double.NegativeInfinity), Each(low, double.NegativeInfinity)),
            Operator.Sqrt or Operator.Log => (Each(low, 0), Each(high, 0)),
            Operator.Exp or Operator.Floor or Operator.Year => (Each(low, double.NegativeInfinity), Each(high, double.NegativeInfinity)),
            Operator.Abs => ([.. low.Zip(high, (a, b) => Math.Max(0, Math.Max(a, -b)))], [.. low.Zip(high, (a, b) => Math.Max(-a, b))]),

            // Of operands that are never missing for only part of a span, the least is at most the least of their highs.
            Operator.Min or Operator.Max when operation.Arguments.All(own => HoldsStill(own) || NeverLapses(own)) => operation
                .Arguments.Skip(1)
                .Select(Of)
                .Aggregate((low, high), (left, right) =>
                    (Columnwise.Combine(op, left.low, right.Low), Columnwise.Combine(op, left.high, right.High))
                ),
            Operator.Divide when operation.Arguments[1] is Constant { Value: > 0 } by => (
                Columnwise.Combine(op, low, [by.Value]),
                Columnwise.Combine(op, high, [by.Value])
            ),
            _ => operation.Arguments.Skip(1).Aggregate((low, high), (left, right) => Combine(op, left, Of(right))),
        };
    }

    private static (double[] Low, double[] High) Combine(Operator op, (double[] Low, double[] High) a, (double[] Low, double[] High) b)
    {
        switch (op)
        {
            case Operator.Add or Operator.AddMonths:
                return (Columnwise.Combine(op, a.Low, b.Low), Columnwise.Combine(op, a.High, b.High));
            case Operator.Subtract:
                return (Columnwise.Combine(op, a.Low, b.High), Columnwise.Combine(op, a.High, b.Low));

            // These skip a missing value, which either operand may be for part of the span.
            case Operator.Min
            or Operator.Max
            or Operator.FirstOf:
                return Union(a, b);
        }

        // A product, a quotient and a power are greatest and least at a corner, unless zero lies within.
        var bounds = Both(op, a, b.Low);
        if (b.High != b.Low)
            bounds = Union(bounds, Both(op, a, b.High));
        for (var i = 0; op != Operator.Multiply && i < bounds.Low.Length; i++)
        {
            var (x, y) = ((Low: a.Low[i], High: a.High[i]), (Low: b.Low[i], High: b.High[i]));
            var unbounded =
                op == Operator.Divide ? y.Low <= 0 && y.High >= 0 : x.Low < 0 && (y.Low != y.High || (y.Low < 0 && x.High >= 0));
            if (unbounded)
                (bounds.Low[i], bounds.High[i]) = (double.NegativeInfinity, double.PositiveInfinity);
            else if (op == Operator.Power && x.Low < 0 && x.High > 0)
                bounds.Low[i] = Math.Min(0, bounds.Low[i]);
        }

        return bounds;
    }

    private static (double[] Low, double[] High) Both(Operator op, (double[] Low, double[] High) a, double[] other)
    {
        var one = Columnwise.Combine(op, a.Low, other);
        var two = a.High == a.Low ? one : Columnwise.Combine(op, a.High, other);
        return Union((one, one), (two, two));
    }
}
