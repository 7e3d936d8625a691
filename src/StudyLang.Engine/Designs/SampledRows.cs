using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Designs;

/// <summary>Designs whose rows were sampled before they reached the file.</summary>
internal static class SampledRows
{
    public static Draw Unmatched(DesignPlan design, Population population, Evaluator evaluator)
    {
        var (moments, isCase) = IndexMoments(design, population, evaluator);
        var sample = new Sample(moments, isCase, population.People, SetStarts: null);
        return new(design, Eligibility(population), new("people", population.PersonCount)) { Sample = sample, Flow = [.. sample.Totals()] };
    }

    public static Draw CasesAlone(DesignPlan design, Population population, Evaluator evaluator)
    {
        var (moments, isCase) = IndexMoments(design, population, evaluator);
        var cases = Indices.Where(isCase);
        var people = Indices.RunStarts(population.People.Pick(cases));
        List<FlowStep> flow = [];
        flow.AddAny(FlowKind.Removed, $"No {design.Outcome.Name}", isCase.Length - cases.Length, population.Unit);
        flow.Add(new(FlowKind.Total, "Cases", cases.Length, "cases"));
        return new(design, Eligibility(population), new("people", people.Length - 1))
        {
            Sample = new(moments.Pick(cases), isCase.Pick(cases), Indices.RunNumbers(people), SetStarts: null),
            Flow = [.. flow],
        };
    }

    public static Draw Matched(
        DesignPlan design,
        MatchedCaseControlSampling sampling,
        Population population,
        Evaluator evaluator,
        Streams streams
    )
    {
        var (moments, isCase) = IndexMoments(design, population, evaluator);
        var (order, starts) = Ordering.ByGroup(Ordering.Strata(moments.Count, [evaluator.At(sampling.Set.Value, moments).Values]));
        List<FlowStep> flow = [];
        flow.AddAny(FlowKind.Removed, $"In no set: {sampling.Set.Name} is missing", moments.Count - order.Length, "rows");

        if (sampling.Controls is { } controls)
        {
            var before = order.Length;
            (order, starts) = KeepControls(order, starts, isCase, controls, streams.Of(design, "controls"));
            flow.Add(new(FlowKind.Removed, "Not in the random subset of their set's controls", before - order.Length, "controls"));
        }

        var sample = Sample.OfSets(moments.Pick(order), isCase.Pick(order), starts);
        int noCase = 0,
            noControl = 0,
            shortSets = 0;
        for (var set = 0; set < sample.SetCount; set++)
        {
            var members = sample.IsCase.AsSpan(starts[set]..starts[set + 1]);
            var inSet = members.Count(false);
            noCase += inSet == members.Length ? 1 : 0;
            noControl += inSet == 0 ? 1 : 0;
            shortSets += inSet > 0 && inSet < sampling.Controls ? 1 : 0;
        }

        flow.AddRange(sample.Totals());
        flow.AddAny(FlowKind.Noted, "With no case", noCase, "sets");
        flow.AddAny(FlowKind.Noted, "With no control", noControl, "sets");
        flow.AddAny(FlowKind.Noted, "With fewer controls than asked for", shortSets, "sets");
        return new(design, Eligibility(population), new("sets", sample.SetCount))
        {
            Sample = sample,
            Flow = [.. flow],
            Findings = noCase + noControl > 0 ? [Findings.IncompleteSets(noCase + noControl, sample.SetCount)] : [],
        };
    }

    public static Items<FlowStep> Eligibility(Population population) =>
        [.. population.Flow, new(FlowKind.Total, "Under study", population.Rows.Length, population.Unit)];

    /// <summary>Each eligible row at its index time, and whether it is a case.</summary>
    public static (Moments Moments, bool[] IsCase) IndexMoments(DesignPlan design, Population population, Evaluator evaluator)
    {
        var isCase = OutcomeEvents.Cases(design.Outcome, population, evaluator);
        var times = design.Outcome.At is { } at ? evaluator.Times(at, new(population.Rows)) : null;
        return (new(population.Rows, times), isCase.Pick(population.Rows));
    }

    private static (int[] Order, int[] Starts) KeepControls(
        int[] order,
        int[] starts,
        bool[] isCase,
        int wanted,
        Func<long, RandomStream> streamOf
    )
    {
        List<int> kept = [],
            keptStarts = [0];
        for (var set = 0; set < starts.Length - 1; set++)
        {
            var members = order[starts[set]..starts[set + 1]];
            var controls = Array.FindAll(members, member => !isCase[member]);
            kept.AddRange(members.Where(member => isCase[member]));
            kept.AddRange(controls.Pick(Shuffle.Sample(streamOf(set), controls.Length, wanted)));
            keptStarts.Add(kept.Count);
        }

        return ([.. kept], [.. keptStarts]);
    }
}
