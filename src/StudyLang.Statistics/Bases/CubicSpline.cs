namespace StudyLang.Statistics;

/// <summary>The cubic B-spline basis of R's <c>bs</c>: boundary knots at the ends of the data, and the first function left out.</summary>
internal static class CubicSpline
{
    private const int Degree = 3;

    /// <summary>One column for each interior knot, and three more, by the recurrence of de Boor (1978).</summary>
    public static double[][] Basis(ReadOnlySpan<double> x, ReadOnlySpan<double> interiorKnots)
    {
        var columns = new double[interiorKnots.Length + Degree][];
        for (var j = 0; j < columns.Length; j++) columns[j] = new double[x.Length];

        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in x) (low, high) = (Math.Min(low, value), Math.Max(high, value));
        if (!(low < high)) return columns;

        // A knot beyond the data bends nothing. On the boundary it gives a column that the fit finds not estimable.
        double[] knots = [low, low, low, low, .. interiorKnots, high, high, high, high];
        for (var k = 0; k < knots.Length; k++) knots[k] = Math.Clamp(knots[k], low, high);
        Array.Sort(knots);

        Span<double> basis = stackalloc double[Degree + 1];
        for (var i = 0; i < x.Length; i++)
        {
            var piece = Degree;
            while (knots[piece + 1] <= x[i] && knots[piece + 1] < high) piece++;
            Evaluate(knots, piece, x[i], basis);
            for (var r = 0; r <= Degree; r++)
            {
                if (piece - Degree + r > 0) columns[piece - Degree + r - 1][i] = basis[r];
            }
        }

        return columns;
    }

    private static void Evaluate(double[] knots, int piece, double x, Span<double> basis)
    {
        basis[0] = 1;
        for (var degree = 1; degree <= Degree; degree++)
        {
            var carried = 0.0;
            for (var r = 0; r < degree; r++)
            {
                var (right, left) = (knots[piece + r + 1] - x, x - knots[piece + r + 1 - degree]);
                var share = basis[r] / (right + left);
                basis[r] = carried + (right * share);
                carried = left * share;
            }

            basis[degree] = carried;
        }
    }
}
