using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Records;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Designs;

/// <summary>Tests, of which the positive ones are the cases.</summary>
internal static class TestNegative
{
    public static Draw Draw(DesignPlan design, TestNegativeSampling sampling, Population population, Evaluator evaluator)
    {
        List<FlowStep> flow = [];
        var (tests, recordFlow) = design.Outcome.Source is null
            ? (InRows(design, population, evaluator), [])
            : InRecords(design.Outcome, population, evaluator);
        if (
            design.Outcome.At is { } at
            && sampling.Keep != KeptTests.All
            && Array.IndexOf(tests.Moments.Times!, Clock.Missing) is >= 0 and var untimed
        )
        {
            throw new RefusedException(
                Refusals.MissingValue(new(evaluator.Table, [tests.Moments.Rows[untimed]]), "the time of a test", at)
            );
        }

        flow.Add(new(FlowKind.Total, "Tests", tests.IsCase.Length, "tests"));
        var starts = Indices.RunStarts(tests.Units);
        if (sampling.Keep != KeptTests.All)
        {
            var kept = new int[starts.Length - 1];
            for (var person = 0; person < kept.Length; person++)
                kept[person] = Keep(tests, starts[person], starts[person + 1], sampling.Keep);
            var why =
                sampling.Keep == KeptTests.First
                    ? "Not the person's first test"
                    : "Not the person's first positive test or, with none, their first";
            flow.Add(new(FlowKind.Removed, why, tests.IsCase.Length - kept.Length, "tests"));
            flow.Add(new(FlowKind.Total, "One test a person", kept.Length, "tests"));
            (tests, starts) = (new(tests.Moments.Pick(kept), tests.IsCase.Pick(kept), [], null), Indices.UpTo(kept.Length + 1));
        }

        flow.Add(new(FlowKind.Noted, "Positive", tests.CaseCount, "cases"));
        flow.Add(new(FlowKind.Noted, "Negative", tests.IsCase.Length - tests.CaseCount, "controls"));
        if (starts.Length - 1 < tests.IsCase.Length)
            flow.Add(new(FlowKind.Noted, "People tested", starts.Length - 1, "people"));
        return new(design, SampledRows.Eligibility(population), new("people", starts.Length - 1))
        {
            Sample = tests with { Units = Indices.RunNumbers(starts) },
            Flow = [.. flow],
            OwnRecordFlow = recordFlow,
        };
    }

    /// <summary>Of tests at one time, a positive one comes first.</summary>
    private static int Keep(Sample tests, int first, int end, KeptTests rule)
    {
        (bool, long, bool) Rank(int test) =>
            (rule == KeptTests.FirstPositive && !tests.IsCase[test], tests.Moments.Times![test], !tests.IsCase[test]);
        var best = first;
        for (var test = first + 1; test < end; test++)
            best = Rank(test).CompareTo(Rank(best)) < 0 ? test : best;
        return best;
    }

    private static Sample InRows(DesignPlan design, Population population, Evaluator evaluator)
    {
        var (moments, isCase) = SampledRows.IndexMoments(design, population, evaluator);
        return new(moments, isCase, population.People, SetStarts: null);
    }

    private static (Sample Tests, Items<FlowStep> Flow) InRecords(OutcomePlan outcome, Population population, Evaluator evaluator)
    {
        if (population.FollowUp is null && population.PersonCount < population.Rows.Length)
        {
            var repeats = Enumerable
                .Range(1, population.Rows.Length - 1)
                .Where(place => population.People[place] == population.People[place - 1]);
            var pairs = repeats.Select(place => (population.Rows[place - 1], population.Rows[place])).ToList();
            throw new RefusedException(Refusals.SeveralRowsForTests(new(evaluator.Table, population.Plan.Id!, pairs)));
        }

        var placeOfRow = new int[evaluator.Table.RowCount];
        Array.Fill(placeOfRow, -1);
        for (var place = 0; place < population.Rows.Length; place++)
            placeOfRow[population.Rows[place]] = place;
        var records = RecordSet.Select(outcome.Source!, evaluator);
        records = records.Keep(
            Array.ConvertAll(records.Pairs.Rows, row => placeOfRow[row] >= 0),
            "Of people who are not eligible or have no follow-up"
        );
        records.Require(evaluator.At(outcome.At!, records.Pairs).Values, "the time of a test", outcome.At!);
        if (population.FollowUp is { } periods)
        {
            var within = evaluator
                .Times(outcome.At!, records.Pairs)
                .Zip(placeOfRow.Pick(records.Pairs.Rows), (time, place) => periods.Start[place] < time && time <= periods.End[place]);
            records = records.Keep([.. within], "Outside follow-up");
        }

        var results = evaluator.At(outcome.When!, records.Pairs).Values;
        records.Require(results, "the result of a test", outcome.When!);

        var (places, order) = (placeOfRow.Pick(records.Pairs.Rows), Indices.UpTo(records.Count));
        Ordering.Sort(order, [Array.ConvertAll(places, place => (double)place), evaluator.At(outcome.At!, records.Pairs).Values, results]);
        var moments = new Moments(records.Pairs.Rows, evaluator.Times(outcome.At!, records.Pairs)).Pick(order);
        return (
            new(moments, Array.ConvertAll(results.Pick(order), result => result == 1), population.People.Pick(places.Pick(order)), null),
            records.FlowTo("Tests")
        );
    }
}
