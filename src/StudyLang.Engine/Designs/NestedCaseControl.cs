using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Designs;

/// <summary>Risk-set sampling, in one sweep over the cases' times.</summary>
internal static class NestedCaseControl
{
    public static Draw Draw(DesignPlan design, NestedCaseControlSampling sampling, Cohort cohort, Evaluator evaluator, Streams streams)
    {
        var sweep = cohort.Sweeps.Once((sampling.Match, sampling.Within), () => new(cohort.AtRisk, sampling, evaluator));
        var (periods, pool, events) = (sweep.Periods, sweep.Pool, sweep.Events);

        // A case's stream is that of its number among all cases, so a subset of cases has the controls that it would have had anyway.
        var chosen = sampling.Cases is { } size
            ? Shuffle.Sample(streams.Of(design, "cases")(0), events.Length, size)
            : Indices.UpTo(events.Length);
        var numbers = Array.FindAll(chosen, number => pool.CanBeMatched(events[number]));
        var cases = events.Pick(numbers);

        var most = cases.Length * (1.0 + (sampling.Replace ? sampling.Controls : Math.Min(sampling.Controls, cohort.PersonCount)));
        if (most > Limits.ModelRows)
            throw new RefusedException(Refusals.SampleTooLarge(design, most));

        var streamOf = streams.Of(design, "controls");
        List<int> controls = new((int)most);
        var drawn = new (int Start, int End)[cases.Length];
        sweep.Run(
            (number, atRisk) =>
            {
                var index = numbers.Length == events.Length ? number : Indices.CountUpTo<int>(numbers, number) - 1;
                if (index < 0 || numbers[index] != number)
                    return;
                var start = controls.Count;
                pool.Draw(cases[index], atRisk, sampling.Controls, sampling.Replace, streamOf(number), controls);
                drawn[index] = (start, controls.Count);
            }
        );

        var sample = Assemble(periods, cases, drawn, controls);
        var alone = cases.Length - sample.SetCount;
        var shortSets = drawn.Count(range => range.End > range.Start && range.End - range.Start < sampling.Controls);
        List<FlowStep> flow = [];
        flow.AddAny(FlowKind.Noted, "Lack a matching value, and are not matched while they do", Unmatchable(periods, pool), "people");
        flow.Add(new(FlowKind.Total, "Cases in the cohort", events.Length, "cases"));
        flow.AddAny(FlowKind.Removed, "Not in the random subset of cases", events.Length - chosen.Length, "cases");
        flow.AddAny(FlowKind.Removed, "Lack a matching value", chosen.Length - cases.Length, "cases");
        flow.AddAny(FlowKind.Removed, "No eligible control", alone, "cases");
        flow.AddRange(sample.Totals());
        flow.AddAny(FlowKind.Noted, "With fewer controls than asked for", shortSets, "sets");

        List<Finding> findings = [];
        if (chosen.Length > sample.SetCount)
            findings.Add(Findings.CasesWithoutControls(chosen.Length - sample.SetCount, chosen.Length));
        if (sampling.Cases > events.Length)
            findings.Add(Findings.FewerCasesThanAsked(events.Length, sampling.Cases.Value));
        return new(design, cohort.Flow, new("sets", sample.SetCount))
        {
            Sample = sample,
            Cohort = cohort,
            Flow = [.. flow],
            Findings = [.. findings],
        };
    }

    private static Sample Assemble(FollowUp periods, int[] cases, (int Start, int End)[] drawn, List<int> controls)
    {
        var count = controls.Count + drawn.Count(range => range.End > range.Start);
        var (rows, times, isCase) = (new int[count], new long[count], new bool[count]);
        List<int> starts = [0];
        var next = 0;
        for (var index = 0; index < cases.Length; index++)
        {
            if (drawn[index].End == drawn[index].Start)
                continue;
            isCase[next] = true;
            rows[next++] = periods.Rows[cases[index]];
            for (var i = drawn[index].Start; i < drawn[index].End; i++)
                rows[next++] = periods.Rows[controls[i]];
            times.AsSpan(starts[^1]..next).Fill(periods.End[cases[index]]);
            starts.Add(next);
        }

        return Sample.OfSets(new(rows, times), isCase, [.. starts]);
    }

    private static int Unmatchable(FollowUp periods, ControlPool pool) =>
        pool.Periods.Length == periods.Count
            ? 0
            : Enumerable
                .Range(0, periods.Count)
                .Where(period => !pool.CanBeMatched(period))
                .DistinctBy(period => periods.People[period])
                .Count();
}
