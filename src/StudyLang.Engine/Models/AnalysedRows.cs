using StudyLang.Data;
using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Models;

/// <summary>The rows of a design that have every value that one estimator needs, with those values.</summary>
internal sealed class AnalysedRows
{
    private readonly Dictionary<Expression, Column> values = [];
    private readonly List<FlowStep> flow = [];
    private readonly bool[] kept;

    private AnalysedRows(Moments moments, bool[] isCase, IEnumerable<Factor> inputs, Evaluator evaluator, Func<bool[], FlowStep> count)
    {
        kept = new bool[moments.Count];
        Array.Fill(kept, true);
        foreach (var (name, value) in inputs)
        {
            if (values.ContainsKey(value))
                continue;
            var column = values[value] = evaluator.At(value, moments);
            if (Columnwise.AllFinite(column.Values))
                continue;

            Leave(row => double.IsNaN(column.Values[row]), $"No value of {name}", count);
            Leave(row => double.IsInfinity(column.Values[row]), $"An infinite value of {name}", count);
        }

        DrawnCases = isCase.AsSpan().Count(true);
        IsCase = isCase;
    }

    /// <summary>Which of the design's sampled moments, or of the pieces of its follow-up, these are.</summary>
    public int[] Places => field ??= Indices.Where(kept);

    public bool[] IsCase { get; private set; }

    /// <summary>Each row's resampling unit.</summary>
    public int[] Units { get; private set; } = [];

    /// <summary>The rows as pieces of follow-up, within which no value changes. Null where they are sampled moments.</summary>
    public FollowUp? Pieces { get; private set; }

    public int Count { get; private set; }

    public int Cases => IsCase.AsSpan().Count(true);

    /// <summary>The cases before any was left out.</summary>
    public int DrawnCases { get; }

    /// <summary>Whether any row was left out for lack of a value.</summary>
    public bool LostRows { get; private set; }

    public Items<FlowStep> Flow => [.. flow];

    public Column this[Expression value] => values[value];

    /// <summary>Each row's combination of some values, numbered from zero. Null where there are none.</summary>
    public int[]? Strata(Items<Factor> factors) =>
        factors.Count == 0 ? null : Ordering.Strata(Count, [.. factors.Select(factor => this[factor.Value].Values)]);

    /// <param name="withinSets">
    /// Whether the estimator compares only within sets, so that one with no case or no control is of no use.
    /// </param>
    public static AnalysedRows Of(Sample sample, IEnumerable<Factor> inputs, bool withinSets, Evaluator evaluator)
    {
        static FlowStep Count(bool[] leaving) => new(FlowKind.Removed, "", leaving.AsSpan().Count(true), "rows");
        var rows = new AnalysedRows(sample.Moments, sample.IsCase, inputs, evaluator, Count);
        var sets = sample.SetStarts is { } starts ? rows.LeaveIncompleteSets(starts, withinSets) : (int?)null;
        rows.Close(sample.Units);
        rows.flow.Add(new(FlowKind.Total, "Analysed", rows.Count, "rows"));
        if (sets is not null)
            rows.flow.Add(new(FlowKind.Noted, "Sets", sets.Value, "sets"));
        rows.flow.Add(new(FlowKind.Noted, "Cases", rows.Cases, "cases"));
        rows.flow.Add(new(FlowKind.Noted, "Controls", rows.Count - rows.Cases, "controls"));
        return rows;
    }

    /// <param name="pieces">Follow-up that is split already wherever one of the inputs changes.</param>
    public static AnalysedRows Of(FollowUp pieces, IEnumerable<Factor> inputs, Evaluator evaluator)
    {
        int People(bool[] among) => Indices.RunCount(pieces.People.Pick(Indices.Where(among)));
        var rows = new AnalysedRows(pieces.Ends, pieces.IsEvent, inputs, evaluator, leaving =>
            new(FlowKind.Removed, "", People(leaving), "people")
        );
        rows.Close(pieces.People);
        rows.Pieces = rows.Count == pieces.Count ? pieces : pieces.Pick(rows.Places);

        // One who lacks a value for only part of their follow-up stays for the rest of it.
        var analysed = Indices.RunCount(rows.Units);
        if (rows.LostRows && rows.flow.Sum(step => step.Count) + analysed != Indices.RunCount(pieces.People))
        {
            for (var i = 0; i < rows.flow.Count; i++)
            {
                rows.flow[i] = rows.flow[i] with
                {
                    Kind = FlowKind.Noted,
                    Label = $"{rows.flow[i].Label} for some or all of follow-up, which is left out",
                };
            }
        }

        rows.flow.Add(new(FlowKind.Total, "Analysed", analysed, "people"));
        rows.flow.Add(new(FlowKind.Noted, "Events", rows.Cases, "events"));
        return rows;
    }

    /// <summary>
    /// The values whose quantiles give cuts and knots. They must not depend on how follow-up happens to be split,
    /// so there each row of the data counts once, or, for a value that changes with time, each event.
    /// </summary>
    public double[] ForQuantiles(Expression value)
    {
        var all = values[value].Values;
        if (Pieces is null)
            return all;
        return all.Pick(value.Course() == TimeCourse.Fixed ? Indices.RunStarts(Pieces.Rows)[..^1] : Indices.Where(IsCase));
    }

    private void Leave(Func<int, bool> lacks, string label, Func<bool[], FlowStep> count)
    {
        var leaving = new bool[kept.Length];
        for (var row = 0; row < kept.Length; row++)
        {
            leaving[row] = kept[row] && lacks(row);
            kept[row] &= !leaving[row];
        }

        if (!leaving.Contains(true))
            return;
        flow.Add(count(leaving) with { Label = label });
        LostRows = true;
    }

    /// <returns>How many sets stay.</returns>
    private int LeaveIncompleteSets(int[] starts, bool withinSets)
    {
        int staying = 0,
            setsLeft = 0,
            rowsLeft = 0;
        for (var set = 0; set < starts.Length - 1; set++)
        {
            // Most often nothing was lost, and the first rows show a case and a control.
            var members = IsCase.AsSpan(starts[set]..starts[set + 1]);
            if (!LostRows && members.Length > 1 && (members[0] != members[1] || members.Contains(!members[0])))
            {
                staying++;
                continue;
            }

            int cases = 0,
                controls = 0,
                drawnCases = 0;
            for (var row = starts[set]; row < starts[set + 1]; row++)
            {
                drawnCases += IsCase[row] ? 1 : 0;
                cases += kept[row] && IsCase[row] ? 1 : 0;
                controls += kept[row] && !IsCase[row] ? 1 : 0;
            }

            var drawnControls = starts[set + 1] - starts[set] - drawnCases;
            if ((cases > 0 || (!withinSets && drawnCases == 0)) && (controls > 0 || (!withinSets && drawnControls == 0)))
            {
                staying++;
                continue;
            }

            kept.AsSpan(starts[set]..starts[set + 1]).Clear();
            (setsLeft, rowsLeft) = (setsLeft + 1, rowsLeft + cases + controls);
        }

        flow.AddAny(FlowKind.Removed, "In a set with no case or no control", rowsLeft, "rows");
        flow.AddAny(FlowKind.Noted, "Sets left out for having no case or no control", setsLeft, "sets");
        return staying;
    }

    private void Close(int[] units)
    {
        (Count, Units) = (kept.AsSpan().Count(true), units);
        if (Count == kept.Length)
            return;

        (IsCase, Units) = (IsCase.Pick(Places), units.Pick(Places));
        foreach (var (value, column) in values.ToList())
            values[value] = new(column.Values.Pick(Places), column.Labels);
    }
}
