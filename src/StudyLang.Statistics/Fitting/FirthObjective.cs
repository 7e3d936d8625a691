namespace StudyLang.Statistics;

/// <summary>A penalised log-likelihood, l + ½ ln det I, with what its variances need at the point last evaluated.</summary>
internal interface IFirthObjective : IObjective
{
    /// <summary>The inverse of the unpenalised information, for the coefficients.</summary>
    double[] Inverse { get; }
}

/// <summary>
/// Firth's (1993) penalty on any likelihood. The penalty's own curvature needs fourth cumulants; where the model lacks them it is learnt
/// from successive gradients by the symmetric rank-one update (Nocedal and Wright 2006, section 6.2).
/// </summary>
/// <param name="kept">The columns that are not aliased, over which the determinant is taken.</param>
internal sealed class FirthObjective(Likelihood likelihood, IPenalisable model, int[] kept, Cholesky cholesky) : IFirthObjective
{
    private readonly int size = likelihood.Size;
    private readonly double[] point = new double[likelihood.Size];
    private readonly double[] penaltyGradient = new double[likelihood.Size];
    private readonly double[] penaltyCurvature = new double[likelihood.Size * likelihood.Size];
    private readonly double[] curvature = new double[likelihood.Size * likelihood.Size];
    private readonly double[] gradient = new double[likelihood.Size];
    private double[]? lastPoint;
    private double[]? lastGradient;

    public int Iterations => 500;

    public double[] Inverse { get; } = new double[likelihood.Size * likelihood.Size];

    public double[] Origin() => new double[size];

    public double Evaluate(ReadOnlySpan<double> at)
    {
        at.CopyTo(point);
        var value = likelihood.Evaluate(at);
        if (!double.IsFinite(value) || !cholesky.Factor(likelihood.Information, kept))
            return double.NaN;
        cholesky.Invert(Inverse);
        return value + (cholesky.LogDeterminant / 2);
    }

    public double Step(ReadOnlySpan<int> free, Span<double> step)
    {
        model.PenaltyGradient(Inverse, penaltyGradient);
        if (!model.TryPenaltyCurvature(penaltyCurvature))
            LearnCurvature();
        for (var j = 0; j < size; j++)
            gradient[j] = likelihood.Score[j] + penaltyGradient[j];
        for (var cell = 0; cell < curvature.Length; cell++)
            curvature[cell] = likelihood.Information[cell] + penaltyCurvature[cell];
        if (!cholesky.Factor(curvature, free))
        {
            Array.Clear(penaltyCurvature);
            cholesky.Factor(likelihood.Information, free);
        }

        cholesky.Solve(gradient, step);
        return Matrices.Dot(gradient, step);
    }

    /// <summary>
    /// H⁻¹ I H⁻¹ at the point last evaluated, with H the curvature of the penalised likelihood; null where H is singular.
    /// </summary>
    public double[]? Sandwich()
    {
        double[] information = [.. likelihood.Information];
        if (!model.TryPenaltyCurvature(penaltyCurvature))
            DifferentiateGradient();
        for (var cell = 0; cell < curvature.Length; cell++)
            curvature[cell] = information[cell] + penaltyCurvature[cell];
        if (!cholesky.Factor(curvature, kept))
            return null;
        cholesky.Invert(curvature);
        return Matrices.Sandwich(curvature, information, size);
    }

    private void LearnCurvature()
    {
        if (lastPoint is { } move && lastGradient is { } surprise)
        {
            for (var j = 0; j < size; j++)
                move[j] = point[j] - move[j];
            for (var j = 0; j < size; j++)
                surprise[j] -= penaltyGradient[j] + Matrices.Dot(penaltyCurvature.AsSpan(j * size, size), move);
            var (along, length) = (Matrices.Dot(surprise, move), Matrices.Length(move));
            if (length > 1e-10 && Math.Abs(along) > 1e-3 * length * Matrices.Length(surprise))
            {
                Matrices.AddOuter(penaltyCurvature, 1 / along, surprise);
            }
        }

        point.CopyTo(lastPoint ??= new double[size], 0);
        penaltyGradient.CopyTo(lastGradient ??= new double[size], 0);
    }

    /// <summary>Central differences of the exact gradient, over a ten-thousandth of a standard error: good to about nine digits.</summary>
    private void DifferentiateGradient()
    {
        double[] centre = [.. point],
            information = [.. likelihood.Information];
        Array.Clear(penaltyCurvature);
        foreach (var j in kept)
        {
            var width = 1e-4 / Math.Sqrt(information[j * (size + 1)]);
            foreach (var side in (ReadOnlySpan<int>)[-1, 1])
            {
                double[] moved = [.. centre];
                moved[j] += side * width;
                Evaluate(moved);
                model.PenaltyGradient(Inverse, penaltyGradient);
                Matrices.AddMultiple(penaltyCurvature.AsSpan(j * size, size), -side / (2 * width), penaltyGradient);
            }
        }

        Evaluate(centre);
    }
}
