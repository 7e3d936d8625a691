using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.People;

/// <summary>The people under study for one outcome, with their events marked in their follow-up.</summary>
/// <param name="Declared">All of declared follow-up, also after an event.</param>
/// <param name="AtRisk">The part of it in which an event can occur.</param>
/// <param name="Flow">From the data to these people.</param>
internal sealed record Cohort(FollowUp Declared, FollowUp AtRisk, int PersonCount, Items<FlowStep> Flow)
{
    public static Cohort Follow(Population population, OutcomePlan outcome, Evaluator evaluator)
    {
        var periods = population.FollowUp!;
        var events = OutcomeEvents.Find(outcome, population, evaluator);
        var declared = FollowUp.Allocate((long)periods.Count + events.Count);
        var atRisk = new bool[declared.Count];
        var personStarts = Indices.RunStarts(periods.People);
        int next = 0, kept = 0, earlier = 0, outside = 0, later = 0, repeated = 0, counted = 0;
        for (var person = 0; person < population.PersonCount; person++)
        {
            var times = events.Of(person);
            if (!outcome.Recurrent && times.Length > 0)
            {
                if (times[0] <= periods.Start[personStarts[person]])
                {
                    earlier++;
                    continue;
                }

                later += times.Length - 1;
                times = times[..1];
            }

            var riskEnds = outcome.EndsFollowUp && times.Length > 0 ? times[0] : long.MaxValue;
            outside += times.Length;
            for (var period = personStarts[person]; period < personStarts[person + 1]; period++)
            {
                var (start, end) = (periods.Start[period], periods.End[period]);
                foreach (var time in times[Indices.CountUpTo(times, start)..Indices.CountUpTo(times, end)])
                {
                    outside--;
                    if (time == start) repeated++;
                    else Add(time, isEvent: true);
                }

                if (start < end) Add(end, isEvent: false);

                void Add(long until, bool isEvent)
                {
                    atRisk[next] = start < riskEnds;
                    declared.Set(next++, periods.Rows[period], kept, start, until, isEvent);
                    counted += isEvent ? 1 : 0;
                    start = until;
                }
            }

            kept++;
        }

        List<FlowStep> flow = [.. population.Flow];
        if (population.Unit != "people") flow.Add(new(FlowKind.Total, "With follow-up", population.PersonCount, "people"));
        flow.AddAny(FlowKind.Removed, $"First {outcome.Name} before follow-up starts", earlier, "people");
        flow.Add(new(FlowKind.Total, "Under study", kept, "people"));
        flow.Add(new(FlowKind.Noted, $"{outcome.Name} within follow-up", counted, outcome.Recurrent ? "events" : "cases"));
        flow.AddAny(FlowKind.Noted, "Not counted: outside follow-up", outside, "events");
        flow.AddAny(FlowKind.Noted, "Not counted: after the person's first", later, "events");
        flow.AddAny(FlowKind.Noted, "Not counted: at the same time as another of the person's", repeated, "events");

        declared = declared.First(next);
        var risky = Indices.Where(atRisk);
        return new(declared, risky.Length == next ? declared : declared.Pick(risky), kept, [.. flow]);
    }
}
