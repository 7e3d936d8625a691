namespace StudyLang.Statistics;

/// <summary>
/// The maximum is infinite exactly where the cone of directions with a'd ≥ 0 for every comparison a holds more than zero (Albert and
/// Anderson 1984). That system of linear inequalities is solved by projecting onto the cone with Lawson and Hanson's (1974) finite
/// active-set method. It asks only for the worst comparison at each turn, so the comparisons, of which a Cox model has n², are never
/// listed.
/// </summary>
internal static class Separation
{
    /// <summary>Linear predictors nearer than this, along a direction of length one, are tied.</summary>
    public const double Tie = 1e-9;

    private const double Violation = 1e-12;

    /// <summary>A direction in the free coefficients along which the likelihood rises for ever, or null.</summary>
    public static double[]? Direction(Likelihood likelihood, int[] free)
    {
        // The score is a positive combination of all comparisons, so it makes an acute angle with every such direction.
        likelihood.Evaluate(new double[likelihood.Size]);
        return Project(likelihood, free, likelihood.Score);
    }

    /// <summary>+1 or -1 if the coefficient must go to that infinity for the likelihood to reach its bound, and 0 if it need not.</summary>
    public static int Sign(Likelihood likelihood, int[] free, int column)
    {
        int CanMove(int side)
        {
            var axis = new double[likelihood.Size];
            axis[column] = side;
            return Project(likelihood, free, axis) is { } direction && side * direction[column] > Tie ? 1 : 0;
        }

        return CanMove(1) - CanMove(-1);
    }

    /// <summary>
    /// The nearest point of the cone to a target c, which is c + Σ λₖaₖ with λ ≥ 0, at length one; null where it is zero.
    /// </summary>
    private static double[]? Project(Likelihood likelihood, int[] free, double[] towards)
    {
        if (Unit(towards, free) is not { } target) return null;
        List<double[]> active = [];
        List<double> weights = [];
        var (direction, comparison) = (target, new double[target.Length]);
        for (var turn = 0; turn < 100 + (30 * free.Length); turn++)
        {
            if (likelihood.WorstComparison(direction, comparison) >= -Violation) return direction;
            active.Add(Unit(comparison, free)!);
            weights.Add(0);
            var residual = Settle(target, active, weights);
            if (active.Count == free.Length || !(Matrices.Length(residual) > 1e-14)) return null;
            direction = Unit(residual, free)!;
        }

        return null;
    }

    /// <summary>Moves the weights to their least-squares values, dropping each comparison whose weight reaches zero on the way.</summary>
    private static double[] Settle(double[] target, List<double[]> active, List<double> weights)
    {
        while (true)
        {
            var (wanted, residual) = LeastSquares(target, active);
            var (share, blocking) = (1.0, -1);
            for (var k = 0; k < wanted.Length; k++)
            {
                if (wanted[k] < 0 && weights[k] / (weights[k] - wanted[k]) is var reach && reach <= share) (share, blocking) = (reach, k);
            }

            for (var k = 0; k < wanted.Length; k++) weights[k] = Math.Max(0, weights[k] + (share * (wanted[k] - weights[k])));
            if (blocking < 0) return residual;
            active.RemoveAt(blocking);
            weights.RemoveAt(blocking);
        }
    }

    /// <summary>Minimises |c + Σ λₖaₖ| by Gram-Schmidt, done twice so that even a small residual is orthogonal to every aₖ.</summary>
    private static (double[] Weights, double[] Residual) LeastSquares(double[] target, List<double[]> active)
    {
        List<double[]> basis = [];
        (double[] Along, double[] Left) Split(double[] vector)
        {
            double[] along = new double[basis.Count + 1], left = [.. vector];
            for (var pass = 0; pass < 2 * basis.Count; pass++)
            {
                var part = Matrices.Dot(basis[pass % basis.Count], left);
                along[pass % basis.Count] += part;
                Matrices.AddMultiple(left, -part, basis[pass % basis.Count]);
            }

            along[^1] = Matrices.Length(left);
            return (along, left);
        }

        List<double[]> triangle = [];
        foreach (var (along, left) in active.Select(Split))
        {
            triangle.Add(along);
            basis.Add(Array.ConvertAll(left, value => value / along[^1]));
        }

        var (parts, residual) = Split(target);
        var weights = new double[active.Count];
        for (var k = active.Count - 1; k >= 0; k--)
        {
            weights[k] = -parts[k] / triangle[k][k];
            Matrices.AddMultiple(parts.AsSpan(0, k), weights[k], triangle[k]);
        }

        return (weights, residual);
    }

    private static double[]? Unit(double[] vector, int[] free)
    {
        var unit = new double[vector.Length];
        foreach (var j in free) unit[j] = vector[j];
        var length = Matrices.Length(unit);
        return length > 0 ? Array.ConvertAll(unit, value => value / length) : null;
    }
}
