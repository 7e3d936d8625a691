using System.Buffers;
using System.Runtime.InteropServices;

namespace StudyLang.Statistics;

/// <summary>One number for each row, padded to whole vectors. The padding starts as zero, and stays zero in columns and weights.</summary>
internal readonly struct RowValues(double[] array, int length)
{
    /// <summary>Four lanes on every processor, so that sums are always added in the same order.</summary>
    public const int Width = 4;

    public int Length => length;

    public Span<double> Values => array.AsSpan(0, length);

    public Span<double> Padded => array.AsSpan(0, Pad(length));

    public Span<Lanes> Vectors => MemoryMarshal.Cast<double, Lanes>(Padded);

    public ref double this[int row] => ref array[row];

    public static int Pad(int length) => (length + Width - 1) & -Width;

    public void ClearPadding() => Padded[length..].Clear();

    /// <summary>The first rows alone, in the same memory.</summary>
    public RowValues Shorten(int rows)
    {
        var shorter = new RowValues(array, rows);
        shorter.ClearPadding();
        return shorter;
    }
}

/// <summary>The buffers of one fit, borrowed from the shared pool and given back together. They are not cleared.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly List<double[]> numbers = new(32);
    private List<int[]>? indices;

    public RowValues Rent(int rows)
    {
        var array = ArrayPool<double>.Shared.Rent(RowValues.Pad(rows));
        numbers.Add(array);
        return new RowValues(array, rows).Shorten(rows);
    }

    public RowValues[] Rent(int columns, int rows)
    {
        var rented = new RowValues[columns];
        for (var j = 0; j < columns; j++)
            rented[j] = Rent(rows);
        return rented;
    }

    /// <summary>An array of at least this length.</summary>
    public int[] RentIndices(int length)
    {
        var array = ArrayPool<int>.Shared.Rent(length);
        (indices ??= []).Add(array);
        return array;
    }

    public void Dispose()
    {
        foreach (var array in numbers)
            ArrayPool<double>.Shared.Return(array);
        indices?.ForEach(array => ArrayPool<int>.Shared.Return(array));
    }
}
