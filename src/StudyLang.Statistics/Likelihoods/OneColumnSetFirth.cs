using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StudyLang.Statistics;

/// <summary>
/// <see cref="SetInterceptFirth"/> for one column and one case a set. It takes the same steps until they gain little, and so settles on
/// the same maximum where there are several; then it finishes with Newton's.
/// </summary>
/// <remarks>
/// Take a set's parameters as (a, β) in η = a + βz, and let e = (1, z), u = w (1 − 2μ) and Uₖ = Σ u zᵏ. The exact curvature is the sum over
/// sets of Σ [w − ½ h (1 − 6w)] e e' + ½ (U₀, U₁)(U₀, U₁)' / W² + (U₁, U₂)(U₁, U₂)' / WB, which is an arrowhead matrix, plus ½ t t' / B²,
/// where t holds each set's U₂ and then Σ U₃. The Sherman-Morrison formula takes care of that last term.
/// </remarks>
internal sealed class OneColumnSetFirth : IFirthObjective
{
    private const double SettledGain = 0.01;

    private readonly SetLanes sets;

    // By row.
    private readonly RowValues residuals;
    private readonly RowValues weights;

    // By set: the plain and weighted means of x, 1 / W, and whether the intercept may leave the midpoint.
    private readonly RowValues centres;
    private readonly RowValues means;
    private readonly RowValues inverseTotals;
    private readonly RowValues movable;

    // By set: its intercept's step is own − κ pull − link Δβ.
    private readonly RowValues own;
    private readonly RowValues pull;
    private readonly RowValues link;
    private readonly double[] origin;
    private double lastGain = double.PositiveInfinity;

    public OneColumnSetFirth(SetLanes sets)
    {
        var (workspace, count) = (sets.Workspace, sets.Blocks * RowValues.Width);
        (this.sets, residuals, weights) = (sets, workspace.Rent(sets.X.Length), workspace.Rent(sets.X.Length));
        (centres, means, inverseTotals, movable) = (
            workspace.Rent(count),
            workspace.Rent(count),
            workspace.Rent(count),
            workspace.Rent(count)
        );
        (own, pull, link, origin) = (workspace.Rent(count), workspace.Rent(count), workspace.Rent(count), new double[1 + count]);
        for (var block = 0; block < sets.Blocks; block++)
        {
            Lanes sum = default,
                controls = default;
            for (var i = sets.Starts[block] + 1; i < sets.Starts[block + 1]; i++)
            {
                (sum, controls) = (sum + sets.X.Vectors[i], controls - sets.Signs.Vectors[i]);
            }

            centres.Vectors[block] = sum / (controls + Lanes.One);
            movable.Vectors[block] = Lanes.One & Vector256.GreaterThan(controls, Lanes.One);
            Intercepts(origin)[block] = -Vector256.Log((controls + Vector256.Create(0.5)) / 1.5);
        }
    }

    public int Iterations => 20_000;

    public double[] Inverse { get; } = new double[1];

    public double[] Origin() => [.. origin];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(ReadOnlySpan<double> at)
    {
        Span<Lanes> x = sets.X.Vectors,
            signs = sets.Signs.Vectors,
            copies = sets.Copies.Vectors;
        Span<Lanes> r = residuals.Vectors,
            w = weights.Vectors;
        var alphas = MemoryMarshal.Cast<double, Lanes>(at[1..]);
        var (slope, starts) = (at[0], sets.Starts);
        Lanes value = default,
            information = default;
        for (var block = 0; block < copies.Length; block++)
        {
            Lanes centre = centres.Vectors[block],
                sum = default,
                product = Lanes.One,
                total = default,
                moment = default;
            for (var i = starts[block]; i < starts[block + 1]; i++)
            {
                var margin = signs[i] * (alphas[block] + (slope * (x[i] - centre)));
                var e = Kernels.Exp(-Vector256.Abs(margin)) * Vector256.Abs(signs[i]);
                var likelier = Lanes.One / (Lanes.One + e);
                var (other, surprising) = (e * likelier, Vector256.LessThan(margin, Lanes.Zero));
                var weight = w[i] = likelier * other;
                r[i] = signs[i] * Vector256.ConditionalSelect(surprising, likelier, other);
                (sum, product, total, moment) = (sum + (margin & surprising), product * likelier, total + weight, moment + (weight * x[i]));
                if ((i & 127) == 127)
                    (sum, product) = (sum + Vector256.Log(product), Lanes.One);
            }

            // A lane that holds no set has no weight.
            total += Lanes.One & Vector256.Equals(copies[block], Lanes.Zero);
            var mean = means.Vectors[block] = moment * (inverseTotals.Vectors[block] = Lanes.One / total);
            var spread = Lanes.Zero;
            for (var i = starts[block]; i < starts[block + 1]; i++)
                spread += w[i] * (x[i] - mean) * (x[i] - mean);
            information += copies[block] * spread;
            value += copies[block] * (sum + (Vector256.Log(product * product * total) * 0.5));
        }

        Inverse[0] = 1 / Vector256.Sum(information);
        return Vector256.Sum(value) - (Math.Log(Inverse[0]) / 2);
    }

    public double Step(ReadOnlySpan<int> free, Span<double> step)
    {
        var gain = lastGain < SettledGain ? Step(exact: true, !free.IsEmpty, step) : double.NaN;
        return lastGain = double.IsNaN(gain) ? Step(exact: false, !free.IsEmpty, step) : gain;
    }

    /// <summary>Gives the gain, or NaN where the curvature is not positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Step(bool exact, bool slopeIsFree, Span<double> step)
    {
        Span<Lanes> x = sets.X.Vectors,
            signs = sets.Signs.Vectors,
            copies = sets.Copies.Vectors;
        Span<Lanes> r = residuals.Vectors,
            w = weights.Vectors;
        var (inverse, starts) = (Vector256.Create(Inverse[0]), sets.Starts);

        // Both kinds of row weight have the form w + h (first + second · w).
        var (first, second) = (Vector256.Create(exact ? -0.5 : 0), Vector256.Create(exact ? 3.0 : 1));

        // With the intercepts eliminated: the slope's score, curvature and entry of t, and the intercepts' parts of g'H⁻¹g, t'H⁻¹g and
        // t'H⁻¹t.
        Lanes score = default,
            curvature = default,
            skew = default,
            gg = default,
            tg = default,
            tt = default;
        for (var block = 0; block < copies.Length; block++)
        {
            var (mean, share, count) = (means.Vectors[block], inverseTotals.Vectors[block], copies[block]);
            Lanes g0 = default,
                g1 = default,
                c0 = default,
                c1 = default,
                c2 = default;
            Lanes u0 = default,
                u1 = default,
                u2 = default,
                u3 = default;
            for (var i = starts[block]; i < starts[block + 1]; i++)
            {
                var (z, half) = (x[i] - mean, r[i] - (signs[i] * 0.5));
                var leverage = w[i] * (share + (inverse * z * z));
                var (residual, weight) = (r[i] + (leverage * half), w[i] + (leverage * (first + (second * w[i]))));
                (g0, g1, c0, c1, c2) = (g0 + residual, g1 + (residual * z), c0 + weight, c1 + (weight * z), c2 + (weight * z * z));
                if (!exact)
                    continue;
                var u = 2 * w[i] * half;
                (u0, u1, u2, u3) = (u0 + u, u1 + (u * z), u2 + (u * z * z), u3 + (u * z * z * z));
            }

            var (a, b) = (share * share * 0.5, share * inverse);
            (c0, c1, c2) = (c0 + (a * u0 * u0) + (b * u1 * u1), c1 + (a * u0 * u1) + (b * u1 * u2), c2 + (a * u1 * u1) + (b * u2 * u2));

            // Where a set's own curvature fails, its Newton step is held to a half.
            var floor = exact ? Vector256.Max(2 * Vector256.Abs(g0), Vector256.Create(1e-4)) : Vector256.Create(double.Epsilon);
            var reach = movable.Vectors[block] / Vector256.Max(c0, floor);
            var alone = own.Vectors[block] = g0 * (exact ? reach : Vector256.Min(reach, Vector256.Create(4.0)));
            var linked = c1 * reach;
            (pull.Vectors[block], link.Vectors[block]) = (u2 * reach, (linked + mean - centres.Vectors[block]) * movable.Vectors[block]);
            score += count * (g1 - (linked * g0));
            curvature += count * (c2 - (linked * c1));
            skew += count * (u3 - (linked * u2));
            (gg, tg, tt) = (gg + (count * g0 * alone), tg + (count * u2 * alone), tt + (count * u2 * u2 * reach));
        }

        var (g, t, variance) = (Vector256.Sum(score), Vector256.Sum(skew), slopeIsFree ? 1 / Vector256.Sum(curvature) : 0);
        var along = Vector256.Sum(tg) + (t * g * variance);
        var kappa = along / ((2 / (Inverse[0] * Inverse[0])) + Vector256.Sum(tt) + (t * t * variance));
        var slope = step[0] = (g - (kappa * t)) * variance;
        var steps = Intercepts(step);
        for (var block = 0; block < steps.Length; block++)
        {
            steps[block] = own.Vectors[block] - (kappa * pull.Vectors[block]) - (slope * link.Vectors[block]);
        }

        return variance >= 0 ? Vector256.Sum(gg) + (g * g * variance) - (kappa * along) : double.NaN;
    }

    private static Span<Lanes> Intercepts(Span<double> parameters) => MemoryMarshal.Cast<double, Lanes>(parameters[1..]);
}
