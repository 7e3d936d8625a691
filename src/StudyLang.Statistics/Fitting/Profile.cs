using MathNet.Numerics.RootFinding;

namespace StudyLang.Statistics;

/// <summary>
/// The profile of one coefficient: the objective maximised over the others. Its limits solve 2 (l̂ − l(b)) = χ²₁ (Venzon and Moolgavkar
/// 1988; with a penalty, Heinze and Schemper 2002). They are bracketed by steps outwards, then found by Brent's method.
/// </summary>
/// <param name="others">The coefficients that are fitted again at each value.</param>
/// <param name="best">The objective's least upper bound.</param>
internal sealed class Profile(IObjective objective, int[] others, int column, double best, double confidence)
{
    private const int Steps = 60;

    /// <summary>
    /// A penalised profile need not fall steadily, so the first steps are short, to find the crossing nearest the estimate.
    /// </summary>
    private const int ShortSteps = 8;

    private readonly double critical = Tails.NormalCritical(confidence);

    /// <summary>The limit on the side that the first step points to, from a point inside the interval; NaN if it is not found.</summary>
    public double Limit(double[] inside, double step)
    {
        for (var turn = 0; turn < Steps; turn++)
        {
            double[] next = [.. inside];
            var excess = Root(next, inside[column] + step) - critical;
            if (excess >= 0)
                return Crossing(inside, next[column]);
            if (double.IsNaN(excess))
            {
                step /= 2;
                continue;
            }

            inside = next;
            if (turn >= ShortSteps)
                step *= 2;
        }

        return double.NaN;
    }

    /// <summary>The one finite limit of a coefficient whose estimate is infinite, with this sign.</summary>
    public double FiniteLimit(int sign)
    {
        var at = objective.Origin();
        for (var turn = 0; turn < Steps; turn++)
        {
            if (Root(at, sign * (Math.Pow(1.5, turn) - 1)) < critical)
                return Limit(at, -sign * Math.Max(0.5, Math.Abs(at[column]) / 4));
        }

        return double.NaN;
    }

    /// <summary>The likelihood-ratio test of a coefficient of zero.</summary>
    public double P() => Tails.ChiSquared(Math.Pow(Root(objective.Origin(), 0), 2), 1);

    private double Crossing(double[] inside, double outside)
    {
        var (low, high) = (Math.Min(inside[column], outside), Math.Max(inside[column], outside));
        var failed = false;
        double Excess(double value)
        {
            var excess = Root([.. inside], value) - critical;
            failed |= double.IsNaN(excess);
            return failed ? 0 : excess;
        }

        // On the unit interval the solver's one accuracy suits both the argument and the value.
        var found = Brent.TryFindRoot(share => Excess(low + (share * (high - low))), 0, 1, 1e-8, 100, out var root);
        return found && !failed ? low + (root * (high - low)) : double.NaN;
    }

    /// <summary>√(2 (l̂ − l(b))), which is nearly linear in b. The point moves to the maximum over the other coefficients.</summary>
    private double Root(double[] at, double value)
    {
        at[column] = value;
        return Math.Sqrt(Math.Max(0, 2 * (best - Newton.Maximise(objective, others, at, objective.Iterations))));
    }
}
