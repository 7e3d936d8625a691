using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace StudyLang.Estimation;

/// <summary>Checks a caller's arrays, and puts them into the form that the estimators take.</summary>
internal static class Arguments
{
    public static void Length<T>(T[] values, int rows, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(values, name);
        if (values.Length != rows)
            throw Wrong(name, Invariant($"{name} has {values.Length} values, but there are {rows} rows."));
    }

    /// <param name="must">Completes "it must be".</param>
    public static void Each<T>(
        T[] values,
        int rows,
        Predicate<T> isValid,
        string must,
        [CallerArgumentExpression(nameof(values))] string name = ""
    )
    {
        Length(values, rows, name);
        if (Array.FindIndex(values, value => !isValid(value)) is >= 0 and var row)
        {
            throw Wrong(name, Invariant($"{name}[{row}] is {values[row]}, but it must be {must}."));
        }
    }

    public static void Columns(double[][] columns, int rows)
    {
        ArgumentNullException.ThrowIfNull(columns);
        for (var j = 0; j < columns.Length; j++)
        {
            Each(columns[j], rows, double.IsFinite, "finite: leave out rows with a missing value", Invariant($"columns[{j}]"));
        }
    }

    /// <summary>Numbers the distinct labels from zero, in their order.</summary>
    public static int[] Groups(int[] labels, int rows, [CallerArgumentExpression(nameof(labels))] string name = "")
    {
        Length(labels, rows, name);
        int[] distinct = [.. labels.Distinct().Order()];
        return Array.ConvertAll(labels, label => Array.BinarySearch(distinct, label));
    }

    /// <summary>The rows in the order of their sets, and the place where each set starts, then the number of rows.</summary>
    public static (int[] Order, int[] Starts) Sets(int[] labels, int rows, [CallerArgumentExpression(nameof(labels))] string name = "")
    {
        Length(labels, rows, name);
        int[] order = [.. Enumerable.Range(0, rows).OrderBy(row => labels[row])];
        return (order, [.. Enumerable.Range(0, rows).Where(i => i == 0 || labels[order[i]] != labels[order[i - 1]]), rows]);
    }

    public static T[] Pick<T>(T[] values, int[] order) => Array.ConvertAll(order, row => values[row]);

    public static double[][] PickColumns(double[][] columns, int[] order) => Array.ConvertAll(columns, column => Pick(column, order));

    /// <summary>Whole numbers with the order and the ties of these times, which is all that a partial likelihood looks at.</summary>
    public static long[] Ordinals(double[] times) =>
        Array.ConvertAll(times, time => Math.Sign(time) * BitConverter.DoubleToInt64Bits(Math.Abs(time)));

    /// <summary>The exception names the parameter itself, and not a part of it.</summary>
    private static ArgumentException Wrong(string name, string message) => new(message, name.Split('[', '.')[0]);
}
