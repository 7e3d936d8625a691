namespace StudyLang.Statistics;

/// <summary>
/// The conditional likelihood of sets with m cases among n rows: exp(Σ η of the cases) / B(m, n), where B sums that product over all
/// subsets of m rows, and B(k, i) = B(k, i − 1) + rᵢ B(k − 1, i − 1) with r = exp η (Gail, Lubin and Rubinstein 1981).
/// B itself overflows, so the ratios ρₖ = B(k) / B(k − 1) are carried instead. The recursion makes the subset's sum of x a mixture,
/// which takes row i with probability rᵢ / (ρₖ + rᵢ); its mean gives the score and its covariance the information.
/// </summary>
internal sealed class ExactSetLikelihood : Likelihood, IPenalisable
{
    private const double LargestExponent = 300;

    private readonly SetRows rows;
    private readonly RowValues eta;

    // Each of these has one entry for each subset size k, from zero.
    private readonly RowValues ratios;
    private readonly RowValues taken;
    private readonly RowValues passed;
    private readonly RowValues[] means;

    /// <summary>The lower triangle, row by row.</summary>
    private readonly RowValues[] covariances;

    /// <summary>Third cumulants, contracted with V over two of their indices.</summary>
    private readonly RowValues[] skews;
    private readonly Lanes[] gaps;
    private readonly Lanes[] solvedGaps;

    public ExactSetLikelihood(SetRows rows)
        : base(rows.Scale)
    {
        this.rows = rows;
        var (workspace, sizes) = (rows.Workspace, 0);
        for (var set = 0; set < rows.Sets; set++)
            sizes = Math.Max(sizes, Smaller(set).Count + RowValues.Width + 1);
        (eta, ratios, taken, passed) = (workspace.Rent(rows.Count), workspace.Rent(sizes), workspace.Rent(sizes), workspace.Rent(sizes));
        (means, skews) = (workspace.Rent(Size, sizes), workspace.Rent(Size, sizes));
        covariances = workspace.Rent(Size * (Size + 1) / 2, sizes);
        (gaps, solvedGaps) = (new Lanes[Size], new Lanes[Size]);
    }

    public override double WorstComparison(ReadOnlySpan<double> direction, Span<double> comparison) =>
        rows.WorstComparison(direction, comparison);

    public override Likelihood Limit(ReadOnlySpan<double> direction) => new ExactSetLikelihood(rows.Limit(direction));

    public void PenaltyGradient(ReadOnlySpan<double> inverse, Span<double> gradient)
    {
        gradient.Clear();
        for (var set = 0; set < rows.Sets; set++)
        {
            var (count, sign) = Smaller(set);
            Recur(set, count, sign, inverse);
            for (var j = 0; j < Size; j++)
                gradient[j] += sign * skews[j][count] / 2;
        }
    }

    protected override double Compute(ReadOnlySpan<double> beta)
    {
        Kernels.Predict(rows.X, beta, rows.Offset, eta);
        var value = 0.0;
        for (var set = 0; set < rows.Sets; set++)
        {
            var (count, sign) = Smaller(set);
            value += Recur(set, count, sign, []);
            for (int j = 0, cell = 0; j < Size; j++)
            {
                var observed = 0.0;
                for (var row = rows.Starts[set]; row < rows.Starts[set + 1]; row++)
                    observed += IsChosen(row, sign) ? rows.X[j][row] : 0;
                Score[j] += sign * (observed - means[j][count]);
                for (var k = 0; k <= j; k++)
                    Information[(k * Size) + j] = Information[(j * Size) + k] += covariances[cell++][count];
            }
        }

        NoteGross();
        return value;
    }

    /// <summary>Choosing the cases is choosing the controls with η negated, so the fewer are chosen. The sign is that given to η.</summary>
    private (int Count, int Sign) Smaller(int set)
    {
        var events = rows.Events.Values[rows.Starts[set]..rows.Starts[set + 1]];
        var cases = events.Count(1.0);
        return 2 * cases <= events.Length ? (cases, 1) : (events.Length - cases, -1);
    }

    private bool IsChosen(int row, int sign) => (rows.Events[row] > 0) == (sign > 0);

    /// <summary>Gives the set's log-likelihood, and leaves its moments at index <paramref name="count"/>.</summary>
    /// <param name="inverse">V, or empty where the third cumulants are not wanted.</param>
    private double Recur(int set, int count, int sign, ReadOnlySpan<double> inverse)
    {
        // Only rows near the border between cases and controls are in doubt, so those far from it can be held at a distance.
        var (lowest, highest) = rows.Extremes(eta, set);
        if (!(eta[highest] - eta[lowest] < LargestExponent))
            return double.NaN;
        var border = (eta[lowest] + eta[highest]) / 2;

        var used = count + RowValues.Width;
        ratios.Values[..used].Clear();
        foreach (var moments in (ReadOnlySpan<RowValues[]>)[means, covariances, skews])
        {
            foreach (var moment in moments)
                moment.Values[..used].Clear();
        }

        var value = 0.0;
        passed[0] = 1;
        for (int row = rows.Starts[set], seen = 1; row < rows.Starts[set + 1]; row++, seen++)
        {
            var exponent = Math.Clamp(sign * (eta[row] - border), -LargestExponent, LargestExponent);
            if (IsChosen(row, sign))
                value += exponent;
            var (risk, top) = (Vector256.Create(Math.Exp(exponent)), Math.Min(seen, count));
            for (var k = 1; k <= top; k += RowValues.Width)
            {
                var (ratio, sum) = (Load(ratios, k), Load(ratios, k) + risk);
                Store(taken, k, risk / sum);
                Store(passed, k, ratio / sum);
                Store(ratios, k, sum * Load(passed, k - 1));
            }

            // Downwards, since size k draws on size k − 1 as it was before this row.
            for (var k = ((top - 1) & -RowValues.Width) + 1; k >= 1; k -= RowValues.Width)
                Mix(row, k, inverse);
        }

        for (var k = 1; k <= count; k++)
            value -= Math.Log(ratios[k]);
        return value;
    }

    /// <summary>For weights a and b, and means that differ by δ: the mean gains bδ, and the covariance is aC₁ + bC₂ + ab δδ'.</summary>
    private void Mix(int row, int k, ReadOnlySpan<double> inverse)
    {
        var (a, b) = (Load(passed, k), Load(taken, k));
        for (var j = 0; j < Size; j++)
        {
            var mean = Load(means[j], k);
            gaps[j] = Load(means[j], k - 1) + Vector256.Create(rows.X[j][row]) - mean;
            Store(means[j], k, mean + (b * gaps[j]));
        }

        if (!inverse.IsEmpty)
            MixSkews(k, a, b, inverse);
        for (int j = 0, cell = 0; j < Size; j++)
        {
            var spread = a * b * gaps[j];
            for (var l = 0; l <= j; l++, cell++)
            {
                Store(covariances[cell], k, (a * Load(covariances[cell], k)) + (b * Load(covariances[cell], k - 1)) + (spread * gaps[l]));
            }
        }
    }

    /// <summary>With D = C₂ − C₁, the contracted third cumulant is at₁ + bt₂ + ab [δ tr(VD) + 2 DVδ + (a − b) δ δ'Vδ].</summary>
    private void MixSkews(int k, Lanes a, Lanes b, ReadOnlySpan<double> inverse)
    {
        Lanes Change(int j, int l)
        {
            var cell = covariances[(Math.Max(j, l) * (Math.Max(j, l) + 1) / 2) + Math.Min(j, l)];
            return Load(cell, k - 1) - Load(cell, k);
        }

        var factor = Lanes.Zero;
        for (var j = 0; j < Size; j++)
        {
            solvedGaps[j] = Lanes.Zero;
            for (var l = 0; l < Size; l++)
            {
                solvedGaps[j] += inverse[(j * Size) + l] * gaps[l];
                factor += inverse[(j * Size) + l] * Change(j, l);
            }

            factor += (a - b) * gaps[j] * solvedGaps[j];
        }

        for (var j = 0; j < Size; j++)
        {
            var gain = factor * gaps[j];
            for (var l = 0; l < Size; l++)
                gain += 2 * Change(j, l) * solvedGaps[l];
            Store(skews[j], k, (a * Load(skews[j], k)) + (b * Load(skews[j], k - 1)) + (a * b * gain));
        }
    }

    private static Lanes Load(RowValues values, int from) => Vector256.Create<double>(values.Values[from..]);

    private static void Store(RowValues values, int from, Lanes vector) => vector.CopyTo(values.Values[from..]);
}
