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
        var unit = plan.Id is { } key && table.At(key, []).Labels?.Count != table.RowCount ? "rows" : "people";
        List<FlowStep> flow = [new(FlowKind.Total, "In the data", table.RowCount, unit)];
        var rows = plan.Criteria.Aggregate(evaluator.EveryRow.Rows, (left, criterion) => Apply(criterion, left, evaluator, flow, unit));
        RequireValues(plan, rows, evaluator);

        if (plan.FollowUp is { } span)
        {
            var followed = Followed(rows, evaluator.Spans(span, rows == evaluator.EveryRow.Rows ? evaluator.EveryRow : new(rows)));
            flow.AddAny(FlowKind.Removed, "No follow-up: it ends before it starts", rows.Length - followed.Length, unit);
            rows = followed;
        }

        evaluator.Data.GiveMemoryBack();
        rows = InOrder([.. rows], plan, sortBy, evaluator);
        evaluator.Data.GiveMemoryBack();
        int[] People() =>
            plan.Id is null ? Indices.UpTo(rows.Length) : Indices.RunNumbers(Indices.RunStarts(table.At(plan.Id, rows).Values));
        var people = People();
        if (plan.FollowUp is not null && people is [.., var last] && last + 1 < people.Length)
        {
            rows = Periods.Check(rows, evaluator.Spans(plan.FollowUp, evaluator.EveryRow), plan, outcomes, evaluator);
            if (rows.Length < people.Length)
                people = People();
        }

        var (start, end) = plan.FollowUp is null ? ([], []) : evaluator.Spans(plan.FollowUp, new(rows));
        var followUp = plan.FollowUp is null ? null : new FollowUp(rows, people, start, end, new bool[rows.Length]);
        evaluator.Data.GiveMemoryBack();
        return new(plan, rows, people, followUp, [.. flow], unit);
    }

    /// <summary>By id and start, and then by the other columns, which are read only where rows still tie.</summary>
    private static int[] InOrder(int[] rows, PopulationPlan plan, Items<ColumnPlan> sortBy, Evaluator evaluator)
    {
        Expression Cell(ColumnPlan column) => new ColumnValue(plan.Table.Name, column);
        List<Expression> keys =
            plan.Id is null ? []
            : plan.FollowUp is null ? [Cell(plan.Id)]
            : [Cell(plan.Id), plan.FollowUp.Start];
        if (!evaluator.Data.IsSimulated)
            keys.AddRange(sortBy.Concat(plan.Table.Columns).Select(Cell));
        keys = [.. keys.Distinct()];
        if (keys.Count > 0)
            Ordering.Sort(rows, new LazyList<double[]>(keys.Count, key => evaluator.Of(keys[key]).Values));
        return rows;
    }

    private static int[] Followed(int[] rows, (long[] Start, long[] End) spans)
    {
        var followed = GC.AllocateUninitializedArray<bool>(rows.Length);
        for (var i = 0; i < followed.Length; i++)
            followed[i] = spans.Start[i] < spans.End[i];
        return followed.Contains(false) ? rows.Pick(Indices.Where(followed)) : rows;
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
            if (Columnwise.AllFinite(values))
                continue;
            var lacking = Array.FindAll(rows, row => !double.IsFinite(values[row]));
            if (lacking.Length > 0)
                errors.Add(Refusals.MissingValue(new(evaluator.Table, lacking), what, value!));
        }

        Refusals.ThrowAny(errors);
    }
}
