using System.Numerics.Tensors;

namespace StudyLang.Statistics;

/// <summary>How the rows with an event at one time count in that time's denominators.</summary>
internal enum EventsAtRisk
{
    Efron,
    Breslow,

    /// <summary>
    /// Not at all, as in Self and Prentice's (1988) pseudo-likelihood. An event with nobody else at risk then adds nothing.
    /// </summary>
    Never,
}

/// <summary>
/// Cox's (1972) partial likelihood. At a time with d events, let R and E be the sums of r = exp η over the others at risk and over the
/// events. The k-th event, from zero, has the denominator R + f E, with f = 1 − k / d (Efron 1977) or f = 1 (Breslow 1974).
/// With Λᵢ the sum of a row's shares of 1 / denominator, I = Σ rᵢ Λᵢ xᵢ xᵢ' − Σ m m', where m is the mean of x under each denominator.
/// </summary>
internal sealed class CoxLikelihood : Likelihood, IHasResiduals
{
    private readonly Workspace workspace;
    private readonly double[][] source;
    private readonly double[]? sourceOffset;
    private readonly RiskIntervals intervals;
    private readonly EventsAtRisk ties;
    private readonly RiskSets sets;
    private readonly double[] observed;

    // By row.
    private readonly RowValues[] x;
    private readonly RowValues? offset;
    private readonly RowValues risks;
    private readonly RowValues work;

    // By risk set: sums over the others and over the events, then the hazard that each of the two meets.
    private readonly RowValues counts;
    private readonly RowValues others;
    private readonly RowValues own;
    private readonly RowValues[] otherSums;
    private readonly RowValues[] ownSums;
    private readonly RowValues hazards;
    private readonly RowValues ownHazards;

    /// <param name="scale">That of the likelihood whose limit this is.</param>
    public CoxLikelihood(
        Workspace workspace,
        double[][] columns,
        RiskIntervals intervals,
        double[]? given,
        EventsAtRisk ties,
        double[]? scale = null
    )
        : base(scale ?? new double[columns.Length])
    {
        (this.workspace, source, sourceOffset, this.intervals, this.ties) = (workspace, columns, given, intervals, ties);
        sets = new(workspace, intervals);
        var (n, k) = (sets.Rows, sets.Count);
        (x, risks, work) = (workspace.Rent(Size, n), workspace.Rent(n), workspace.Rent(n));
        (counts, others, own, hazards, ownHazards) = (
            workspace.Rent(k),
            workspace.Rent(k),
            workspace.Rent(k),
            workspace.Rent(k),
            workspace.Rent(k)
        );
        (otherSums, ownSums, observed) = (workspace.Rent(Size, k), workspace.Rent(Size, k), new double[Size]);
        for (var j = 0; j < Size; j++)
        {
            var largest = Centre(columns[j], x[j]);
            if (scale is null)
                Scale[j] = Scaling.Apply(x[j], [largest]);
            else
                TensorPrimitives.Multiply(x[j].Values, scale[j], x[j].Values);
        }

        if (given is not null)
            Centre(given, (offset = workspace.Rent(n)).Value);
        if (ties == EventsAtRisk.Never)
        {
            work.Values.Fill(1);
            sets.SumOverRows(work, others);
            sets.Events.RemoveAll(one => others[one.Set] == 0);
        }

        counts.Values.Clear();
        foreach (var (row, set) in sets.Events)
        {
            counts[set]++;
            for (var j = 0; j < Size; j++)
                observed[j] += x[j][row];
        }
    }

    private List<(int Row, int Set)> EventsInDenominators => ties == EventsAtRisk.Never ? [] : sets.Events;

    public override double WorstComparison(ReadOnlySpan<double> direction, Span<double> comparison)
    {
        var (eta, highest) = (work, hazards);
        Kernels.Predict(x, direction, null, eta);
        sets.LargestOverRows(eta, highest);
        foreach (var (row, set) in EventsInDenominators)
            highest[set] = Math.Max(highest[set], eta[row]);
        Forget();
        if (sets.Events.Count == 0)
            return 0;

        var (loser, at) = sets.Events.MinBy(one => eta[one.Row] - highest[one.Set]);
        var winner = EventsInDenominators
            .Where(one => one.Set == at)
            .Select(one => one.Row)
            .Concat(Enumerable.Range(0, sets.Rows).Where(row => sets.Holds(at, row)))
            .MaxBy(row => eta[row]);
        for (var j = 0; j < Size; j++)
            comparison[j] = x[j][loser] - x[j][winner];
        return eta[loser] - eta[winner];
    }

    /// <summary>
    /// Every event has the highest predictor in its risk set, and only those that tie with it still count: they form strata.
    /// </summary>
    public override Likelihood Limit(ReadOnlySpan<double> direction)
    {
        Kernels.Predict(x, direction, null, work);
        var keys = Enumerable
            .Range(0, sets.Rows)
            .Select(row => (Stratum: StratumOf(row), Eta: work[row], Row: sets.Origins[row]))
            .ToArray();
        Array.Sort(keys);
        var strata = new int[intervals.End.Length];
        Array.Fill(strata, -1);
        for (int i = 0, stratum = 0; i < keys.Length; i++)
        {
            if (i > 0 && (keys[i].Stratum != keys[i - 1].Stratum || keys[i].Eta - keys[i - 1].Eta > Separation.Tie))
                stratum++;
            strata[keys[i].Row] = stratum;
        }

        return new CoxLikelihood(workspace, source, intervals with { Strata = strata }, sourceOffset, ties, Scale);
    }

    /// <summary>∫ (xᵢ − m) dMᵢ, with tied events sharing their denominators (Therneau and Grambsch 2000, sections 4.5 and 7.2).</summary>
    public (RowValues[] Residuals, int[] Rows) ScoreResiduals()
    {
        var (residuals, k) = (workspace.Rent(Size, sets.Rows), sets.Count);
        var (meanHazards, ownMeanHazards, eventMeans) = (workspace.Rent(k), workspace.Rent(k), workspace.Rent(k));
        sets.SumOverSets(hazards, work);
        for (var j = 0; j < Size; j++)
        {
            for (var set = 0; set < k; set++)
            {
                (meanHazards[set], ownMeanHazards[set], eventMeans[set]) = (0, 0, 0);
                for (var tied = 0; tied < counts[set]; tied++)
                {
                    var share = Share(tied, counts[set]);
                    var denominator = others[set] + (share * own[set]);
                    var mean = (otherSums[j][set] + (share * ownSums[j][set])) / denominator;
                    meanHazards[set] += mean / denominator;
                    ownMeanHazards[set] += share * mean / denominator;
                    eventMeans[set] += mean / counts[set];
                }
            }

            var (residual, column) = (residuals[j], x[j]);
            sets.SumOverSets(meanHazards, residual);
            for (var row = 0; row < sets.Rows; row++)
                residual[row] = risks[row] * (residual[row] - (column[row] * work[row]));
            foreach (var (row, set) in sets.Events)
            {
                residual[row] += column[row] - eventMeans[set] + (risks[row] * (ownMeanHazards[set] - (column[row] * ownHazards[set])));
            }
        }

        return (residuals, sets.Origins);
    }

    protected override double Compute(ReadOnlySpan<double> beta)
    {
        Kernels.Predict(x, beta, offset, risks);
        if (sets.Rows > 0 && TensorPrimitives.Max<double>(risks.Values) - 600 is > 0 and var excess)
        {
            TensorPrimitives.Subtract(risks.Values, excess, risks.Values);
        }

        var value = 0.0;
        foreach (var (row, _) in sets.Events)
            value += risks[row];
        Kernels.Exponentiate(risks);
        Sum(risks, others, own);
        for (var j = 0; j < Size; j++)
        {
            TensorPrimitives.Multiply(risks.Values, x[j].Values, work.Values);
            Sum(work, otherSums[j], ownSums[j]);
        }

        var squares = new double[Size * Size];
        value -= SweepEvents(squares);
        sets.SumOverSets(hazards, work);
        foreach (var (row, set) in sets.Events)
            work[row] += ownHazards[set];
        Kernels.Multiply(work, risks);
        for (var j = 0; j < Size; j++)
            Score[j] = observed[j] - Kernels.Dot(work, x[j]);
        Kernels.AddCrossProducts(x, work, 1, Information);
        NoteGross();
        Matrices.AddMultiple(Information, -1, squares);
        return double.IsFinite(Scaling.Largest(Information)) ? value : double.NaN;
    }

    /// <summary>Finds the hazards and Σ m m', and gives the sum of the logarithms of the denominators.</summary>
    private double SweepEvents(double[] squares)
    {
        double[] all = new double[Size],
            events = new double[Size],
            block = new double[squares.Length];
        var logs = 0.0;
        for (var set = 0; set < sets.Count; set++)
        {
            // With g = 1 − f, and sums taken relative to the whole risk set's, m = (all − g events) / (1 − g E).
            var total = others[set] + own[set];
            double hazard = 0,
                ownHazard = 0,
                a = 0,
                b = 0,
                c = 0;
            for (var tied = 0; tied < counts[set]; tied++)
            {
                var share = Share(tied, counts[set]);
                var denominator = others[set] + (share * own[set]);
                var (gone, weight) = (1 - share, total / denominator * (total / denominator));
                (logs, hazard, ownHazard) = (logs + Math.Log(denominator), hazard + (1 / denominator), ownHazard + (share / denominator));
                (a, b, c) = (a + weight, b + (gone * weight), c + (gone * gone * weight));
            }

            (hazards[set], ownHazards[set]) = (hazard, ownHazard);
            for (var j = 0; j < Size && a > 0; j++)
            {
                events[j] = ownSums[j][set] / total;
                all[j] = (otherSums[j][set] / total) + ((1 - (b / a)) * events[j]);
            }

            Matrices.AddOuter(block, a, all);
            if (c > 0)
                Matrices.AddOuter(block, c - (b * b / a), events);

            // Summing in blocks keeps rounding error below the tolerance for aliasing.
            if (set % 256 != 255 && set != sets.Count - 1)
                continue;
            Matrices.AddMultiple(squares, 1, block);
            Array.Clear(block);
        }

        return logs;
    }

    private double Share(int tied, double count) =>
        ties switch
        {
            EventsAtRisk.Efron => 1 - (tied / count),
            EventsAtRisk.Breslow => 1,
            _ => 0,
        };

    private int StratumOf(int row) => intervals.Strata?[sets.Origins[row]] ?? 0;

    private void Sum(RowValues byRow, RowValues overOthers, RowValues overEvents)
    {
        sets.SumOverRows(byRow, overOthers);
        overEvents.Values.Clear();
        foreach (var (row, set) in EventsInDenominators)
            overEvents[set] += byRow[row];
    }

    /// <summary>
    /// Copies a column less a centre for each stratum, and gives the largest centre. It is the value of the event nearest to the mean of
    /// the events, so that whole numbers stay whole and a constant becomes exactly zero.
    /// </summary>
    private double Centre(double[] column, RowValues target)
    {
        var strata = 0;
        foreach (var (row, _) in sets.Events)
            strata = Math.Max(strata, StratumOf(row) + 1);
        double[] means = new double[strata],
            seen = new double[strata],
            centres = new double[strata];
        foreach (var (row, _) in sets.Events)
        {
            var stratum = StratumOf(row);
            centres[stratum] = column[sets.Origins[row]];
            means[stratum] += (centres[stratum] - means[stratum]) / ++seen[stratum];
        }

        foreach (var (row, _) in sets.Events)
        {
            var (stratum, value) = (StratumOf(row), column[sets.Origins[row]]);
            if (Math.Abs(value - means[stratum]) < Math.Abs(centres[stratum] - means[stratum]))
                centres[stratum] = value;
        }

        for (var row = 0; row < target.Length; row++)
            target[row] = column[sets.Origins[row]] - centres[StratumOf(row)];
        return Scaling.Largest(centres);
    }
}
