using StudyLang.Engine.Evaluation;
using StudyLang.Plan;

namespace StudyLang.Engine.People;

/// <summary>The rules for rows that share an id.</summary>
internal static class Periods
{
    /// <summary>
    /// Refuses rows of one person that contradict each other, and keeps one row of a period that is repeated for each event.
    /// </summary>
    /// <param name="rows">In order of person, and then of start.</param>
    public static int[] Check(
        int[] rows,
        (long[] Start, long[] End) spans,
        PopulationPlan plan,
        Items<OutcomePlan> outcomes,
        Evaluator evaluator
    )
    {
        var (table, origins) = (evaluator.Table, plan.Origin is null ? null : evaluator.Origins);
        var ids = table[plan.Id!].Values;
        var mayRepeat = outcomes.Any(outcome => outcome is { Recurrent: true, Source: null });
        var ofEvents = outcomes.SelectMany(outcome => ColumnsUsed.Of(table.Plan, [outcome.At, outcome.When])).ToHashSet();
        var ofPeriod = plan
            .Table.Columns.Where(column => mayRepeat && !ofEvents.Contains(column))
            .Select(column => (Plan: column, table[column].Values))
            .ToArray();

        List<int> kept = new(rows.Length);
        List<(int, int)> overlapping = [],
            twoOrigins = [],
            differing = [];
        foreach (var row in rows)
        {
            var last = kept.Count == 0 ? -1 : kept[^1];
            if (last < 0 || ids[row] != ids[last])
                kept.Add(row);
            else if (origins?[row] != origins?[last])
                twoOrigins.Add((last, row));
            else if (spans.Start[row] >= spans.End[last])
                kept.Add(row);
            else if (!mayRepeat || spans.Start[row] != spans.Start[last] || spans.End[row] != spans.End[last])
                overlapping.Add((last, row));
            else if (Difference(last, row) is not null)
                differing.Add((last, row));
        }

        ColumnPlan? Difference(int first, int second) =>
            Array.Find(ofPeriod, column => !column.Values[first].Equals(column.Values[second])).Plan;

        List<Diagnostic> errors = [];
        if (twoOrigins.Count > 0)
            errors.Add(Refusals.TwoOrigins(new(table, plan.Id!, twoOrigins), plan.Origin!));
        if (overlapping.Count > 0)
            errors.Add(Refusals.OverlappingPeriods(new(table, plan.Id!, overlapping), plan.FollowUp!));
        if (differing is [var (one, other), ..])
            errors.Add(Refusals.RepeatsDiffer(new(table, plan.Id!, differing), Difference(one, other)!));
        Refusals.ThrowAny(errors);
        return [.. kept];
    }
}
