using StudyLang.Data;
using StudyLang.Plan;

namespace StudyLang.Engine.Evaluation;

/// <summary>Applies operators and functions to whole columns.</summary>
internal static class Operations
{
    /// <param name="evaluate">Gives an operand's column. All have one length.</param>
    public static Column Apply(Expression expression, Func<Expression, Column> evaluate)
    {
        if (expression is Bands bands)
            return new(Band(evaluate(bands.Value).Values, bands), bands.Type.Levels);

        var operation = (Operation)expression;
        var (op, arguments) = (operation.Operator, operation.Arguments);
        if (op != Operator.IsMissing && (operation.Type.IsLabelled || arguments.Any(argument => argument.Type.IsLabelled)))
        {
            return LabelOperations.Apply(operation, evaluate);
        }

        // A constant is held once, so long as another operand gives the length.
        var varies = arguments.Any(argument => argument is not Constant);
        double[] Operand(Expression operand) => varies && operand is Constant constant ? [constant.Value] : evaluate(operand).Values;
        var first = op == Operator.If ? evaluate(arguments[0]).Values : Operand(arguments[0]);
        var values = op switch
        {
            Operator.If => Columnwise.Choose(first, Operand(arguments[1]), Operand(arguments[2])),
            Operator.In => IsAmong(first, [.. arguments.Skip(1).Select(argument => ((Constant)argument).Value)]),
            Operator.Min or Operator.Max or Operator.FirstOf when arguments.Count == 1 => [.. first],
            _ when arguments.Count == 1 => Columnwise.Apply(op, first),
            _ => arguments.Skip(1).Aggregate(first, (left, right) => Columnwise.Combine(op, left, Operand(right))),
        };
        if (operation.Type.IsTime)
            Columnwise.Round(values, operation.Type.Kind);
        return new(values);
    }

    private static double[] IsAmong(double[] values, HashSet<double> list) => Array.ConvertAll(values, value => double.IsNaN(value) ? value
            : list.Contains(value) ? 1
            : 0);

    private static double[] Band(double[] values, Bands bands)
    {
        double[] cuts = [.. bands.Cuts.Select(cut => bands.CutStartsBand ? cut : Math.BitIncrement(cut))];
        return Array.ConvertAll(values, value => double.IsNaN(value) ? value : Indices.CountUpTo<double>(cuts, value));
    }
}
