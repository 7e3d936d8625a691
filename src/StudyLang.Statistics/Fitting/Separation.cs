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

    /// <summary>An entry of a direction that is surely more than rounding error.</summary>
    private const double Moves = 1e-4;

    /// <summary>A direction in the free coefficients along which the likelihood rises for ever, or null.</summary>
    public static double[]? Direction(Likelihood likelihood, int[] free)
    {
        // The score is a positive combination of all comparisons, so it makes an acute angle with every such direction.
        likelihood.Evaluate(new double[likelihood.Size]);
        return Project(likelihood, [.. free.Select(j => Axis(likelihood, j, 1))], likelihood.Score, Violation);
    }

    /// <summary>
    /// For each coefficient, +1 or -1 if it must go to that infinity for the likelihood to reach its bound, and 0 if it need not.
    /// </summary>
    /// <param name="unbounded">The coefficients that the limit leaves undetermined.</param>
    public static int[] Signs(Likelihood likelihood, Likelihood limit, int[] unbounded)
    {
        var space = FlatDirections(limit, unbounded);
        List<double[]> found = [];
        int CanMove(int column, int side)
        {
            if (found.Exists(known => side * known[column] > Moves))
                return 1;
            if (Project(likelihood, space, Axis(likelihood, column, side), Tie) is not { } direction)
                return 0;
            found.Add(direction);
            return side * direction[column] > Tie ? 1 : 0;
        }

        var signs = new int[likelihood.Size];
        foreach (var j in unbounded)
            signs[j] = CanMove(j, 1) - CanMove(j, -1);
        return signs;
    }

    /// <summary>An orthonormal basis of the directions in which every comparison of the limit ties. The cone lies within these.</summary>
    private static List<double[]> FlatDirections(Likelihood limit, int[] columns)
    {
        List<double[]> all = [],
            flat = [];
        var comparison = new double[limit.Size];
        foreach (var column in columns)
        {
            // The remainders of the axes cannot all be this short until the basis is complete.
            while (Matrices.Split(Axis(limit, column, 1), all).Left is var left && Matrices.Length(left) > 0.5 / columns.Length)
            {
                var direction = Matrices.Unit(left);
                if (limit.WorstComparison(direction, comparison) < -Tie)
                {
                    var within = new double[limit.Size];
                    foreach (var j in columns)
                        within[j] = comparison[j];
                    direction = Matrices.Unit(Matrices.Split(within, all).Left);
                }
                else
                {
                    flat.Add(direction);
                }

                all.Add(direction);
            }
        }

        return flat;
    }

    /// <summary>
    /// The nearest point of the cone to a target c, which is c + Σ λₖaₖ with λ ≥ 0, at length one; null where it is zero.
    /// </summary>
    /// <param name="space">An orthonormal basis of the directions to search.</param>
    private static double[]? Project(Likelihood likelihood, List<double[]> space, double[] target, double tolerance)
    {
        double[] Coordinates(double[] vector) => [.. space.Select(axis => Matrices.Dot(axis, vector))];
        var residual = Coordinates(target);
        var (active, smallest) = (new ActiveSet(residual), 1e-14 * Matrices.Length(target));
        var comparison = new double[likelihood.Size];
        for (var turn = 0; turn < 100 + (30 * space.Count) && active.Count < space.Count && Matrices.Length(residual) > smallest; turn++)
        {
            var direction = new double[likelihood.Size];
            foreach (var (share, axis) in Matrices.Unit(residual).Zip(space))
                Matrices.AddMultiple(direction, share, axis);
            if (likelihood.WorstComparison(direction, comparison) >= -tolerance)
                return direction;
            residual = active.Add(Matrices.Unit(Coordinates(comparison)));
        }

        return null;
    }

    private static double[] Axis(Likelihood likelihood, int column, int side)
    {
        var axis = new double[likelihood.Size];
        axis[column] = side;
        return axis;
    }
}
