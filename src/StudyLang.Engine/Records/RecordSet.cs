using System.Runtime.InteropServices;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Records;

/// <summary>
/// Pairs of a row of the population's table and one of that person's records, in order of the former, and how the records came down to
/// these. A person with several rows has each record once for each of them.
/// </summary>
internal sealed record RecordSet(Moments Pairs, Items<FlowStep> Flow)
{
    private const int PairsInBatch = 1 << 18;

    /// <summary>What a condition says of a record. Beside several rows of one person, the last of these that applies counts.</summary>
    private enum Verdict : byte
    {
        Unmatched,
        NoValue,
        Fails,
        Meets,
    }

    public int Count => Pairs.Count;

    /// <summary>The rows of the other table that are among the pairs.</summary>
    public int RecordCount
    {
        get
        {
            var seen = new bool[Pairs.Records!.Table.RowCount];
            foreach (var record in Pairs.Records.Rows)
                seen[record] = true;
            return seen.AsSpan().Count(true);
        }
    }

    /// <summary>The records that belong to someone in the population's table and meet the source's condition.</summary>
    /// <param name="whatItPicks">
    /// Where given, a record for which the condition has no value is an error, and this says what it decides.
    /// </param>
    public static RecordSet Select(RecordSource source, Evaluator evaluator, string? whatItPicks = null)
    {
        var join = evaluator.Join(source);
        long count = 0;
        for (var row = 0; row < evaluator.Table.RowCount; row++)
            count += join.Of(row).Length;
        if (count > Limits.ModelRows)
            throw new RefusedException(Refusals.JoinTooLarge(source.Table, count));

        List<FlowStep> flow = [new(FlowKind.Total, $"In {source.Table.Name}", join.Records.RowCount, "rows")];
        flow.AddAny(FlowKind.Removed, $"Their {source.Key.Name} matches no one in {evaluator.Table.Plan.Name}", join.Unmatched, "rows");
        if (source.When is not { } when)
            return new(PairsOf(join, 0, evaluator.Table.RowCount, (int)count), [.. flow]);

        // A condition mostly picks few of very many records, so only a batch of the pairs exists at a time.
        var best = new Verdict[join.Records.RowCount];
        List<int> rows = [],
            records = [],
            unjudged = [];
        foreach (var pairs in Batches(join))
        {
            var (holds, own) = (evaluator.At(when, pairs).Values, pairs.Records!.Rows);
            for (var i = 0; i < holds.Length; i++)
            {
                var verdict =
                    holds[i] == 1 ? Verdict.Meets
                    : double.IsNaN(holds[i]) ? Verdict.NoValue
                    : Verdict.Fails;
                if (verdict > best[own[i]])
                    best[own[i]] = verdict;
                if (verdict == Verdict.NoValue && whatItPicks is not null)
                    unjudged.Add(own[i]);
                if (verdict != Verdict.Meets)
                    continue;
                rows.Add(pairs.Rows[i]);
                records.Add(own[i]);
            }
        }

        if (unjudged.Count > 0)
            throw new RefusedException(Refusals.MissingValue(new(join.Records, [.. unjudged.Distinct()]), whatItPicks!, when));
        int CountOf(Verdict verdict) => MemoryMarshal.AsBytes(best.AsSpan()).Count((byte)verdict);
        flow.AddAny(FlowKind.Removed, "No value by which to judge `when`", CountOf(Verdict.NoValue), "rows");
        flow.AddAny(FlowKind.Removed, "Do not meet `when`", CountOf(Verdict.Fails), "rows");
        return new(new([.. rows]) { Records = new(join.Records, [.. records]) }, [.. flow]);
    }

    /// <summary>Leaves out the pairs that are not kept, and counts the records that go with them.</summary>
    public RecordSet Keep(bool[] kept, string whyOthersLeave)
    {
        if (!kept.Contains(false))
            return this;
        var rest = this with { Pairs = Pairs.Pick(Indices.Where(kept)) };
        return RecordCount - rest.RecordCount is > 0 and var gone
            ? rest with
            {
                Flow = [.. Flow, new(FlowKind.Removed, whyOthersLeave, gone, "rows")],
            }
            : rest;
    }

    /// <summary>Leaves out the pairs for which a value is missing.</summary>
    public RecordSet Having(Expression value, Evaluator evaluator) => Having(value, evaluator.At(value, Pairs).Values);

    /// <param name="values">The value for each pair.</param>
    public RecordSet Having(Expression value, double[] values) =>
        !Columnwise.AllFinite(values) && Array.Exists(values, double.IsNaN)
            ? Keep(Array.ConvertAll(values, own => !double.IsNaN(own)), $"No value of {value.ToText()}")
            : this;

    /// <summary>Refuses the data where one of these values, one for each pair, is missing.</summary>
    public void Require(double[] values, string what, Expression value)
    {
        if (Columnwise.AllFinite(values) || !Array.Exists(values, double.IsNaN))
            return;
        throw new RefusedException(Refusals.MissingValue(Bad(Array.ConvertAll(values, double.IsNaN)), what, value));
    }

    public Refusals.BadRows Bad(bool[] pairs) => new(Pairs.Records!.Table, [.. Pairs.Records.Rows.Pick(Indices.Where(pairs)).Distinct()]);

    /// <summary>Where the pairs of each row of the population's table start, and then the end.</summary>
    public int[] Starts(Evaluator evaluator)
    {
        var starts = new int[evaluator.Table.RowCount + 1];
        foreach (var row in Pairs.Rows)
            starts[row + 1]++;
        for (var row = 1; row < starts.Length; row++)
            starts[row] += starts[row - 1];
        return starts;
    }

    /// <summary>The flow, closed with the records that are left.</summary>
    public Items<FlowStep> FlowTo(string label) => [.. Flow, new(FlowKind.Total, label, RecordCount, "rows")];

    private static IEnumerable<Moments> Batches(Join join)
    {
        for (int first = 0, end = 0; first < join.PersonOfRow.Length; first = end)
        {
            var count = 0;
            while (end < join.PersonOfRow.Length && count < PairsInBatch)
                count += join.Of(end++).Length;
            yield return PairsOf(join, first, end, count);
        }
    }

    /// <summary>The pairs of a range of the population's rows, of which there are <paramref name="count"/>.</summary>
    private static Moments PairsOf(Join join, int first, int end, int count)
    {
        var (rows, records) = (GC.AllocateUninitializedArray<int>(count), GC.AllocateUninitializedArray<int>(count));
        for (int row = first, next = 0; row < end; row++)
        {
            foreach (var record in join.Of(row))
                (rows[next], records[next++]) = (row, record);
        }

        return new(rows) { Records = new(join.Records, records) };
    }
}
