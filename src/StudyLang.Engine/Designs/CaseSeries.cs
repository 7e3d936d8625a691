using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Designs;

/// <summary>Each case's whole follow-up, for the self-controlled designs.</summary>
internal static class CaseSeries
{
    public static Draw Draw(DesignPlan design, Cohort cohort, Evaluator evaluator)
    {
        // Time after a first event stays in, or the event would decide what it is compared with. Time within an episode does not.
        var all = design.Outcome.Recurrent ? cohort.AtRisk : cohort.Declared;
        var (followUp, cases) = all.OfPeople(all.CasePeople(cohort.PersonCount));
        var ending = cohort
            .Declared.IsEvent.Pick(Array.ConvertAll(Indices.RunStarts(cohort.Declared.People)[1..], end => end - 1))
            .AsSpan()
            .Count(true);
        if (cases > 0 && ending == cases)
            throw new RefusedException(Refusals.FollowUpEndsAtEvents(design, evaluator.Table));

        List<FlowStep> flow = [];
        flow.AddAny(FlowKind.Removed, $"No {design.Outcome.Name} within follow-up", cohort.PersonCount - cases, "people");
        flow.Add(new(FlowKind.Total, "Cases, each their own control", cases, "people"));
        return new(design, cohort.Flow, new("cases", cases))
        {
            Cohort = cohort,
            FollowUp = followUp,
            Flow = [.. flow],
            Findings = cases == 0 ? [] : [Findings.FollowUpEndsAtEvent(ending, cases)],
        };
    }
}
