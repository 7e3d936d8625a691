using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Designs;

/// <param name="IsMember">For each person who was drawn, whether they are in the subcohort.</param>
/// <param name="CohortSize">Null where it is not known: the data hold only cases and members.</param>
internal sealed record SubcohortDraw(bool[] IsMember, int? CohortSize);

/// <summary>The cases and a simple random subcohort.</summary>
internal static class CaseCohort
{
    public static Draw Draw(DesignPlan design, CaseCohortSampling sampling, Cohort cohort, Evaluator evaluator, Streams streams)
    {
        if (sampling.CohortSize < cohort.PersonCount)
        {
            throw new RefusedException(Refusals.CohortSizeTooSmall(design, sampling.CohortSize.Value, evaluator.Table, cohort.PersonCount));
        }

        var isMember = sampling.Members is { } flag ? Flagged(flag, cohort, evaluator) : new bool[cohort.PersonCount];
        if (sampling.Size is { } size)
        {
            foreach (var person in Shuffle.Sample(streams.Of(design, "subcohort")(0), cohort.PersonCount, size))
                isMember[person] = true;
        }

        var isCase = cohort.AtRisk.CasePeople(cohort.PersonCount);
        var drawn = new bool[isCase.Length];
        for (var person = 0; person < drawn.Length; person++)
            drawn[person] = isCase[person] || isMember[person];
        var (followUp, people) = cohort.AtRisk.OfPeople(drawn);
        var (members, cases) = (isMember.AsSpan().Count(true), isCase.AsSpan().Count(true));
        var holdsEveryone = sampling.Size is not null || people < cohort.PersonCount || members == people;

        List<FlowStep> flow = [];
        flow.AddAny(FlowKind.Removed, "Neither a case nor in the subcohort", cohort.PersonCount - people, "people");
        flow.Add(new(FlowKind.Total, "Cases and subcohort", people, "people"));
        flow.Add(new(FlowKind.Noted, "In the subcohort", members, "people"));
        flow.Add(new(FlowKind.Noted, "Cases", cases, "cases"));
        flow.Add(new(FlowKind.Noted, "Cases who are also in the subcohort", members + cases - people, "cases"));
        return new(design, cohort.Flow, new("people", people))
        {
            Cohort = cohort,
            FollowUp = followUp,
            Subcohort = new(isMember.Pick(Indices.Where(drawn)), sampling.CohortSize ?? (holdsEveryone ? cohort.PersonCount : null)),
            Flow = [.. flow],
            Findings = sampling.Size > members ? [Findings.FewerPeopleThanAsked(members, sampling.Size.Value)] : [],
        };
    }

    private static bool[] Flagged(Expression flag, Cohort cohort, Evaluator evaluator)
    {
        var (values, periods) = (evaluator.Of(flag).Values, cohort.Declared);
        if (Array.FindAll(periods.Rows, row => double.IsNaN(values[row])) is [_, ..] unsaid)
        {
            throw new RefusedException(
                Refusals.MissingValue(new(evaluator.Table, [.. unsaid.Distinct()]), "membership of the subcohort", flag)
            );
        }

        var isMember = new bool[cohort.PersonCount];
        List<int> differing = [];
        for (var period = 0; period < periods.Count; period++)
        {
            var (person, member) = (periods.People[period], values[periods.Rows[period]] == 1);
            if (period > 0 && periods.People[period - 1] == person && isMember[person] != member)
                differing.Add(periods.Rows[period]);
            isMember[person] = member;
        }

        return differing.Count == 0
            ? isMember
            : throw new RefusedException(Refusals.MembershipChanges(new(evaluator.Table, [.. differing]), flag));
    }
}
