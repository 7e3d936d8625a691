using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StudyLang.Statistics;

/// <summary>The loops over rows that all likelihoods share, in vector instructions. Matrices are square, flat and symmetric.</summary>
internal static class Kernels
{
    /// <summary>Vectors summed at a time: a block of each column stays in the cache, and rounding does not grow with the rows.</summary>
    private const int Block = 128;

    /// <summary>η = offset + Xβ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Predict(RowValues[] x, ReadOnlySpan<double> beta, RowValues? offset, RowValues eta)
    {
        var sum = eta.Vectors;
        if (offset is { } given)
            given.Vectors.CopyTo(sum);
        else
            sum.Clear();
        for (var j = 0; j < x.Length; j++)
        {
            if (beta[j] == 0)
                continue;
            var column = x[j].Vectors[..sum.Length];
            var factor = Vector256.Create(beta[j]);
            for (var i = 0; i < sum.Length; i++)
                sum[i] = Vector256.MultiplyAddEstimate(factor, column[i], sum[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exponentiate(RowValues values)
    {
        foreach (ref var vector in values.Vectors)
            vector = Exp(vector);
        values.ClearPadding();
    }

    /// <summary>
    /// eˣ = 2ᵏ eʳ with |r| ≤ ½ ln 2 (Cody and Waite 1980), and eʳ by its Taylor series to r¹³, which is exact to rounding. Unlike the
    /// library's, it has no branch or call, so it keeps a loop's sums in registers. It is zero below e⁻⁷⁰⁸, and infinite above e⁷⁰⁹.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        // Adding 1.5 · 2⁵² rounds to a whole number, and leaves it in the lowest bits.
        var rounder = Vector256.Create(6755399441055744.0 + 1023);
        var shifted = Vector256.MultiplyAddEstimate(x, Vector256.Create(1.4426950408889634), rounder);
        var k = shifted - rounder;
        var r = Vector256.MultiplyAddEstimate(k, Vector256.Create(-6.93147180369123816490e-01), x);
        r = Vector256.MultiplyAddEstimate(k, Vector256.Create(-1.90821492927058770002e-10), r);

        var square = r * r;
        var sum = Line(r, 1.0 / 479001600, 1.0 / 6227020800);
        sum = Vector256.MultiplyAddEstimate(sum, square, Line(r, 1.0 / 3628800, 1.0 / 39916800));
        sum = Vector256.MultiplyAddEstimate(sum, square, Line(r, 1.0 / 40320, 1.0 / 362880));
        sum = Vector256.MultiplyAddEstimate(sum, square, Line(r, 1.0 / 720, 1.0 / 5040));
        sum = Vector256.MultiplyAddEstimate(sum, square, Line(r, 1.0 / 24, 1.0 / 120));
        sum = Vector256.MultiplyAddEstimate(sum, square, Line(r, 1.0 / 2, 1.0 / 6));
        sum = Vector256.MultiplyAddEstimate(sum, square, r) + Lanes.One;
        var result = Vector256.AndNot(sum * (shifted.AsInt64() << 52).AsDouble(), Vector256.LessThan(x, Vector256.Create(-708.0)));
        return Vector256.ConditionalSelect(
            Vector256.GreaterThan(x, Vector256.Create(709.0)),
            Vector256.Create(double.PositiveInfinity),
            result
        );
    }

    /// <summary>Whether every value is 0 or 1.</summary>
    public static bool IsFlag(ReadOnlySpan<double> values) =>
        !MemoryMarshal.Cast<double, long>(values).ContainsAnyExcept(0, 0x3FF0000000000000);

    public static double Mean(ReadOnlySpan<double> values)
    {
        var (vectors, sums) = (values.Length / RowValues.Width, Lanes.Zero);
        foreach (var vector in MemoryMarshal.Cast<double, Lanes>(values))
            sums += vector;
        var sum = Vector256.Sum(sums);
        foreach (var value in values[(vectors * RowValues.Width)..])
            sum += value;
        return sum / values.Length;
    }

    public static double Dot(RowValues a, RowValues b) => Dot(a.Padded, b.Padded);

    /// <summary>Of spans that are whole vectors long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(Span<double> a, Span<double> b)
    {
        Span<Lanes> left = MemoryMarshal.Cast<double, Lanes>(a),
            right = MemoryMarshal.Cast<double, Lanes>(b);
        var total = Lanes.Zero;
        for (var from = 0; from < left.Length; from += Block)
        {
            var count = Math.Min(Block, left.Length - from);
            total += Dot(left.Slice(from, count), right.Slice(from, count));
        }

        return Vector256.Sum(total);
    }

    /// <summary>Adds sign · Σ wᵢ xᵢ xᵢ' to a matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddCrossProducts(RowValues[] x, RowValues weights, double sign, Span<double> matrix)
    {
        var p = x.Length;
        var all = weights.Vectors;
        Span<Lanes> buffer = stackalloc Lanes[Math.Min(Block, all.Length)];
        for (var from = 0; from < all.Length; from += Block)
        {
            var count = Math.Min(Block, all.Length - from);
            var weighted = buffer[..count];
            var w = all.Slice(from, count);
            for (var j = 0; j < p; j++)
            {
                var column = x[j].Vectors.Slice(from, count);
                for (var i = 0; i < weighted.Length; i++)
                    weighted[i] = w[i] * column[i];
                var k = 0;
                for (; k + 2 <= j; k += 3)
                    AddThreeDots(weighted, x.AsSpan(k, 3), from, sign, matrix.Slice((j * p) + k, 3));
                for (; k <= j; k++)
                    matrix[(j * p) + k] += sign * Vector256.Sum(Dot(weighted, x[k].Vectors.Slice(from, count)));
            }
        }

        for (var j = 0; j < p; j++)
        {
            for (var k = 0; k < j; k++)
                matrix[(k * p) + j] = matrix[(j * p) + k];
        }
    }

    /// <summary>qᵢ = xᵢ' V xᵢ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void QuadraticForms(RowValues[] x, ReadOnlySpan<double> matrix, RowValues forms)
    {
        var sum = forms.Vectors;
        sum.Clear();
        for (var j = 0; j < x.Length; j++)
        {
            var first = x[j].Vectors[..sum.Length];
            for (var k = 0; k <= j; k++)
            {
                var second = x[k].Vectors[..sum.Length];
                var factor = Vector256.Create((k == j ? 1 : 2) * matrix[(j * x.Length) + k]);
                for (var i = 0; i < sum.Length; i++)
                    sum[i] = Vector256.MultiplyAddEstimate(factor * first[i], second[i], sum[i]);
            }
        }
    }

    /// <summary>Multiplies each value by its row's factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(RowValues values, RowValues factors)
    {
        Span<Lanes> left = values.Vectors,
            right = factors.Vectors;
        for (var i = 0; i < left.Length; i++)
            left[i] *= right[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Line(Lanes x, double intercept, double slope) =>
        Vector256.MultiplyAddEstimate(x, Vector256.Create(slope), Vector256.Create(intercept));

    /// <summary>Loading is what takes the time, and here each load of the weighted column serves three products.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddThreeDots(Span<Lanes> weighted, Span<RowValues> x, int from, double sign, Span<double> sums)
    {
        var count = weighted.Length;
        Span<Lanes> a = x[0].Vectors.Slice(from, count),
            b = x[1].Vectors.Slice(from, count),
            c = x[2].Vectors.Slice(from, count);
        Lanes first = default,
            second = default,
            third = default;
        for (var i = 0; i < count; i++)
        {
            first += weighted[i] * a[i];
            second += weighted[i] * b[i];
            third += weighted[i] * c[i];
        }

        sums[0] += sign * Vector256.Sum(first);
        sums[1] += sign * Vector256.Sum(second);
        sums[2] += sign * Vector256.Sum(third);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Dot(ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b)
    {
        Lanes first = default,
            second = default,
            third = default,
            fourth = default;
        for (; a.Length >= 4 && b.Length >= 4; a = a[4..], b = b[4..])
        {
            first = Vector256.MultiplyAddEstimate(a[0], b[0], first);
            second = Vector256.MultiplyAddEstimate(a[1], b[1], second);
            third = Vector256.MultiplyAddEstimate(a[2], b[2], third);
            fourth = Vector256.MultiplyAddEstimate(a[3], b[3], fourth);
        }

        for (var i = 0; i < a.Length; i++)
            first = Vector256.MultiplyAddEstimate(a[i], b[i], first);
        return first + second + (third + fourth);
    }
}
