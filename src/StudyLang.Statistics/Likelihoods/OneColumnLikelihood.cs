using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StudyLang.Statistics;

/// <summary>
/// <see cref="MultinomialLikelihood"/> for one column and one case a set, in one pass. With κ the cumulants of x within a set, summed over
/// sets, U = −κ₁ and I = κ₂. The penalty ½ ln I has the gradient κ₃ / 2I and the curvature (κ₃² / I² − κ₄ / I) / 2.
/// </summary>
internal sealed class OneColumnLikelihood(SetLanes sets) : Likelihood([sets.Scale]), IPenalisable
{
    private double third;
    private double fourth;

    public override double WorstComparison(ReadOnlySpan<double> direction, Span<double> comparison)
    {
        comparison[0] = -(direction[0] > 0 ? TensorPrimitives.Max<double>(sets.X.Values) : TensorPrimitives.Min<double>(sets.X.Values));
        return comparison[0] * direction[0];
    }

    public override Likelihood Limit(ReadOnlySpan<double> direction)
    {
        var (zeros, tied) = (sets.Workspace.Rent(sets.X.Length), sets.Workspace.Rent(sets.X.Length));
        for (var cell = 0; cell < tied.Length; cell++)
        {
            (zeros[cell], tied[cell]) = (0, Math.Abs(sets.X[cell]) <= Separation.Tie ? sets.Signs[cell] : 0);
        }

        return new OneColumnLikelihood(sets with { X = zeros, Signs = tied });
    }

    public void PenaltyGradient(ReadOnlySpan<double> inverse, Span<double> gradient) => gradient[0] = third * inverse[0] / 2;

    public bool TryPenaltyCurvature(Span<double> curvature)
    {
        curvature[0] = ((third * third / Information[0]) - fourth) / (2 * Information[0]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Compute(ReadOnlySpan<double> beta)
    {
        Span<Lanes> x = sets.X.Vectors,
            signs = sets.Signs.Vectors,
            copies = sets.Copies.Vectors;
        var (slope, starts) = (beta[0], sets.Starts);
        Lanes value = default,
            k1 = default,
            k2 = default,
            k3 = default,
            k4 = default;
        for (var block = 0; block < copies.Length; block++)
        {
            // Scaled values are below 2, so only a steep slope can overflow.
            Lanes shift = default,
                m0 = Lanes.One,
                m1 = default,
                m2 = default,
                m3 = default,
                m4 = default;
            if (Math.Abs(slope) > 250)
            {
                for (var i = starts[block]; i < starts[block + 1]; i++)
                    shift = Vector256.Max(shift, slope * x[i]);
                m0 = Kernels.Exp(-shift);
            }

            for (var i = starts[block] + 1; i < starts[block + 1]; i++)
            {
                var term = -signs[i] * Kernels.Exp((slope * x[i]) - shift);
                m0 += term;
                m1 += term *= x[i];
                m2 += term *= x[i];
                m3 += term *= x[i];
                m4 += term * x[i];
            }

            var share = Lanes.One / m0;
            (m1, m2, m3, m4) = (m1 * share, m2 * share, m3 * share, m4 * share);
            var (count, square) = (copies[block], m1 * m1);
            var variance = m2 - square;
            value -= count * (shift + Vector256.Log(m0));
            k1 += count * m1;
            k2 += count * variance;
            k3 += count * (m3 - (m1 * ((3 * variance) + square)));
            k4 += count * (m4 - (4 * m1 * m3) + (3 * square * ((2 * m2) - square)) - (3 * variance * variance));
        }

        (Score[0], Information[0], third, fourth) = (-Vector256.Sum(k1), Vector256.Sum(k2), Vector256.Sum(k3), Vector256.Sum(k4));
        NoteGross();
        return Vector256.Sum(value);
    }
}
