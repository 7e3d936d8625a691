namespace StudyLang.Statistics;

/// <summary>
/// The least |c + Σ λₖaₖ| over weights λ ≥ 0, for a target c and vectors a that arrive one by one (Lawson and Hanson 1974, chapter 23).
/// The vectors are kept in QR form.
/// </summary>
internal sealed class ActiveSet(double[] target)
{
    private readonly List<double> weights = [];
    private readonly List<double[]> basis = [];

    /// <summary>Each vector's coordinates in the basis.</summary>
    private readonly List<double[]> triangle = [];

    public int Count => weights.Count;

    /// <summary>Moves the weights to their least-squares values, dropping each vector whose weight reaches zero on the way.</summary>
    /// <returns>c + Σ λₖaₖ.</returns>
    public double[] Add(double[] vector)
    {
        var (along, left) = Matrices.Split(vector, basis);
        triangle.Add([.. along, Matrices.Length(left)]);
        basis.Add(Matrices.Unit(left));
        weights.Add(0);
        while (true)
        {
            var (wanted, residual) = Matrices.Split(target, basis);
            for (var k = Count - 1; k >= 0; k--)
            {
                wanted[k] /= -triangle[k][k];
                Matrices.AddMultiple(wanted.AsSpan(0, k), wanted[k], triangle[k]);
            }

            var (share, blocking) = (1.0, -1);
            for (var k = 0; k < Count; k++)
            {
                var reach = weights[k] / (weights[k] - wanted[k]);
                if (wanted[k] < 0 && reach <= share)
                    (share, blocking) = (reach, k);
            }

            for (var k = 0; k < Count; k++)
                weights[k] = Math.Max(0, weights[k] + (share * (wanted[k] - weights[k])));
            if (blocking < 0)
                return residual;
            Remove(blocking);
        }
    }

    /// <summary>Givens rotations make the coordinates triangular again.</summary>
    private void Remove(int place)
    {
        weights.RemoveAt(place);
        triangle.RemoveAt(place);
        for (var k = place; k < Count; k++)
        {
            var length = double.Hypot(triangle[k][k], triangle[k][k + 1]);
            var (cos, sin) = (triangle[k][k] / length, triangle[k][k + 1] / length);
            void Rotate(ref double a, ref double b) => (a, b) = ((cos * a) + (sin * b), (cos * b) - (sin * a));
            for (var later = k; later < Count; later++)
                Rotate(ref triangle[later][k], ref triangle[later][k + 1]);
            for (var j = 0; j < target.Length; j++)
                Rotate(ref basis[k][j], ref basis[k + 1][j]);
        }

        basis.RemoveAt(Count);
    }
}
