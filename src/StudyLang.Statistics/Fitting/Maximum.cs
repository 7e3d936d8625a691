namespace StudyLang.Statistics;

/// <summary>The least upper bound of a likelihood: the maximum of the likelihood itself or, under separation, of its limit.</summary>
/// <param name="Free">The coefficients that were fitted. In a limit, others have become aliased and stay at zero.</param>
/// <param name="Value">NaN where the maximum was not reached.</param>
/// <param name="Inverse">Of the information.</param>
internal sealed record Maximum(Likelihood Likelihood, int[] Free, double[] At, double Value, double[] Inverse)
{
    /// <summary>Most finite maxima are reached in fewer steps than this. A fit that needs more is tested for separation first.</summary>
    private const int UsualIterations = 10;

    /// <summary>
    /// Along a direction of separation the score is at least the information over the largest a'd, so Newton's step cannot be small
    /// unless rounding has swallowed both. Convergence with scaled variances below this therefore proves that the maximum is finite.
    /// </summary>
    private const double TrustedVariance = 1e4;

    /// <summary>The coefficients that the limit leaves undetermined. Empty where there is no separation.</summary>
    public int[] Unbounded { get; private init; } = [];

    /// <summary>The maximum, if a few Newton steps reach it and prove it finite.</summary>
    public static Maximum? Nearby(Likelihood likelihood, int[] free, double[] start, Cholesky cholesky)
    {
        var maximum = Climb(likelihood, free, start, cholesky, UsualIterations);
        foreach (var j in free)
        {
            if (!(maximum.Inverse[j * (likelihood.Size + 1)] < TrustedVariance))
                return null;
        }

        return double.IsNaN(maximum.Value) ? null : maximum;
    }

    public static Maximum Find(Likelihood likelihood, int[] kept, Cholesky cholesky)
    {
        var start = new double[likelihood.Size];
        if (Nearby(likelihood, kept, start, cholesky) is { } finite)
            return finite;
        var (limit, free, unbounded) = Limit(likelihood, kept, cholesky);
        if (unbounded.Length > 0)
            Array.Clear(start);
        return Climb(limit, free, start, cholesky, null) with { Unbounded = unbounded };
    }

    /// <summary>
    /// Follows directions of separation in the given coefficients until none is left. Each one aliases at least one more.
    /// </summary>
    public static (Likelihood Limit, int[] Free, int[] Unbounded) Limit(Likelihood likelihood, int[] kept, Cholesky cholesky)
    {
        var free = kept;
        List<(int Column, int[] With)> aliases = [];
        for (var turn = 0; turn < kept.Length && Separation.Direction(likelihood, free) is { } direction; turn++)
        {
            likelihood = likelihood.Limit(direction);
            likelihood.Evaluate(new double[likelihood.Size]);
            aliases.Clear();
            free = cholesky.Independent(likelihood.Information, likelihood.Gross, kept, aliases);
        }

        return (likelihood, free, [.. aliases.SelectMany(alias => alias.With.Append(alias.Column)).Distinct()]);
    }

    private static Maximum Climb(Likelihood likelihood, int[] free, double[] at, Cholesky cholesky, int? iterations)
    {
        var objective = new PlainObjective(likelihood, cholesky);
        var value = Newton.Maximise(objective, free, at, iterations ?? objective.Iterations);

        // The last step left the information factored.
        var inverse = new double[at.Length * at.Length];
        if (!double.IsNaN(value))
            cholesky.Invert(inverse);
        return new(likelihood, free, at, value, inverse);
    }
}
