namespace StudyLang.Statistics;

/// <summary>
/// A concave log-likelihood in the coefficients of scaled columns: all that <see cref="LikelihoodFit"/> needs to know of a model.
/// Each is made of comparisons, vectors a such as a case's values less a control's, and never falls along a direction d exactly
/// where a'd ≥ 0 for all of them.
/// </summary>
/// <param name="scale">The factor that each column was multiplied by.</param>
internal abstract class Likelihood(double[] scale)
{
    private double[]? last;
    private double value;

    public double[] Scale { get; } = scale;

    public int Size => Scale.Length;

    /// <summary>How many of the first coefficients are intercepts, which are not reported.</summary>
    public virtual int Intercepts => 0;

    public double[] Score { get; } = new double[scale.Length];

    public double[] Information { get; } = new double[scale.Length * scale.Length];

    /// <summary>The diagonal of the information before means were subtracted from it.</summary>
    public double[] Gross { get; } = new double[scale.Length];

    /// <summary>The log-likelihood. Every other member then refers to this point.</summary>
    public double Evaluate(ReadOnlySpan<double> beta)
    {
        if (last is not null && beta.SequenceEqual(last))
            return value;
        beta.CopyTo(last ??= new double[Size]);
        Array.Clear(Score);
        Array.Clear(Information);
        return value = Compute(beta);
    }

    /// <summary>
    /// Finds the comparison with the least a'd, and gives that value. Where none is negative it may give zero and no comparison.
    /// </summary>
    public abstract double WorstComparison(ReadOnlySpan<double> direction, Span<double> comparison);

    /// <summary>
    /// What is left of the likelihood infinitely far along a direction in which it never falls: the comparisons that tie.
    /// </summary>
    public abstract Likelihood Limit(ReadOnlySpan<double> direction);

    /// <summary>Gives the log-likelihood, and adds to the score and the information, which start at zero.</summary>
    protected abstract double Compute(ReadOnlySpan<double> beta);

    /// <summary>For a member that overwrites what the last evaluation left.</summary>
    protected void Forget() => last = null;

    protected void NoteGross()
    {
        for (var j = 0; j < Size; j++)
            Gross[j] = Information[j * (Size + 1)];
    }
}

/// <summary>A likelihood that can take Firth's penalty, ½ ln det I.</summary>
internal interface IPenalisable
{
    /// <summary>½ tr(V ∂I/∂βⱼ) for each j, given the inverse information V.</summary>
    void PenaltyGradient(ReadOnlySpan<double> inverse, Span<double> gradient);

    /// <summary>Minus the penalty's second derivatives, if the model has them at little cost.</summary>
    bool TryPenaltyCurvature(Span<double> curvature) => false;
}

/// <summary>A likelihood whose score is a sum over rows.</summary>
internal interface IHasResiduals
{
    /// <summary>Each row's share of the score, by column, and the row of the data that it belongs to.</summary>
    (RowValues[] Residuals, int[] Rows) ScoreResiduals();
}
