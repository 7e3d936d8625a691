using System.Runtime.CompilerServices;

namespace StudyLang.Statistics;

/// <summary>
/// The sums of <see cref="MultinomialLikelihood"/> for long sets and up to four columns, a set at a time, so that each row is
/// read from memory once and every sum stays in a register. A set's last vector is read backwards over rows already counted, with those
/// masked.
/// </summary>
internal static class LongSetKernel
{
    private const int Width = RowValues.Width,
        MostColumns = 4;

    public static bool Suits(SetRows rows) =>
        rows.X.Length is > 0 and <= MostColumns && rows.Sets > 0 && rows.Count >= 2 * Width * rows.Sets;

    /// <summary>Sets each row's expected count, and each set's Σ exp η and means. Adds Σ expected · x x' to the information.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute(
        SetRows rows,
        ReadOnlySpan<double> beta,
        RowValues setEvents,
        RowValues expected,
        RowValues sums,
        RowValues[] means,
        Span<double> information
    )
    {
        // A model with fewer columns repeats its first, with a coefficient of zero.
        var size = beta.Length;
        ref var x0 = ref rows.X[0][0];
        ref var x1 = ref rows.X[size > 1 ? 1 : 0][0];
        ref var x2 = ref rows.X[size > 2 ? 2 : 0][0];
        ref var x3 = ref rows.X[size > 3 ? 3 : 0][0];
        ref var offset = ref (rows.Offset ?? rows.X[0])[0];
        ref var weight = ref expected[0];
        Span<double> b = [0, 0, 0, 0, rows.Offset is null ? 0 : 1];
        beta.CopyTo(b);
        Lanes b0 = Vector256.Create(b[0]),
            b1 = Vector256.Create(b[1]),
            b2 = Vector256.Create(b[2]),
            b3 = Vector256.Create(b[3]),
            b4 = Vector256.Create(b[4]);
        Span<Lanes> products = stackalloc Lanes[10];
        products.Clear();

        for (var set = 0; set < rows.Sets; set++)
        {
            var (start, end) = (rows.Starts[set], rows.Starts[set + 1]);
            var total = Lanes.Zero;
            for (var row = start; row < end; row += Width)
            {
                var (at, own) = Vector(row, end);
                var eta = Add(
                    Add(b0 * Load(ref x0, at), b1, Load(ref x1, at)) + Add(b2 * Load(ref x2, at), b3, Load(ref x3, at)),
                    b4,
                    Load(ref offset, at)
                );
                var value = Kernels.Exp(eta) & own;
                total += value;
                Vector256.ConditionalSelect(own, value, Load(ref weight, at)).StoreUnsafe(ref weight, at);
            }

            var factor = setEvents[set] / (sums[set] = Vector256.Sum(total));
            Lanes m0 = default,
                m1 = default,
                m2 = default,
                m3 = default;
            Lanes p00 = default,
                p10 = default,
                p11 = default,
                p20 = default,
                p21 = default,
                p22 = default,
                p30 = default,
                p31 = default,
                p32 = default,
                p33 = default;
            for (var row = start; row < end; row += Width)
            {
                var (at, own) = Vector(row, end);
                var w = (Load(ref weight, at) * factor) & own;
                Vector256.ConditionalSelect(own, w, Load(ref weight, at)).StoreUnsafe(ref weight, at);
                Lanes a = Load(ref x0, at),
                    c = Load(ref x1, at),
                    d = Load(ref x2, at),
                    e = Load(ref x3, at);
                Lanes wa = w * a,
                    wc = w * c,
                    wd = w * d,
                    we = w * e;
                (m0, m1, m2, m3) = (m0 + wa, m1 + wc, m2 + wd, m3 + we);
                (p00, p10, p11, p20, p21) = (Add(p00, wa, a), Add(p10, wc, a), Add(p11, wc, c), Add(p20, wd, a), Add(p21, wd, c));
                (p22, p30, p31, p32, p33) = (Add(p22, wd, d), Add(p30, we, a), Add(p31, we, c), Add(p32, we, d), Add(p33, we, e));
            }

            ReadOnlySpan<Lanes> firsts = [m0, m1, m2, m3],
                seconds = [p00, p10, p11, p20, p21, p22, p30, p31, p32, p33];
            for (var j = 0; j < size; j++)
                means[j][set] = Vector256.Sum(firsts[j]) / setEvents[set];
            for (var i = 0; i < products.Length; i++)
                products[i] += seconds[i];
        }

        for (int j = 0, i = 0; j < size; j++)
        {
            for (var k = 0; k <= j; k++)
                information[(k * size) + j] = information[(j * size) + k] += Vector256.Sum(products[i++]);
        }
    }

    /// <summary>
    /// Where the vector that holds a row starts, and which of its lanes are the rest of the set. Columns are padded to one vector at
    /// least.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (nuint At, Lanes Own) Vector(int row, int end)
    {
        if (row + Width <= end)
            return ((nuint)row, Lanes.AllBitsSet);
        var at = Math.Max(0, end - Width);
        var lanes = Vector256<long>.Indices + Vector256.Create((long)at);
        return (
            (nuint)at,
            (
                Vector256.GreaterThanOrEqual(lanes, Vector256.Create((long)row)) & Vector256.LessThan(lanes, Vector256.Create((long)end))
            ).AsDouble()
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Load(ref double column, nuint at) => Vector256.LoadUnsafe(ref column, at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Add(Lanes sum, Lanes x, Lanes y) => Vector256.MultiplyAddEstimate(x, y, sum);
}
