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
        if (HoldsStill(value) && evaluator.At(value, new(rows, last)).Values is var exact) return (exact, exact);
        return value switch
        {
            Variable variable => Of(variable.Value),
            TimeValue => (Array.ConvertAll(first, evaluator.Clock.InDays), Array.ConvertAll(last, evaluator.Clock.InDays)),
            RecordAmount amount => evaluator.History(amount).Range(amount, rows, first, last, evaluator.Clock),
            { Type.Kind: TypeKind.Flag } => Everywhere(0, 1),
            RecordQuery { Kind: QueryKind.Count } count => (new double[rows.Length], Of(count with { During = null }).High),
            RecordQuery time => (Of(time with { Kind = QueryKind.Earliest, During = null }).Low, Of(time with { Kind = QueryKind.Latest, During = null }).High),
            Operation { Operator: Operator.Month } => Everywhere(1, 12),
            Operation { Operator: Operator.If, Arguments: [var condition, var whereTrue, var whereFalse] } => Either(condition, Of(whereTrue), Of(whereFalse)),
            Operation operation => Rounded(Apply(operation), operation.Type),
            _ => Everywhere(double.NegativeInfinity, double.PositiveInfinity),
        };
    }

    private bool HoldsStill(Expression value) => value.Course() <= (stepsHoldStill ? TimeCourse.Stepwise : TimeCourse.Fixed);

    private static bool NeverLapses(Expression value) => value.SelfAndDescendants().All(node => node is not (RecordQuery or RecordAmount or Operation
    {
        Operator: Operator.If or Operator.Sqrt or Operator.Log or Operator.Power,
    }));

    private (double[] Low, double[] High) Everywhere(double low, double high)
    {
        var (lows, highs) = (GC.AllocateUninitializedArray<double>(rows.Length), GC.AllocateUninitializedArray<double>(rows.Length));
        Array.Fill(lows, low);
        Array.Fill(highs, high);
        return (lows, highs);
    }

    private (double[] Low, double[] High) Either(Expression condition, (double[] Low, double[] High) a, (double[] Low, double[] High) b) =>
        HoldsStill(condition) && Of(condition).Low is var holds
            ? (Operations.Choose(holds, a.Low, b.Low), Operations.Choose(holds, a.High, b.High))
            : Union(a, b);

    private static (double[] Low, double[] High) Union((double[] Low, double[] High) a, (double[] Low, double[] High) b) =>
        (Operations.Combine(Operator.Min, a.Low, b.Low), Operations.Combine(Operator.Max, a.High, b.High));

    private static (double[] Low, double[] High) Rounded((double[] Low, double[] High) bounds, StudyType type) => type.IsTime
        ? (Array.ConvertAll(bounds.Low, low => Arithmetic.Round(low, type.Kind)), Array.ConvertAll(bounds.High, high => Arithmetic.Round(high, type.Kind)))
        : bounds;

    private (double[] Low, double[] High) Apply(Operation operation)
    {
        var (op, (low, high)) = (operation.Operator, Of(operation.Arguments[0]));
        double[] Each(double[] values, double least) => Array.ConvertAll(values, value => Arithmetic.Apply(op, Math.Max(least, value)));
        return op switch
        {
            Operator.Negate => (Each(high, double.NegativeInfinity), Each(low, double.NegativeInfinity)),
            Operator.Sqrt or Operator.Log => (Each(low, 0), Each(high, 0)),
            Operator.Exp or Operator.Floor or Operator.Year => (Each(low, double.NegativeInfinity), Each(high, double.NegativeInfinity)),
            Operator.Abs => ([.. low.Zip(high, (a, b) => Math.Max(0, Math.Max(a, -b)))], [.. low.Zip(high, (a, b) => Math.Max(-a, b))]),

            // Of operands that are never missing for only part of a span, the least is at most the least of their highs.
            Operator.Min or Operator.Max when operation.Arguments.All(own => HoldsStill(own) || NeverLapses(own)) => operation.Arguments.Skip(1).Select(Of)
                .Aggregate((low, high), (left, right) => (Operations.Combine(op, left.low, right.Low), Operations.Combine(op, left.high, right.High))),
            _ => operation.Arguments.Skip(1).Aggregate((low, high), (left, right) => Combine(op, left, Of(right))),
        };
    }

    private static (double[] Low, double[] High) Combine(Operator op, (double[] Low, double[] High) a, (double[] Low, double[] High) b)
    {
        switch (op)
        {
            case Operator.Add or Operator.AddMonths:
                return (Operations.Combine(op, a.Low, b.Low), Operations.Combine(op, a.High, b.High));
            case Operator.Subtract:
                return (Operations.Combine(op, a.Low, b.High), Operations.Combine(op, a.High, b.Low));

            // These skip a missing value, which either operand may be for part of the span.
            case Operator.Min or Operator.Max or Operator.FirstOf:
                return Union(a, b);
        }

        // A product, a quotient and a power are greatest and least at a corner, unless zero lies within.
        var bounds = Union(Both(op, a.Low, a.High, b.Low), Both(op, a.Low, a.High, b.High));
        for (var i = 0; op != Operator.Multiply && i < bounds.Low.Length; i++)
        {
            var (x, y) = ((Low: a.Low[i], High: a.High[i]), (Low: b.Low[i], High: b.High[i]));
            var unbounded = op == Operator.Divide ? y.Low <= 0 && y.High >= 0 : x.Low < 0 && (y.Low != y.High || (y.Low < 0 && x.High >= 0));
            if (unbounded) (bounds.Low[i], bounds.High[i]) = (double.NegativeInfinity, double.PositiveInfinity);
            else if (op == Operator.Power && x.Low < 0 && x.High > 0) bounds.Low[i] = Math.Min(0, bounds.Low[i]);
        }

        return bounds;
    }

    private static (double[] Low, double[] High) Both(Operator op, double[] low, double[] high, double[] other)
    {
        var (one, two) = (Operations.Combine(op, low, other), Operations.Combine(op, high, other));
        return Union((one, one), (two, two));
    }
}
