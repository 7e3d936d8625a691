using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StudyLang.Statistics;

/// <summary>
/// Logistic regression with one intercept: μ = 1 / (1 + exp(−η)), U = X'(y − μ) and I = X'WX with w = μ (1 − μ)
/// (McCullagh and Nelder 1989, chapter 4).
/// </summary>
internal sealed class LogisticLikelihood : Likelihood, IPenalisable, IHasResiduals
{
    private readonly Workspace workspace;
    private readonly RowValues[] x;

    /// <summary>+1 for a case and −1 for a control; 0 in the padding, and for a row that a limit has left out.</summary>
    private readonly RowValues signs;
    private readonly RowValues offset;
    private readonly RowValues residuals;
    private readonly RowValues weights;
    private RowValues? spare;

    private LogisticLikelihood(Workspace workspace, RowValues[] x, double[] scale, RowValues signs, RowValues offset)
        : base(scale)
    {
        (this.workspace, this.x, this.signs, this.offset) = (workspace, x, signs, offset);
        (residuals, weights) = (workspace.Rent(signs.Length), workspace.Rent(signs.Length));
    }

    public override int Intercepts => 1;

    /// <summary>There must be a case and a control.</summary>
    public static LogisticLikelihood Of(Workspace workspace, double[][] columns, bool[] isCase, double[]? given)
    {
        var n = isCase.Length;
        var (x, signs, offset) = (workspace.Rent(columns.Length + 1, n), workspace.Rent(n), workspace.Rent(n));
        var scale = new double[x.Length];
        x[0].Values.Fill(scale[0] = 1);
        for (var j = 1; j < x.Length; j++)
        {
            var centre = Typical(columns[j - 1]);
            TensorPrimitives.Subtract(columns[j - 1], centre, x[j].Values);
            scale[j] = Scaling.Apply(x[j], [centre]);
        }

        for (var row = 0; row < n; row++)
            signs[row] = isCase[row] ? 1 : -1;

        // The crude log odds go into the offset, so that the intercept starts near its estimate.
        var cases = isCase.AsSpan().Count(true);
        var crude = Math.Log((double)cases / (n - cases));
        if (given is null)
            offset.Values.Fill(crude);
        else
            TensorPrimitives.Add(given, crude - Kernels.Mean(given), offset.Values);
        return new(workspace, x, scale, signs, offset);
    }

    public override double WorstComparison(ReadOnlySpan<double> direction, Span<double> comparison)
    {
        var margins = Margins(direction);
        var worst = TensorPrimitives.IndexOfMin<double>(margins.Values);
        for (var j = 0; j < Size; j++)
            comparison[j] = signs[worst] * x[j][worst];
        return margins[worst];
    }

    public override Likelihood Limit(ReadOnlySpan<double> direction)
    {
        var (margins, tied) = (Margins(direction), workspace.Rent(signs.Length));
        for (var row = 0; row < tied.Length; row++)
            tied[row] = margins[row] > Separation.Tie ? 0 : signs[row];
        return new LogisticLikelihood(workspace, x, Scale, tied, offset);
    }

    /// <summary>Σ hᵢ (½ − μᵢ) xᵢ, with leverages hᵢ = wᵢ xᵢ' V xᵢ (Firth 1993).</summary>
    public void PenaltyGradient(ReadOnlySpan<double> inverse, Span<double> gradient)
    {
        var terms = spare ??= workspace.Rent(signs.Length);
        Kernels.QuadraticForms(x, inverse, terms);
        Span<Lanes> h = terms.Vectors,
            w = weights.Vectors,
            r = residuals.Vectors,
            s = signs.Vectors;
        for (var i = 0; i < h.Length; i++)
            h[i] *= w[i] * (r[i] - (s[i] * 0.5));
        for (var j = 0; j < Size; j++)
            gradient[j] = Kernels.Dot(terms, x[j]);
    }

    public (RowValues[] Residuals, int[] Rows) ScoreResiduals()
    {
        var shares = workspace.Rent(Size, signs.Length);
        for (var j = 0; j < Size; j++)
            TensorPrimitives.Multiply(x[j].Values, residuals.Values, shares[j].Values);
        return (shares, Matrices.Indices(signs.Length));
    }

    protected override double Compute(ReadOnlySpan<double> beta)
    {
        Kernels.Predict(x, beta, offset, residuals);
        var value = Respond(signs.Vectors, residuals.Vectors, weights.Vectors);
        for (var j = 0; j < Size; j++)
            Score[j] = Kernels.Dot(residuals, x[j]);
        Kernels.AddCrossProducts(x, weights, 1, Information);
        NoteGross();
        return value;
    }

    /// <summary>
    /// Turns each η into the residual y − μ, fills in the weights, and gives the log-likelihood. With e = exp(−|η|), the likelier outcome
    /// has probability 1 / (1 + e) and the other e / (1 + e), so neither is found by subtraction.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Respond(ReadOnlySpan<Lanes> signs, Span<Lanes> eta, Span<Lanes> weights)
    {
        // Factors of at most 2 are multiplied up, so that one logarithm serves 512 of them.
        Lanes sum = Lanes.Zero,
            product = Lanes.One;
        for (var i = 0; i < signs.Length; i++)
        {
            var margin = signs[i] * eta[i];
            var e = Kernels.Exp(-Vector256.Abs(margin)) * Vector256.Abs(signs[i]);
            var likelier = Lanes.One / (Lanes.One + e);
            var other = e * likelier;
            var surprising = Vector256.LessThan(margin, Lanes.Zero);
            eta[i] = signs[i] * Vector256.ConditionalSelect(surprising, likelier, other);
            weights[i] = likelier * other;
            (sum, product) = (sum + (margin & surprising), product * (Lanes.One + e));
            if (i % 512 == 511)
                (sum, product) = (sum - Vector256.Log(product), Lanes.One);
        }

        return Vector256.Sum(sum - Vector256.Log(product));
    }

    /// <summary>The median of seven evenly spaced rows. Unlike the mean, it is not carried off by one wild value.</summary>
    private static double Typical(double[] column)
    {
        Span<double> some = stackalloc double[7];
        for (var k = 0; k < some.Length; k++)
            some[k] = column[(long)column.Length * k / some.Length];
        BucketSort.Sort(some);
        return some[some.Length / 2];
    }

    private RowValues Margins(ReadOnlySpan<double> direction)
    {
        var margins = spare ??= workspace.Rent(signs.Length);
        Kernels.Predict(x, direction, null, margins);
        Kernels.Multiply(margins, signs);
        return margins;
    }
}
