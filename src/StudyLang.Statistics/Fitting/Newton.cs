namespace StudyLang.Statistics;

/// <summary>A function to be maximised. Its parameters are the coefficients, followed by any that only it knows.</summary>
internal interface IObjective
{
    /// <summary>How many steps a fit may take.</summary>
    int Iterations { get; }

    double[] Origin();

    /// <summary>The value, which is not finite where it cannot be computed.</summary>
    double Evaluate(ReadOnlySpan<double> at);

    /// <summary>An uphill step from the point last evaluated, in which only the free coefficients move.</summary>
    /// <returns>The gradient times the step, or NaN where the curvature is singular and the step says nothing about convergence.</returns>
    double Step(ReadOnlySpan<int> free, Span<double> step);
}

/// <summary>Newton's method, with each step capped, and halved until the objective does not fall.</summary>
internal static class Newton
{
    private const double Tolerance = 1e-9;
    private const double LargestStep = 5;
    private const int Halvings = 40;

    /// <summary>A step of 10⁻⁷ standard errors. Nearly aliased columns can leave rounding error of this size in every step.</summary>
    private const double RoundingGain = 1e-14;

    /// <summary>Moves to the maximum and gives its value, or NaN if it was not reached. The objective is left evaluated there.</summary>
    public static double Maximise(IObjective objective, ReadOnlySpan<int> free, Span<double> at, int iterations)
    {
        var buffer = System.Buffers.ArrayPool<double>.Shared.Rent(2 * at.Length);
        var value = Climb(objective, free, at, iterations, buffer.AsSpan(0, at.Length), buffer.AsSpan(at.Length, at.Length));
        System.Buffers.ArrayPool<double>.Shared.Return(buffer);
        return value;
    }

    private static double Climb(
        IObjective objective,
        ReadOnlySpan<int> free,
        Span<double> at,
        int iterations,
        Span<double> step,
        Span<double> from
    )
    {
        var value = objective.Evaluate(at);
        var lastGain = double.PositiveInfinity;
        for (var iteration = 0; iteration < iterations && double.IsFinite(value); iteration++)
        {
            var gain = objective.Step(free, step);
            if (!double.IsNaN(gain) && (IsNegligible(step, at) || (gain < RoundingGain && gain >= lastGain)))
            {
                Matrices.AddMultiple(at, 1, step);
                return value;
            }

            lastGain = gain;
            at.CopyTo(from);
            var floor = value - (1e-11 * (1 + Math.Abs(value)));

            // The cap grows with the coefficients, since one outlier in a column makes its scaled coefficient large.
            var share = Math.Min(1, Math.Max(LargestStep, Scaling.Largest(at)) / Scaling.Largest(step));
            for (var halving = 0; ; halving++, share /= 2)
            {
                from.CopyTo(at);
                if (halving == Halvings)
                    return double.NaN;
                Matrices.AddMultiple(at, share, step);
                value = objective.Evaluate(at);
                if (value >= floor && double.IsFinite(value))
                    break;
            }
        }

        return double.NaN;
    }

    private static bool IsNegligible(ReadOnlySpan<double> step, ReadOnlySpan<double> at)
    {
        for (var j = 0; j < step.Length; j++)
        {
            if (!(Math.Abs(step[j]) <= Tolerance * (1 + Math.Abs(at[j]))))
                return false;
        }

        return true;
    }
}
