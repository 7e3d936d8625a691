namespace StudyLang.Statistics;

/// <summary>A log-likelihood with no penalty. The step is I⁻¹U.</summary>
internal sealed class PlainObjective(Likelihood likelihood, Cholesky cholesky) : IObjective
{
    public int Iterations => 200;

    public double[] Origin() => new double[likelihood.Size];

    public double Evaluate(ReadOnlySpan<double> at) => likelihood.Evaluate(at);

    public double Step(ReadOnlySpan<int> free, Span<double> step)
    {
        if (cholesky.Factor(likelihood.Information, free))
        {
            cholesky.Solve(likelihood.Score, step);
            return Matrices.Dot(likelihood.Score, step);
        }

        // Far from the maximum the information can vanish in rounding. A ridge still gives a way up.
        double[] ridged = [.. likelihood.Information];
        foreach (var j in free)
            ridged[j * (likelihood.Size + 1)] += 1e-8 * (1 + likelihood.Gross[j]);
        cholesky.Factor(ridged, free);
        cholesky.Solve(likelihood.Score, step);
        return double.NaN;
    }
}
