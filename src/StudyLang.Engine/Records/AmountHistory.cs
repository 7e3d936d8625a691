using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Records;

/// <summary>Each row's amount over <c>t</c>, from a table of periods: a step function, and its running integral.</summary>
internal sealed class AmountHistory
{
    private readonly int[] starts;
    private readonly long[] edges;
    private readonly bool anyNegative;

    /// <summary>After each edge: the amount, and amount × ticks up to the edge. A period with no amount makes them unknown.</summary>
    private readonly (double Current, double Total)[] steps;

    public AmountHistory(RecordAmount amount, Evaluator evaluator)
    {
        var records = RecordSet.Select(amount.Source, evaluator, "whether a period counts").Having(amount.During.Start, evaluator);
        if (amount.During.End is { } bound)
            records.Require(evaluator.At(bound, records.Pairs).Values, "the end of a period", bound);
        Flow = records.FlowTo("Periods");

        var (start, end) = evaluator.Spans(amount.During, records.Pairs);
        var amounts = evaluator.At(amount.Amount, records.Pairs).Values;
        anyNegative = amounts.Length > 0 && System.Numerics.Tensors.TensorPrimitives.MinNumber<double>(amounts) < 0;
        var pairStarts = records.Starts(evaluator);
        (starts, edges, steps) = (
            new int[pairStarts.Length],
            GC.AllocateUninitializedArray<long>(2 * records.Count),
            GC.AllocateUninitializedArray<(double, double)>(2 * records.Count)
        );
        List<(long Time, int Opens, double Amount)> changes = [];
        for (var row = 0; row < pairStarts.Length - 1; row++)
        {
            changes.Clear();
            for (var pair = pairStarts[row]; pair < pairStarts[row + 1]; pair++)
            {
                if (start[pair] == Clock.Missing || end[pair] <= start[pair])
                    continue;
                changes.Add((start[pair], 1, amounts[pair]));
                changes.Add((end[pair], -1, amounts[pair]));
            }

            starts[row + 1] = Accumulate(changes, starts[row]);
        }
    }

    public Items<FlowStep> Flow { get; }

    public ReadOnlySpan<long> Changes(int row) => edges.AsSpan(starts[row]..starts[row + 1]);

    /// <summary>On whole days, a cumulative amount includes the day at hand.</summary>
    public double[] At(RecordAmount amount, int[] rows, long[] times, Clock clock)
    {
        var (values, perTick) = (GC.AllocateUninitializedArray<double>(rows.Length), PerTick(amount, clock));
        for (var i = 0; i < values.Length; i++)
            values[i] = times[i] == Clock.Missing ? double.NaN : At(rows[i], times[i], perTick);
        return values;
    }

    /// <summary>The least and the greatest amount from one tick through another. They lie at the ends, or beside an edge.</summary>
    public (double[] Low, double[] High) Range(RecordAmount amount, int[] rows, long[] first, long[] last, Clock clock)
    {
        var (low, high, perTick) = (At(amount, rows, first, clock), At(amount, rows, last, clock), PerTick(amount, clock));
        for (var i = 0; i < rows.Length && (amount.Per is null || anyNegative); i++)
        {
            (low[i], high[i]) = (Math.Min(low[i], high[i]), Math.Max(low[i], high[i]));
            foreach (var edge in Changes(rows[i]))
            {
                if (edge < first[i] || edge >= last[i])
                    continue;
                var value = At(rows[i], edge, perTick);
                (low[i], high[i]) = (Math.Min(low[i], value), Math.Max(high[i], value));
            }
        }

        return (low, high);
    }

    /// <summary>Zero for the current amount.</summary>
    private static double PerTick(RecordAmount amount, Clock clock) => amount.Per is null ? 0 : clock.InDays(1) / amount.Per.Value;

    private double At(int row, long time, double perTick)
    {
        var edge = starts[row] + Indices.CountUpTo(Changes(row), time - 1) - 1;
        return edge < starts[row] ? 0
            : perTick == 0 ? steps[edge].Current
            : (steps[edge].Total + (steps[edge].Current * (time - edges[edge]))) * perTick;
    }

    /// <returns>The place after the row's last edge.</returns>
    private int Accumulate(List<(long Time, int Opens, double Amount)> changes, int first)
    {
        // Periods mostly come in order and one after another, and then need no sorting.
        for (var i = 1; i < changes.Count; i++)
        {
            if (changes[i - 1].Time <= changes[i].Time)
                continue;
            changes.Sort();
            break;
        }

        var (next, open, unknown, sum) = (first, 0, 0, 0.0);
        foreach (var (time, opens, amount) in changes)
        {
            open += opens;
            if (double.IsFinite(amount))
                sum += opens * amount;
            else
                unknown += opens;

            // With no period open the amount is exactly zero, whatever rounding has left of the sum.
            if (open == 0)
                sum = 0;
            if (next == first || edges[next - 1] < time)
            {
                var total = next == first ? 0 : steps[next - 1].Total + (steps[next - 1].Current * (time - edges[next - 1]));
                (edges[next], steps[next].Total) = (time, total);
                next++;
            }

            steps[next - 1].Current = unknown > 0 ? double.NaN : sum;
        }

        return next;
    }
}
