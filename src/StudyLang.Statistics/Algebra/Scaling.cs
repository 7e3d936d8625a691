using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StudyLang.Statistics;

/// <summary>Brings centred columns to a common size, so that no tolerance depends on a term's unit.</summary>
internal static class Scaling
{
    /// <summary>Differences this much smaller than the values themselves are rounding error.</summary>
    private const double Rounding = 1e-14;

    /// <summary>
    /// The power of two that brings the largest deviation into [1, 2), which keeps every tie and adds no rounding error.
    /// It is zero for a constant column, and NaN for one with a value that is not finite.
    /// </summary>
    public static double Factor(double largestDeviation, double largestValue) =>
        !double.IsFinite(largestDeviation) || !double.IsFinite(largestValue) ? double.NaN
        : largestDeviation <= Rounding * largestValue || !double.IsNormal(largestDeviation) ? 0
        : Math.ScaleB(1, -Math.ILogB(largestDeviation));

    /// <summary>Scales a centred column in place, and gives the factor.</summary>
    public static double Apply(RowValues centred, ReadOnlySpan<double> original)
    {
        var factor = Factor(Largest(centred.Values), Largest(original));
        foreach (ref var vector in centred.Vectors)
            vector *= factor;
        return factor;
    }

    /// <summary>The largest absolute value, or NaN if there is a NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Largest(ReadOnlySpan<double> values)
    {
        // Without their signs, floating-point numbers are ordered as their bits are, and NaN comes last.
        var bits = MemoryMarshal.Cast<double, long>(values);
        var (lanes, mask) = (Vector256<long>.Zero, Vector256.Create(long.MaxValue));
        foreach (var vector in MemoryMarshal.Cast<long, Vector256<long>>(bits))
            lanes = Vector256.Max(lanes, vector & mask);
        var largest = Math.Max(Math.Max(lanes[0], lanes[1]), Math.Max(lanes[2], lanes[3]));
        foreach (var one in bits[(bits.Length & -RowValues.Width)..])
            largest = Math.Max(largest, one & long.MaxValue);
        return BitConverter.Int64BitsToDouble(largest);
    }
}
