using System.Numerics.Tensors;
using StudyLang.Data;
using StudyLang.Plan;

namespace StudyLang.Engine.Evaluation;

/// <summary>Applies operators and functions to whole columns.</summary>
internal static class Operations
{
    /// <param name="evaluate">Gives an operand's column. All have one length.</param>
    public static Column Apply(Expression expression, Func<Expression, Column> evaluate)
    {
        if (expression is Bands bands) return new(Band(evaluate(bands.Value).Values, bands), bands.Type.Levels);

        var operation = (Operation)expression;
        var (op, arguments) = (operation.Operator, operation.Arguments);
        if (op != Operator.IsMissing && (operation.Type.IsLabelled || arguments.Any(argument => argument.Type.IsLabelled)))
        {
            return LabelOperations.Apply(operation, evaluate);
        }

        var first = evaluate(arguments[0]).Values;
        var values = op switch
        {
            Operator.If => Choose(first, evaluate(arguments[1]).Values, evaluate(arguments[2]).Values),
            Operator.In => IsAmong(first, [.. arguments.Skip(1).Select(argument => ((Constant)argument).Value)]),
            Operator.Min or Operator.Max or Operator.FirstOf when arguments.Count == 1 => [.. first],
            _ when arguments.Count == 1 => Array.ConvertAll(first, value => Arithmetic.Apply(op, value)),
            _ => arguments.Skip(1).Aggregate(first, (left, right) => Combine(op, left, evaluate(right).Values)),
        };

        if (operation.Type.IsTime) Round(values, operation.Type.Kind);
        return new(values);
    }

    public static double[] Combine(Operator op, double[] left, double[] right)
    {
        var values = GC.AllocateUninitializedArray<double>(left.Length);
        switch (op)
        {
            case Operator.Add:
                TensorPrimitives.Add<double>(left, right, values);
                break;
            case Operator.Multiply:
                TensorPrimitives.Multiply<double>(left, right, values);
                break;
            default:
                for (var i = 0; i < values.Length; i++) values[i] = Arithmetic.Apply(op, left[i], right[i]);
                break;
        }

        return values;
    }

    public static double[] Choose(double[] condition, double[] whereTrue, double[] whereFalse)
    {
        var values = GC.AllocateUninitializedArray<double>(condition.Length);
        for (var i = 0; i < values.Length; i++) values[i] = condition[i] == 1 ? whereTrue[i] : condition[i] == 0 ? whereFalse[i] : double.NaN;
        return values;
    }

    private static double[] IsAmong(double[] values, HashSet<double> list) =>
        Array.ConvertAll(values, value => double.IsNaN(value) ? value : list.Contains(value) ? 1 : 0);

    private static double[] Band(double[] values, Bands bands)
    {
        double[] cuts = [.. bands.Cuts.Select(cut => bands.CutStartsBand ? cut : Math.BitIncrement(cut))];
        return Array.ConvertAll(values, value => double.IsNaN(value) ? value : Indices.CountUpTo<double>(cuts, value));
    }

    public static void Round(double[] values, TypeKind kind)
    {
        for (var i = 0; i < values.Length; i++) values[i] = Arithmetic.Round(values[i], kind);
    }
}
