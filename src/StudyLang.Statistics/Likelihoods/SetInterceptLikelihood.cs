namespace StudyLang.Statistics;

/// <summary>
/// Logistic regression with an intercept for each set, and no penalty. Each intercept is solved for at every β, so that Σ μ is the set's
/// number of cases. The information is then the Schur complement Σ wᵢ zᵢ zᵢ', with z = x − Σ w x / Σ w within the set.
/// </summary>
internal sealed class SetInterceptLikelihood : Likelihood
{
    private readonly SetRows rows;
    private readonly RowValues signs;
    private readonly RowValues residuals;
    private readonly RowValues weights;
    private readonly RowValues[] means;
    private readonly RowValues[] deviations;

    public SetInterceptLikelihood(SetRows rows)
        : base(rows.Scale)
    {
        this.rows = rows;
        (signs, residuals, weights) = (rows.Workspace.Rent(rows.Count), rows.Workspace.Rent(rows.Count), rows.Workspace.Rent(rows.Count));
        (means, deviations) = (rows.Workspace.Rent(Size, rows.Sets), rows.Workspace.Rent(Size, rows.Count));
        for (var row = 0; row < rows.Count; row++)
            signs[row] = (2 * rows.Events[row]) - 1;
    }

    public override double WorstComparison(ReadOnlySpan<double> direction, Span<double> comparison) =>
        rows.WorstComparison(direction, comparison);

    public override Likelihood Limit(ReadOnlySpan<double> direction) => new SetInterceptLikelihood(rows.Limit(direction));

    protected override double Compute(ReadOnlySpan<double> beta)
    {
        Kernels.Predict(rows.X, beta, null, residuals);
        for (var set = 0; set < rows.Sets; set++)
            AddIntercept(set);
        var value = LogisticLikelihood.Respond(signs.Vectors, residuals.Vectors, weights.Vectors);
        rows.Deviations(weights, means, deviations);
        for (var j = 0; j < Size; j++)
            Score[j] = Kernels.Dot(residuals, deviations[j]);
        Kernels.AddCrossProducts(deviations, weights, 1, Information);
        NoteGross();
        return value;
    }

    /// <summary>Newton's method on Σ (y − μ) = 0, inside a bracket that it falls back on halving.</summary>
    private void AddIntercept(int set)
    {
        var range = rows.Starts[set]..rows.Starts[set + 1];
        Span<double> eta = residuals.Values[range],
            sign = signs.Values[range];
        var crude = Math.Log((double)sign.Count(1.0) / sign.Count(-1.0));
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in eta)
            (low, high) = (Math.Min(low, crude - value), Math.Max(high, crude - value));
        var alpha = (low + high) / 2;
        for (var turn = 0; turn < 200; turn++)
        {
            var (score, information) = (0.0, 0.0);
            for (var i = 0; i < eta.Length; i++)
            {
                var miss = 1 / (1 + Math.Exp(sign[i] * (alpha + eta[i])));
                (score, information) = (score + (sign[i] * miss), information + (miss * (1 - miss)));
            }

            if (score == 0)
                break;
            (low, high) = score > 0 ? (alpha, high) : (low, alpha);
            var step = score / information;
            alpha = alpha + step >= low && alpha + step <= high ? alpha + step : (low + high) / 2;
            if (Math.Abs(step) < 1e-8 || high - low < 1e-14)
                break;
        }

        foreach (ref var value in eta)
            value += alpha;
    }
}
