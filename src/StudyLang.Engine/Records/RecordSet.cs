using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Records;

/// <summary>
/// Pairs of a row of the population's table and one of that person's records, in order of the former, and how the records came down to these.
/// A person with several rows has each record once for each of them.
/// </summary>
internal sealed record RecordSet(Moments Pairs, Items<FlowStep> Flow)
{
    public int Count => Pairs.Count;

    /// <summary>The rows of the other table that are among the pairs.</summary>
    public int RecordCount
    {
        get
        {
            var seen = new bool[Pairs.Records!.Table.RowCount];
            foreach (var record in Pairs.Records.Rows) seen[record] = true;
            return seen.AsSpan().Count(true);
        }
    }

    /// <summary>The records that belong to someone in the population's table and meet the source's condition.</summary>
    /// <param name="whatItPicks">Where given, a record for which the condition has no value is an error, and this says what it decides.</param>
    public static RecordSet Select(RecordSource source, Evaluator evaluator, string? whatItPicks = null)
    {
        var join = evaluator.Join(source);
        long count = 0;
        for (var row = 0; row < evaluator.Table.RowCount; row++) count += join.Of(row).Length;
        if (count > Limits.ModelRows) throw new RefusedException(Refusals.JoinTooLarge(source.Table, count));

        var (rows, records) = (GC.AllocateUninitializedArray<int>((int)count), GC.AllocateUninitializedArray<int>((int)count));
        for (int row = 0, next = 0; row < evaluator.Table.RowCount; row++)
        {
            foreach (var record in join.Of(row)) (rows[next], records[next++]) = (row, record);
        }

        List<FlowStep> flow = [new(FlowKind.Total, $"In {source.Table.Name}", join.Records.RowCount, "rows")];
        flow.AddAny(FlowKind.Removed, $"Their {source.Key.Name} matches no one in {evaluator.Table.Plan.Name}", join.Unmatched, "rows");
        var all = new RecordSet(new(rows) { Records = new(join.Records, records) }, [.. flow]);
        if (source.When is not { } when) return all;

        var holds = evaluator.At(when, all.Pairs).Values;
        if (whatItPicks is not null) all.Require(holds, whatItPicks, when);
        var judged = all.Keep(Array.ConvertAll(holds, flag => !double.IsNaN(flag)), "No value by which to judge `when`");
        return judged.Keep(Array.ConvertAll(judged == all ? holds : Array.FindAll(holds, flag => !double.IsNaN(flag)), flag => flag == 1), "Do not meet `when`");
    }

    /// <summary>Leaves out the pairs that are not kept, and counts the records that go with them.</summary>
    public RecordSet Keep(bool[] kept, string whyOthersLeave)
    {
        if (!kept.Contains(false)) return this;
        var rest = this with { Pairs = Pairs.Pick(Indices.Where(kept)) };
        return RecordCount - rest.RecordCount is > 0 and var gone ? rest with { Flow = [.. Flow, new(FlowKind.Removed, whyOthersLeave, gone, "rows")] } : rest;
    }

    /// <summary>Leaves out the pairs for which a value is missing.</summary>
    public RecordSet Having(Expression value, Evaluator evaluator) =>
        Keep(Array.ConvertAll(evaluator.At(value, Pairs).Values, own => !double.IsNaN(own)), $"No value of {value.ToText()}");

    /// <summary>Refuses the data where one of these values, one for each pair, is missing.</summary>
    public void Require(double[] values, string what, Expression value)
    {
        if (!Array.Exists(values, double.IsNaN)) return;
        throw new RefusedException(Refusals.MissingValue(Bad(Array.ConvertAll(values, double.IsNaN)), what, value));
    }

    public Refusals.BadRows Bad(bool[] pairs) => new(Pairs.Records!.Table, [.. Pairs.Records.Rows.Pick(Indices.Where(pairs)).Distinct()]);

    /// <summary>Where the pairs of each row of the population's table start, and then the end.</summary>
    public int[] Starts(Evaluator evaluator)
    {
        var starts = new int[evaluator.Table.RowCount + 1];
        foreach (var row in Pairs.Rows) starts[row + 1]++;
        for (var row = 1; row < starts.Length; row++) starts[row] += starts[row - 1];
        return starts;
    }

    /// <summary>The flow, closed with the records that are left.</summary>
    public Items<FlowStep> FlowTo(string label) => [.. Flow, new(FlowKind.Total, label, RecordCount, "rows")];
}
