using System.Collections;
using System.Numerics;

namespace StudyLang.Data;

/// <summary>
/// The columns of a large table. One that holds only whole numbers, as flags, levels, ids and dates do, is kept in one, two or four bytes
/// a cell, and is spread out anew each time that it is read whole.
/// </summary>
internal sealed class PackedColumns : IReadOnlyList<Column>
{
    private readonly (Column Column, Func<int[]?, double[]>? Unpack)[] columns;

    public PackedColumns(IEnumerable<Column> whole) =>
        columns = [.. whole.Select(column => Packed(column.Values) is { } unpack ? (column with { Values = [] }, unpack) : (column, null))];

    public int Count => columns.Length;

    public Column this[int index] =>
        columns[index] is (var column, { } unpack) ? column with { Values = unpack(null) } : columns[index].Column;

    /// <summary>Some rows of a column, or null for one that is not packed.</summary>
    public Column? At(int index, int[] rows) => columns[index] is (var column, { } unpack) ? column with { Values = unpack(rows) } : null;

    public IEnumerator<Column> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static Func<int[]?, double[]>? Packed(double[] values)
    {
        var largest = 0.0;
        foreach (var value in values)
        {
            if (Math.Floor(value) < value)
                return null;
            if (Math.Abs(value) > largest)
                largest = Math.Abs(value);
        }

        return largest <= sbyte.MaxValue ? As<sbyte>(values)
            : largest <= short.MaxValue ? As<short>(values)
            : largest <= int.MaxValue ? As<int>(values)
            : null;
    }

    /// <summary>The least value of the type stands for a missing one.</summary>
    private static Func<int[]?, double[]> As<T>(double[] values)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var cells = GC.AllocateUninitializedArray<T>(values.Length);
        for (var row = 0; row < cells.Length; row++)
            cells[row] = double.IsNaN(values[row]) ? T.MinValue : T.CreateTruncating(values[row]);
        return rows =>
        {
            var spread = GC.AllocateUninitializedArray<double>(rows?.Length ?? cells.Length);
            for (var i = 0; i < spread.Length; i++)
            {
                var cell = cells[rows is null ? i : rows[i]];
                spread[i] = cell == T.MinValue ? double.NaN : double.CreateTruncating(cell);
            }

            return spread;
        };
    }
}
