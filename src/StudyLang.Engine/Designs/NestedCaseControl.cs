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
        var periods = cohort.AtRisk.SplitAtSteps(sampling.Match.Select(factor => factor.Value), evaluator);
        var pool = new ControlPool(periods, sampling, evaluator);

        // A case's stream is that of its number among all cases, so a subset of cases has the controls that it would have had anyway.
        var events = Indices.Where(periods.IsEvent);
        var chosen = sampling.Cases is { } size ? Shuffle.Sample(streams.Of(design, "cases")(0), events.Length, size) : Indices.UpTo(events.Length);
        var numbers = Array.FindAll(chosen, number => pool.CanBeMatched(events[number]));
        var cases = events.Pick(numbers);

        var most = cases.Length * (1.0 + (sampling.Replace ? sampling.Controls : Math.Min(sampling.Controls, cohort.PersonCount)));
        if (most > Limits.ModelRows) throw new RefusedException(Refusals.SampleTooLarge(design, most));

        var streamOf = streams.Of(design, "controls");
        List<int> controls = [];
        var drawn = new (int Start, int End)[cases.Length];
        Sweep(periods, pool, cases, (index, atRisk) =>
        {
            var start = controls.Count;
            pool.Draw(cases[index], atRisk, sampling.Controls, sampling.Replace, streamOf(numbers[index]), controls);
            drawn[index] = (start, controls.Count);
        });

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
        if (chosen.Length > sample.SetCount) findings.Add(Findings.CasesWithoutControls(chosen.Length - sample.SetCount, chosen.Length));
        if (sampling.Cases > events.Length) findings.Add(Findings.FewerCasesThanAsked(events.Length, sampling.Cases.Value));
        return new(design, cohort.Flow, new("sets", sample.SetCount)) { Sample = sample, Cohort = cohort, Flow = [.. flow], Findings = [.. findings] };
    }

    /// <summary>Visits the cases in order of time, each with those at risk then. One who has an event at that very time is not among them.</summary>
    private static void Sweep(FollowUp periods, ControlPool pool, int[] cases, Action<int, RiskSet> visit)
    {
        var byTime = Indices.UpTo(cases.Length);
        var times = periods.End.Pick(cases);
        Array.Sort(times, byTime);

        // Each place is at risk for a run of the cases. Most join before the first or stay past the last, and cost nothing more.
        var places = pool.Periods.Length;
        var (fromOutset, enters, leaves) = (new bool[places], new int[places], new int[places]);
        for (var place = 0; place < places; place++)
        {
            var period = pool.Periods[place];
            var first = Indices.CountUpTo<long>(times, periods.Start[period]);
            var end = Indices.CountUpTo<long>(times, periods.End[period] - (periods.IsEvent[period] ? 1 : 0));
            fromOutset[place] = first == 0 && end > 0;
            enters[place] = first > 0 && first < end ? first : -1;
            leaves[place] = first < end && end < times.Length ? end : -1;
        }

        var atRisk = new RiskSet(fromOutset);
        var (entering, leaving) = (Ordering.ByGroup(enters, times.Length), Ordering.ByGroup(leaves, times.Length));
        for (var turn = 0; turn < times.Length; turn++)
        {
            for (var i = entering.Starts[turn]; i < entering.Starts[turn + 1]; i++) atRisk.Enter(entering.Order[i]);
            for (var i = leaving.Starts[turn]; i < leaving.Starts[turn + 1]; i++) atRisk.Leave(leaving.Order[i]);
            visit(byTime[turn], atRisk);
        }
    }

    private static Sample Assemble(FollowUp periods, int[] cases, (int Start, int End)[] drawn, List<int> controls)
    {
        var count = controls.Count + drawn.Count(range => range.End > range.Start);
        var (rows, times, isCase) = (new int[count], new long[count], new bool[count]);
        List<int> starts = [0];
        var next = 0;
        for (var index = 0; index < cases.Length; index++)
        {
            if (drawn[index].End == drawn[index].Start) continue;
            isCase[next] = true;
            rows[next++] = periods.Rows[cases[index]];
            for (var i = drawn[index].Start; i < drawn[index].End; i++) rows[next++] = periods.Rows[controls[i]];
            times.AsSpan(starts[^1]..next).Fill(periods.End[cases[index]]);
            starts.Add(next);
        }

        return Sample.OfSets(new(rows, times), isCase, [.. starts]);
    }

    private static int Unmatchable(FollowUp periods, ControlPool pool) => pool.Periods.Length == periods.Count
        ? 0
        : Enumerable.Range(0, periods.Count).Where(period => !pool.CanBeMatched(period)).DistinctBy(period => periods.People[period]).Count();
}
