using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StudyLang.Statistics;

/// <summary>Which rows a row with an event is compared with.</summary>
internal enum Rivals
{
    /// <summary>The rows of its set with no event, as for cases and controls.</summary>
    Controls,

    /// <summary>All rows of its set, as for counts.</summary>
    AllRows,
}

/// <summary>
/// Rows in sets, for a likelihood that only compares within sets. Each column is scaled, and is zero at its set's first event.
/// </summary>
internal sealed class SetRows
{
    /// <summary>From this many rows, vector instructions repay their call.</summary>
    private const int LongSet = 24;

    private readonly Rivals rivals;
    private RowValues? predictions;

    /// <param name="origins">The row of the data that each one is.</param>
    private SetRows(Workspace workspace, Rivals rivals, int[] starts, int[] origins, RowValues events, int columns)
    {
        (Workspace, this.rivals, Starts, Origins, Events) = (workspace, rivals, starts, origins, events);
        (X, Scale) = (workspace.Rent(columns, Count), new double[columns]);
    }

    public Workspace Workspace { get; }

    public RowValues[] X { get; }

    public double[] Scale { get; }

    public RowValues Events { get; }

    public RowValues? Offset { get; private set; }

    public int[] Starts { get; }

    public int[] Origins { get; }

    public int Count => Starts[^1];

    public int Sets => Starts.Length - 1;

    /// <summary>The sets of cases and controls that hold both or, on request, all that are not empty.</summary>
    public static SetRows OfCases(Workspace workspace, double[][] x, bool[] isCase, int[] starts, double[]? offset, bool keepAll = false)
    {
        var events = workspace.Rent(isCase.Length).Values;
        for (var row = 0; row < events.Length; row++)
            events[row] = isCase[row] ? 1 : 0;
        return Of(workspace, Rivals.Controls, x, events, starts, offset, keepAll);
    }

    /// <summary>The sets that hold a comparison. A row whose offset is minus infinity is not at risk, and is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SetRows Of(
        Workspace workspace,
        Rivals rivals,
        double[][] x,
        ReadOnlySpan<double> events,
        int[] starts,
        double[]? offset,
        bool keepAll = false
    )
    {
        var (origins, kept) = (workspace.RentIndices(events.Length), workspace.Rent(events.Length));
        var (count, ends) = (0, new List<int>(starts.Length) { 0 });
        for (var set = 0; set + 1 < starts.Length; set++)
        {
            var (first, withEvents) = (count, 0);
            for (var row = starts[set]; row < starts[set + 1]; row++)
            {
                if (offset is not null && double.IsNegativeInfinity(offset[row]))
                    continue;
                (origins[count], kept[count]) = (row, events[row]);
                if (events[row] > 0 && withEvents++ == 0)
                {
                    // The first event leads its set.
                    (origins[first], origins[count], kept[first], kept[count]) = (row, origins[first], events[row], kept[first]);
                }

                count++;
            }

            if (keepAll ? count > first : withEvents > 0 && (rivals == Rivals.AllRows || withEvents < count - first))
                ends.Add(count);
            else
                count = first;
        }

        var rows = new SetRows(workspace, rivals, [.. ends], origins, kept.Shorten(count), x.Length);
        for (var j = 0; j < x.Length; j++)
        {
            var largest = rows.Centre(x[j], rows.X[j]);
            rows.Scale[j] = Scaling.Apply(rows.X[j], [largest]);
        }

        if (offset is not null)
            rows.Centre(offset, (rows.Offset = workspace.Rent(count)).Value);
        return rows;
    }

    public double WorstComparison(ReadOnlySpan<double> direction, Span<double> comparison)
    {
        var eta = Predict(direction);
        var worst = 0.0;
        for (var set = 0; set < Sets; set++)
        {
            var (lowest, highest) = Extremes(eta, set);
            if (!(eta[lowest] - eta[highest] < worst))
                continue;
            worst = eta[lowest] - eta[highest];
            for (var j = 0; j < X.Length; j++)
                comparison[j] = X[j][lowest] - X[j][highest];
        }

        return worst;
    }

    /// <summary>In the limit each set keeps only the rows that tie with its lowest event: the outcome of every other is certain.</summary>
    public SetRows Limit(ReadOnlySpan<double> direction)
    {
        var eta = Predict(direction);
        var atRisk = new double[Count];
        for (var set = 0; set < Sets; set++)
        {
            var level = eta[Extremes(eta, set).Lowest];
            for (var row = Starts[set]; row < Starts[set + 1]; row++)
            {
                atRisk[row] = Math.Abs(eta[row] - level) <= Separation.Tie ? Offset?[row] ?? 0 : double.NegativeInfinity;
            }
        }

        var limit = Of(Workspace, rivals, Array.ConvertAll(X, column => column.Values.ToArray()), Events.Values, Starts, atRisk);
        for (var row = 0; row < limit.Count; row++)
            limit.Origins[row] = Origins[limit.Origins[row]];

        // These columns were scaled already.
        limit.Rescale([.. Scale.Select(_ => 1.0)]);
        Scale.CopyTo(limit.Scale, 0);
        return limit;
    }

    /// <summary>Changes to the scale of other rows, so that a coefficient means the same in both.</summary>
    public void Rescale(double[] scale)
    {
        for (var j = 0; j < X.Length; j++)
        {
            if (Scale[j] > 0 && Scale[j] != scale[j])
                foreach (ref var vector in X[j].Vectors)
                    vector *= scale[j] / Scale[j];
            Scale[j] = scale[j];
        }
    }

    /// <summary>Each set's sum of weight times value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumBySet(RowValues weights, RowValues values, RowValues sums)
    {
        Span<double> w = weights.Values,
            x = values.Values,
            target = sums.Values;
        var starts = Starts;
        for (var set = 0; set < target.Length; set++)
        {
            var (row, end, sum) = (starts[set], starts[set + 1], 0.0);
            var whole = (end - row) & -RowValues.Width;
            if (whole >= LongSet)
                (row, sum) = (row + whole, Kernels.Dot(w.Slice(row, whole), x.Slice(row, whole)));
            for (; row < end; row++)
                sum += w[row] * x[row];
            target[set] = sum;
        }
    }

    /// <summary>Scales each set's values to a given total, and notes what they summed to before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Normalise(RowValues values, RowValues totals, RowValues sums)
    {
        var starts = Starts;
        for (var set = 0; set + 1 < starts.Length; set++)
        {
            var all = values.Values[starts[set]..starts[set + 1]];
            var vectors = MemoryMarshal.Cast<double, Lanes>(all);
            var rest = all[(vectors.Length * RowValues.Width)..];
            var lanes = Lanes.Zero;
            foreach (var vector in vectors)
                lanes += vector;
            var sum = Vector256.Sum(lanes);
            foreach (var value in rest)
                sum += value;
            var factor = totals[set] / (sums[set] = sum);
            foreach (ref var vector in vectors)
                vector *= factor;
            foreach (ref var value in rest)
                value *= factor;
        }
    }

    /// <summary>Finds each set's weighted means, and each column less those.</summary>
    public void Deviations(RowValues weights, RowValues[] means, RowValues[] deviations)
    {
        for (var j = 0; j < X.Length; j++)
            SumBySet(weights, X[j], means[j]);
        for (var set = 0; set < Sets; set++)
        {
            var total = 0.0;
            foreach (var weight in weights.Values[Starts[set]..Starts[set + 1]])
                total += weight;
            foreach (var mean in means)
                mean[set] = total > 0 ? mean[set] / total : 0;
        }

        Deviations(means, deviations);
    }

    /// <summary>Each column less a value for each set.</summary>
    public void Deviations(RowValues[] means, RowValues[] deviations)
    {
        for (var j = 0; j < X.Length; j++)
        {
            Span<double> x = X[j].Values,
                z = deviations[j].Values;
            for (var set = 0; set < Sets; set++)
            {
                var mean = means[j][set];
                for (var row = Starts[set]; row < Starts[set + 1]; row++)
                    z[row] = x[row] - mean;
            }
        }
    }

    /// <summary>The event with the lowest linear predictor in a set, and the rival with the highest.</summary>
    public (int Lowest, int Highest) Extremes(RowValues eta, int set)
    {
        var (lowest, highest) = (Starts[set], -1);
        for (var row = Starts[set]; row < Starts[set + 1]; row++)
        {
            var isEvent = Events[row] > 0;
            if (isEvent && eta[row] < eta[lowest])
                lowest = row;
            if ((!isEvent || rivals == Rivals.AllRows) && (highest < 0 || eta[row] > eta[highest]))
                highest = row;
        }

        return (lowest, highest);
    }

    private RowValues Predict(ReadOnlySpan<double> direction)
    {
        var eta = predictions ??= Workspace.Rent(Count);
        Kernels.Predict(X, direction, null, eta);
        return eta;
    }

    /// <summary>Copies a column less each set's first value, and gives the largest of those values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Centre(double[] source, RowValues target)
    {
        var values = target.Values;
        var (starts, origins, largest) = (Starts, Origins, 0.0);
        for (var set = 0; set < Sets; set++)
        {
            var centre = source[origins[starts[set]]];
            if (Math.Abs(centre) > largest)
                largest = Math.Abs(centre);
            for (int row = starts[set], end = starts[set + 1]; row < end; row++)
                values[row] = source[origins[row]] - centre;
        }

        return largest;
    }
}
