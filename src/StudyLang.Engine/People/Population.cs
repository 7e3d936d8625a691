using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.People;

/// <summary>The eligible rows, grouped into people, in an order that does not depend on the file's.</summary>
/// <param name="Rows">Rows of the population's table.</param>
/// <param name="People">For each of <paramref name="Rows"/>, its person, numbered from zero and rising.</param>
/// <param name="FollowUp">Declared follow-up, with no event marked. Null for data that were sampled already.</param>
/// <param name="Unit">What the flow calls a row: "people", unless some have several rows.</param>
internal sealed record Population(PopulationPlan Plan, int[] Rows, int[] People, FollowUp? FollowUp, Items<FlowStep> Flow, string Unit)
{
    public int PersonCount => People.Length == 0 ? 0 : People[^1] + 1;

    /// <param name="sortBy">With no id, the columns that order the rows before all others do.</param>
    /// <param name="outcomes">All the study's outcomes, which say whether a period may be repeated for each event.</param>
    public static Population Select(PopulationPlan plan, Items<ColumnPlan> sortBy, Items<OutcomePlan> outcomes, Evaluator evaluator)
    {
        var table = evaluator.Table;
        var unit = plan.Id is { } key && table[key].Labels?.Count != table.RowCount ? "rows" : "people";
        List<FlowStep> flow = [new(FlowKind.Total, "In the data", table.RowCount, unit)];
        var rows = plan.Criteria.Aggregate(evaluator.EveryRow.Rows, (left, criterion) => Apply(criterion, left, evaluator, flow, unit));
        RequireValues(plan, rows, evaluator);

        var ids = plan.Id is null ? null : table[plan.Id].Values;
        var spans = plan.FollowUp is null ? default : evaluator.Spans(plan.FollowUp, evaluator.EveryRow);
        var followed = plan.FollowUp is null ? [.. rows] : Followed(rows, spans.Start, spans.End);
        flow.AddAny(FlowKind.Removed, "No follow-up: it ends before it starts", rows.Length - followed.Length, unit);
        rows = followed;

        List<double[]> keys = [];
        if (ids is not null) keys.Add(ids);
        if (ids is not null && plan.FollowUp is not null) keys.Add(evaluator.Of(plan.FollowUp.Start).Values);
        if (!evaluator.Data.IsSimulated) keys.AddRange(sortBy.Concat(table.Plan.Columns).Distinct().Select(column => table[column].Values));
        if (keys.Count > 0) Ordering.Sort(rows, keys);

        if (ids is not null && plan.FollowUp is not null && Indices.RunCount(ids.Pick(rows)) < rows.Length) rows = Periods.Check(rows, spans, plan, outcomes, evaluator);
        var people = ids is null ? Indices.UpTo(rows.Length) : Indices.RunNumbers(Indices.RunStarts(ids.Pick(rows)));
        var followUp = plan.FollowUp is null ? null : new FollowUp(rows, people, spans.Start.Pick(rows), spans.End.Pick(rows), new bool[rows.Length]);
        return new(plan, rows, people, followUp, [.. flow], unit);
    }

    private static int[] Followed(int[] rows, long[] start, long[] end)
    {
        var followed = GC.AllocateUninitializedArray<bool>(rows.Length);
        for (var i = 0; i < followed.Length; i++) followed[i] = start[rows[i]] < end[rows[i]];
        return followed.Contains(false) ? rows.Pick(Indices.Where(followed)) : [.. rows];
    }

    private static int[] Apply(Criterion criterion, int[] rows, Evaluator evaluator, List<FlowStep> flow, string unit)
    {
        var holds = evaluator.Of(criterion.Condition).Values;
        var unknown = rows.Count(row => double.IsNaN(holds[row]));
        var kept = Array.FindAll(rows, row => (holds[row] == 1) == criterion.Includes);
        if (criterion.Includes)
        {
            flow.Add(new(FlowKind.Removed, $"Did not meet “{criterion.Label}”", rows.Length - kept.Length - unknown, unit));
            flow.AddAny(FlowKind.Removed, $"No value by which to judge “{criterion.Label}”", unknown, unit);
        }
        else
        {
            flow.Add(new(FlowKind.Removed, $"Excluded for “{criterion.Label}”", rows.Length - kept.Length, unit));
            flow.AddAny(FlowKind.Noted, $"Kept, with no value by which to judge “{criterion.Label}”", unknown, unit);
        }

        return kept;
    }

    private static void RequireValues(PopulationPlan plan, int[] rows, Evaluator evaluator)
    {
        (string What, Expression? Value)[] needed =
        [
            ("the id", plan.Id is null ? null : new ColumnValue(plan.Table.Name, plan.Id)),
            ("the origin of the time scale", plan.Origin),
            ("the start of follow-up", plan.FollowUp?.Start),
            ("the end of follow-up", plan.FollowUp?.End),
        ];
        List<Diagnostic> errors = [];
        foreach (var (what, value) in needed.Where(need => need.Value is not null).DistinctBy(need => need.Value))
        {
            var values = value is Constant constant && double.IsFinite(constant.Value) ? [] : evaluator.Of(value!).Values;
            if (Columnwise.AllFinite(values)) continue;
            var lacking = Array.FindAll(rows, row => !double.IsFinite(values[row]));
            if (lacking.Length > 0) errors.Add(Refusals.MissingValue(new(evaluator.Table, lacking), what, value!));
        }

        Refusals.ThrowAny(errors);
    }
}
