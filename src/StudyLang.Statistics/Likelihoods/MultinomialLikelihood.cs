namespace StudyLang.Statistics;

/// <summary>
/// The Yₛ events of a set fall on its rows with probabilities πᵢ = exp ηᵢ / Σ exp η. So l = Σ yᵢ ln πᵢ, U = Σ yᵢ zᵢ and
/// I = Σ Yₛ πᵢ zᵢ zᵢ', with z = x − Σ π x. With one event a set this is conditional logistic regression (Breslow and Day 1980, chapter 7);
/// with log time as offset it is Poisson regression with each set's intercept conditioned away (Farrington 1995).
/// </summary>
internal sealed class MultinomialLikelihood : Likelihood, IPenalisable, IHasResiduals
{
    private const double LargestExponent = 500;

    private readonly SetRows rows;
    private readonly bool inLongSets;
    private readonly double observedOffset,
        largestOffset;

    /// <summary>Yₛ πᵢ.</summary>
    private readonly RowValues expected;
    private readonly RowValues setEvents;
    private readonly RowValues sums;
    private readonly RowValues[] means;
    private readonly double[] observed;
    private RowValues[]? deviations;
    private RowValues? leverages;

    /// <param name="plain">Leaves out the fast path, for a test to hold the two equal.</param>
    public MultinomialLikelihood(SetRows rows, bool plain = false)
        : base(rows.Scale)
    {
        this.rows = rows;
        (expected, means) = (rows.Workspace.Rent(rows.Count), rows.Workspace.Rent(Size, rows.Sets));
        (setEvents, sums) = (rows.Workspace.Rent(rows.Sets), rows.Workspace.Rent(rows.Sets));
        expected.Values.Fill(1);
        rows.SumBySet(expected, rows.Events, setEvents);
        observed = Array.ConvertAll(rows.X, column => Kernels.Dot(rows.Events, column));
        inLongSets = !plain && LongSetKernel.Suits(rows);
        if (rows.Offset is { } offset)
            (observedOffset, largestOffset) = (Kernels.Dot(rows.Events, offset), Scaling.Largest(offset.Values));
    }

    public override double WorstComparison(ReadOnlySpan<double> direction, Span<double> comparison) =>
        rows.WorstComparison(direction, comparison);

    public override Likelihood Limit(ReadOnlySpan<double> direction) => new MultinomialLikelihood(rows.Limit(direction));

    /// <summary>½ Σ hᵢ zᵢ, with hᵢ = Yₛ πᵢ zᵢ' V zᵢ (Heinze and Puhr 2010).</summary>
    public void PenaltyGradient(ReadOnlySpan<double> inverse, Span<double> gradient)
    {
        var (z, h) = (Deviations(), leverages ??= rows.Workspace.Rent(rows.Count));
        Kernels.QuadraticForms(z, inverse, h);
        Kernels.Multiply(h, expected);
        for (var j = 0; j < Size; j++)
            gradient[j] = Kernels.Dot(h, z[j]) / 2;
    }

    public (RowValues[] Residuals, int[] Rows) ScoreResiduals()
    {
        var residuals = Deviations();
        foreach (var column in residuals)
        {
            for (var row = 0; row < rows.Count; row++)
                column[row] *= rows.Events[row] - expected[row];
        }

        return (residuals, rows.Origins);
    }

    protected override double Compute(ReadOnlySpan<double> beta)
    {
        // Scaled columns, and their differences in a limit, lie within ±4. That bounds η.
        var bound = largestOffset;
        foreach (var coefficient in beta)
            bound += 4 * Math.Abs(coefficient);
        var value = inLongSets && bound <= LargestExponent ? SumLongSets(beta) : SumAnySets(beta);
        foreach (ref var sum in sums.Vectors)
            sum = Vector256.Log(sum);
        sums.ClearPadding();
        value -= Kernels.Dot(setEvents, sums);
        for (var j = 0; j < Size; j++)
            Score[j] = observed[j] - Kernels.Dot(setEvents, means[j]);
        NoteGross();
        Kernels.AddCrossProducts(means, setEvents, -1, Information);
        return value;
    }

    /// <summary>
    /// Finds the expected counts, each set's sum and means, and the information before the means are taken off. Gives Σ yη.
    /// </summary>
    private double SumAnySets(ReadOnlySpan<double> beta)
    {
        Kernels.Predict(rows.X, beta, rows.Offset, expected);
        if (Scaling.Largest(expected.Values) > LargestExponent)
            SubtractLargest();
        var value = Kernels.Dot(rows.Events, expected);
        Kernels.Exponentiate(expected);
        rows.Normalise(expected, setEvents, sums);
        for (var j = 0; j < Size; j++)
        {
            rows.SumBySet(expected, rows.X[j], means[j]);
            Span<Lanes> mean = means[j].Vectors,
                events = setEvents.Vectors;
            for (var i = 0; i < mean.Length; i++)
                mean[i] /= events[i];
            means[j].ClearPadding();
        }

        Kernels.AddCrossProducts(rows.X, expected, 1, Information);
        return value;
    }

    private double SumLongSets(ReadOnlySpan<double> beta)
    {
        LongSetKernel.Compute(rows, beta, setEvents, expected, sums, means, Information);
        var value = observedOffset;
        for (var j = 0; j < Size; j++)
            value += beta[j] * observed[j];
        return value;
    }

    /// <summary>A set's first row has η = 0, so its sum never underflows. This keeps it from overflowing.</summary>
    private void SubtractLargest()
    {
        for (var set = 0; set < rows.Sets; set++)
        {
            var eta = expected.Values[rows.Starts[set]..rows.Starts[set + 1]];
            var largest = System.Numerics.Tensors.TensorPrimitives.Max<double>(eta);
            foreach (ref var value in eta)
                value -= largest;
        }
    }

    private RowValues[] Deviations()
    {
        rows.Deviations(means, deviations ??= rows.Workspace.Rent(Size, rows.Count));
        return deviations;
    }
}
