namespace StudyLang.Statistics;

/// <summary>
/// Firth's penalty on logistic regression with an intercept for each set. The intercepts' block of the information is diagonal, so with
/// Wₛ = Σ w, z = x − Σ w x / Wₛ and B = Σ w z z', ln det I = Σ ln Wₛ + ln det B, and a row's leverage is h = w (1 / Wₛ + z' B⁻¹ z).
/// The score is X'r with r = y − μ + h (½ − μ). Steps use the weights w (1 + h), which bound the curvature from above.
/// The parameters are the coefficients, then the intercepts, with columns centred on their plain means within sets.
/// </summary>
/// <remarks>
/// The intercept of a case and one control stays at their midpoint, which always solves its score equation. It is the maximum only until
/// their linear predictors differ by about <see cref="MidpointLimit"/>, but it is the solution that Cheung et al. (2019) tabulate.
/// </remarks>
internal sealed class SetInterceptFirth : IFirthObjective
{
    /// <summary>Where the curvature in a pair's intercept, 2w − ½ (1 − 6w), vanishes: at w = 0.1.</summary>
    public static readonly double MidpointLimit = 4 * Math.Atanh(Math.Sqrt(0.6));

    private readonly SetRows rows;
    private readonly int[] kept;
    private readonly int size;
    private readonly Cholesky cholesky;
    private readonly RowValues[] centred;
    private readonly RowValues[] deviations;
    private readonly RowValues[] centres;
    private readonly RowValues[] means;
    private readonly RowValues signs;
    private readonly RowValues residuals;
    private readonly RowValues weights;
    private readonly RowValues stepWeights;
    private readonly RowValues totals;
    private readonly double[] matrix;
    private readonly double[] score;

    public SetInterceptFirth(SetRows rows, int[] kept)
    {
        var (workspace, n) = (rows.Workspace, rows.Count);
        (this.rows, this.kept, size, cholesky) = (rows, kept, rows.X.Length, new(rows.X.Length));
        (centred, deviations) = (workspace.Rent(size, n), workspace.Rent(size, n));
        (centres, means, totals) = (workspace.Rent(size, rows.Sets), workspace.Rent(size, rows.Sets), workspace.Rent(rows.Sets));
        (signs, residuals, weights, stepWeights) = (workspace.Rent(n), workspace.Rent(n), workspace.Rent(n), workspace.Rent(n));
        (matrix, Inverse, score) = (new double[size * size], new double[size * size], new double[size]);
        for (var row = 0; row < n; row++)
            signs[row] = (2 * rows.Events[row]) - 1;
        weights.Values.Fill(1);
        rows.Deviations(weights, centres, centred);
    }

    /// <summary>Convergence is linear.</summary>
    public int Iterations => 20_000;

    public double[] Inverse { get; }

    public double[] Origin()
    {
        var origin = new double[size + rows.Sets];
        for (var set = 0; set < rows.Sets; set++)
        {
            var outcomes = signs.Values[rows.Starts[set]..rows.Starts[set + 1]];
            origin[size + set] = Math.Log((outcomes.Count(1.0) + 0.5) / (outcomes.Count(-1.0) + 0.5));
        }

        return origin;
    }

    public double Evaluate(ReadOnlySpan<double> at)
    {
        Kernels.Predict(centred, at, null, residuals);
        for (var set = 0; set < rows.Sets; set++)
        {
            foreach (ref var eta in residuals.Values[rows.Starts[set]..rows.Starts[set + 1]])
                eta += at[size + set];
        }

        var value = LogisticLikelihood.Respond(signs.Vectors, residuals.Vectors, weights.Vectors);
        for (var set = 0; set < rows.Sets; set++)
            value += Math.Log(totals[set] = Sum(weights, set)) / 2;
        if (!Eliminate(weights, kept))
            return double.NaN;
        cholesky.Invert(Inverse);
        return value + (cholesky.LogDeterminant / 2);
    }

    public double Step(ReadOnlySpan<int> free, Span<double> step)
    {
        Kernels.QuadraticForms(deviations, Inverse, stepWeights);
        for (var set = 0; set < rows.Sets; set++)
        {
            for (var row = rows.Starts[set]; row < rows.Starts[set + 1]; row++)
            {
                var leverage = weights[row] * ((1 / totals[set]) + stepWeights[row]);
                residuals[row] += leverage * (residuals[row] - (signs[row] / 2));
                stepWeights[row] = weights[row] * (1 + leverage);
            }
        }

        var isDefinite = Eliminate(stepWeights, free);
        for (var j = 0; j < size; j++)
            score[j] = Kernels.Dot(residuals, deviations[j]);
        cholesky.Solve(score, step);
        var gain = Matrices.Dot(score, step);
        for (var set = 0; set < rows.Sets; set++)
        {
            step[size + set] = 0;
            if (signs.Values[rows.Starts[set]..rows.Starts[set + 1]] is [1, -1])
                continue;

            // Where the weights are tiny, the floor only damps the step.
            var residual = Sum(residuals, set);
            var own = residual / Math.Max(Sum(stepWeights, set), 0.25);
            gain += residual * own;
            for (var j = 0; j < size; j++)
                own -= (means[j][set] - centres[j][set]) * step[j];
            step[size + set] = own;
        }

        return isDefinite ? gain : double.NaN;
    }

    /// <summary>Factors the Schur complement for these weights.</summary>
    private bool Eliminate(RowValues by, ReadOnlySpan<int> columns)
    {
        rows.Deviations(by, means, deviations);
        Array.Clear(matrix);
        Kernels.AddCrossProducts(deviations, by, 1, matrix);
        return cholesky.Factor(matrix, columns);
    }

    private double Sum(RowValues values, int set)
    {
        var sum = 0.0;
        foreach (var value in values.Values[rows.Starts[set]..rows.Starts[set + 1]])
            sum += value;
        return sum;
    }
}
