using System.Numerics.Tensors;

namespace StudyLang.Statistics;

/// <summary>The cubic B-spline basis of R's <c>bs</c>: boundary knots at the ends of the data, and the first function left out.</summary>
internal static class CubicSpline
{
    private const int Degree = 3;

    /// <summary>One column for each interior knot, and three more, by the recurrence of de Boor (1978).</summary>
    public static double[][] Basis(ReadOnlySpan<double> x, ReadOnlySpan<double> interiorKnots)
    {
        var columns = new double[interiorKnots.Length + Degree][];
        for (var j = 0; j < columns.Length; j++)
            columns[j] = new double[x.Length];

        if (x.IsEmpty)
            return columns;
        var (low, high) = (TensorPrimitives.Min(x), TensorPrimitives.Max(x));
        if (!(low < high))
            return columns;

        // A knot beyond the data bends nothing. On the boundary it gives a column that the fit finds not estimable.
        double[] knots = [low, low, low, low, .. interiorKnots, high, high, high, high];
        for (var k = 0; k < knots.Length; k++)
            knots[k] = Math.Clamp(knots[k], low, high);
        Array.Sort(knots);

        var inverses = new double[knots.Length * Degree];
        for (var degree = 1; degree <= Degree; degree++)
        {
            for (var k = 0; k + degree < knots.Length; k++)
                inverses[(k * Degree) + degree - 1] = 1 / (knots[k + degree] - knots[k]);
        }

        for (var i = 0; i < x.Length; i++)
        {
            var (piece, at) = (Degree, x[i]);
            while (knots[piece + 1] <= at && knots[piece + 1] < high)
                piece++;

            // Each function of one degree passes a share of itself to two of the next: over[3k + d − 1] is 1 / (near[k + d] − near[k]).
            ReadOnlySpan<double> near = knots.AsSpan(piece - 2, 6),
                over = inverses.AsSpan((piece - 2) * Degree, 9);
            double left2 = at - near[0],
                left1 = at - near[1],
                left0 = at - near[2],
                right0 = near[3] - at,
                right1 = near[4] - at,
                right2 = near[5] - at;
            double a0 = right0 * over[6] * over[4],
                a1 = left0 * over[6] * over[7];
            double b0 = right0 * a0 * over[2],
                b1 = ((left1 * a0) + (right1 * a1)) * over[5],
                b2 = left0 * a1 * over[8];
            if (piece > Degree)
                columns[piece - 4][i] = right0 * b0;
            columns[piece - 3][i] = (left2 * b0) + (right1 * b1);
            columns[piece - 2][i] = (left1 * b1) + (right2 * b2);
            columns[piece - 1][i] = left0 * b2;
        }

        return columns;
    }
}
