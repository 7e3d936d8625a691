using System.Numerics;
using System.Runtime.CompilerServices;
using StudyLang.Plan;

namespace StudyLang.Engine.Evaluation;

/// <summary>
/// <see cref="Arithmetic"/> on whole columns, with vector instructions for the common operators. The results are the same to the bit.
/// An operand of length one stands for a constant.
/// </summary>
internal static class Columnwise
{
    private static readonly Vector<double> Missing = new(double.NaN),
        Precision = new(Days.Precision);

    private interface IKernel
    {
        static abstract Vector<double> Apply(Vector<double> x, Vector<double> y);
    }

    public static double[] Combine(Operator op, double[] left, double[] right) =>
        op switch
        {
            Operator.Add => Run<Sum>(left, right),
            Operator.Subtract => Run<Difference>(left, right),
            Operator.Multiply => Run<Product>(left, right),
            Operator.Divide => Run<Quotient>(left, right),
            Operator.Min => Run<Least>(left, right),
            Operator.Max => Run<Greatest>(left, right),
            Operator.Equal => Run<Same>(left, right),
            Operator.Less => Run<Below>(left, right),
            Operator.Greater => Run<Below>(right, left),
            Operator.LessOrEqual => Run<AtMost>(left, right),
            Operator.GreaterOrEqual => Run<AtMost>(right, left),
            _ => Plain(op, left, right),
        };

    public static double[] Plain(Operator op, double[] left, double[] right)
    {
        var values = GC.AllocateUninitializedArray<double>(Length(left, right));
        for (var i = 0; i < values.Length; i++)
            values[i] = Arithmetic.Apply(op, left[left.Length == 1 ? 0 : i], right[right.Length == 1 ? 0 : i]);
        return values;
    }

    public static double[] Apply(Operator op, double[] operand)
    {
        var values = GC.AllocateUninitializedArray<double>(operand.Length);
        for (var i = 0; i < values.Length; i++)
            values[i] = Arithmetic.Apply(op, operand[i]);
        return values;
    }

    public static double[] Choose(double[] condition, double[] whereTrue, double[] whereFalse)
    {
        var values = GC.AllocateUninitializedArray<double>(condition.Length);
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var holds = new Vector<double>(condition, i);
            var otherwise = Vector.ConditionalSelect(Vector.Equals(holds, Vector<double>.Zero), At(whereFalse, i), Missing);
            Vector.ConditionalSelect(Vector.Equals(holds, Vector<double>.One), At(whereTrue, i), otherwise).CopyTo(values, i);
        }

        for (; i < values.Length; i++)
        {
            values[i] = (
                condition[i] == 1 ? whereTrue
                : condition[i] == 0 ? whereFalse
                : null
            )
                is { } own
                ? own[own.Length == 1 ? 0 : i]
                : double.NaN;
        }

        return values;
    }

    /// <summary>Rounds times in place, as their type demands.</summary>
    public static void Round(double[] values, TypeKind kind)
    {
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var snapped = Vector.Round(new Vector<double>(values, i) * Precision) / Precision;
            (kind == TypeKind.Duration ? snapped : Vector.Ceiling(snapped)).CopyTo(values, i);
        }

        for (; i < values.Length; i++)
            values[i] = Arithmetic.Round(values[i], kind);
    }

    public static bool AllFinite(ReadOnlySpan<double> values)
    {
        var (probe, i) = (Vector<double>.Zero, 0);
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
            probe += new Vector<double>(values[i..]) * 0;
        var sum = Vector.Sum(probe);
        for (; i < values.Length; i++)
            sum += values[i] * 0;
        return sum == 0;
    }

    /// <summary>Whether each value equals one, as a flag that is true does.</summary>
    public static bool[] AreTrue(double[] flags)
    {
        var answers = GC.AllocateUninitializedArray<bool>(flags.Length);
        for (var i = 0; i < answers.Length; i++)
            answers[i] = flags[i] == 1;
        return answers;
    }

    public static bool[] ArePresent(double[] values)
    {
        var answers = GC.AllocateUninitializedArray<bool>(values.Length);
        for (var i = 0; i < answers.Length; i++)
            answers[i] = !double.IsNaN(values[i]);
        return answers;
    }

    private static int Length(double[] left, double[] right) => left.Length == 1 ? right.Length : left.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(double[] values, int i) => values.Length == 1 ? new(values[0]) : new(values, i);

    private static double[] Run<TKernel>(double[] left, double[] right)
        where TKernel : struct, IKernel
    {
        var values = GC.AllocateUninitializedArray<double>(Length(left, right));
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
            TKernel.Apply(At(left, i), At(right, i)).CopyTo(values, i);
        for (; i < values.Length; i++)
            values[i] = TKernel.Apply(new(left[left.Length == 1 ? 0 : i]), new(right[right.Length == 1 ? 0 : i]))[0];
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Flag(Vector<long> holds, Vector<double> x, Vector<double> y) =>
        Vector.ConditionalSelect(Vector.IsNaN(x) | Vector.IsNaN(y), Missing, Vector.AsVectorDouble(holds) & Vector<double>.One);

    private struct Sum : IKernel
    {
        public static Vector<double> Apply(Vector<double> x, Vector<double> y) => x + y;
    }

    private struct Difference : IKernel
    {
        public static Vector<double> Apply(Vector<double> x, Vector<double> y) => x - y;
    }

    private struct Product : IKernel
    {
        public static Vector<double> Apply(Vector<double> x, Vector<double> y) => x * y;
    }

    private struct Quotient : IKernel
    {
        public static Vector<double> Apply(Vector<double> x, Vector<double> y) => x / y;
    }

    private struct Least : IKernel
    {
        public static Vector<double> Apply(Vector<double> x, Vector<double> y) => Vector.MinNumber(x, y);
    }

    private struct Greatest : IKernel
    {
        public static Vector<double> Apply(Vector<double> x, Vector<double> y) => Vector.MaxNumber(x, y);
    }

    private struct Same : IKernel
    {
        public static Vector<double> Apply(Vector<double> x, Vector<double> y) => Flag(Vector.Equals(x, y), x, y);
    }

    private struct Below : IKernel
    {
        public static Vector<double> Apply(Vector<double> x, Vector<double> y) => Flag(Vector.LessThan(x, y), x, y);
    }

    private struct AtMost : IKernel
    {
        public static Vector<double> Apply(Vector<double> x, Vector<double> y) => Flag(Vector.LessThanOrEqual(x, y), x, y);
    }
}
