using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.People;

/// <summary>The people under study for one outcome, with their events marked in their follow-up.</summary>
/// <param name="Declared">All of declared follow-up, also after an event.</param>
/// <param name="AtRisk">The part of it in which an event can occur.</param>
/// <param name="Flow">From the data to these people.</param>
/// <param name="RecordFlow">From the outcome's own table, if it has one, to their events.</param>
internal sealed record Cohort(FollowUp Declared, FollowUp AtRisk, int PersonCount, Items<FlowStep> Flow, Items<FlowStep> RecordFlow)
{
    private long[]? endOfRow;

    /// <summary>Those that nested designs have prepared so far, by their matching.</summary>
    public Dictionary<(Items<Factor>, Items<Caliper>), Designs.RiskSetSweep> Sweeps { get; } = [];

    /// <summary>For each row of the table that is under study, where its person's declared follow-up ends.</summary>
    public long[] EndOfRow(int rowCount)
    {
        if (endOfRow is not null)
            return endOfRow;
        endOfRow = new long[rowCount];
        for (int period = Declared.Count - 1, last = period; period >= 0; period--)
        {
            if (Declared.People[period] != Declared.People[last])
                last = period;
            endOfRow[Declared.Rows[period]] = Declared.End[last];
        }

        return endOfRow;
    }

    public static Cohort Follow(Population population, OutcomePlan outcome, Evaluator evaluator)
    {
        var periods = population.FollowUp!;
        var events = OutcomeEvents.Find(outcome, population, evaluator);
        var episodes = new Episodes(outcome, evaluator.Clock);
        if (outcome.NewEpisodeAfter is null && EndingTheirPeriods(periods, events) is { } isEvent)
        {
            var marked = periods with { IsEvent = isEvent };
            return new(
                marked,
                marked,
                population.PersonCount,
                [.. FlowOf(population, outcome, earlier: 0, isEvent.AsSpan().Count(true))],
                events.Flow
            );
        }

        // At most, each event cuts a period once, and the end of its episode once more.
        var declared = FollowUp.Allocate((long)periods.Count + (events.Count * (outcome.NewEpisodeAfter is null ? 1L : 2)));
        var atRisk = new bool[declared.Count];
        int next = 0,
            kept = 0,
            earlier = 0,
            found = 0,
            counted = 0;
        for (int first = 0, end; first < periods.Count; first = end)
        {
            end = first + 1;
            while (end < periods.Count && periods.People[end] == periods.People[first])
                end++;

            var times = events.Of(periods.People[first]);
            if (times.IsEmpty)
            {
                for (var period = first; period < end; period++, next++)
                {
                    atRisk[next] = true;
                    declared.Set(next, periods.Rows[period], kept, periods.Start[period], periods.End[period], isEvent: false);
                }

                kept++;
                continue;
            }

            if (!outcome.Recurrent && times[0] <= periods.Start[first])
            {
                earlier++;
                continue;
            }

            var own = episodes.Of(times);
            found += own.Length;
            for (int period = first, episode = 0; period < end; period++)
            {
                // Each piece runs to whichever comes first: the period's end, the next event, or the return to risk after one.
                for (var start = periods.Start[period]; start < periods.End[period]; start = declared.End[next++])
                {
                    while (episode < own.Length && own[episode].AtRiskAfter <= start)
                        episode++;
                    var (onset, back) = episode < own.Length ? own[episode] : (long.MaxValue, long.MaxValue);
                    var until = Math.Min(periods.End[period], start < onset ? onset : back);
                    atRisk[next] = start < onset;
                    declared.Set(next, periods.Rows[period], kept, start, until, until == onset);
                    counted += until == onset ? 1 : 0;
                }
            }

            kept++;
        }

        var flow = FlowOf(population, outcome, earlier, counted);
        flow.AddAny(FlowKind.Noted, "Not counted: outside follow-up", found - counted, "events");
        flow.AddAny(FlowKind.Noted, $"Not counted: {episodes.WhyJoined}", episodes.Joined, "events");

        declared = declared.First(next);
        return new(
            declared,
            atRisk.AsSpan(0, next).Contains(false) ? declared.Pick(Indices.Where(atRisk)) : declared,
            kept,
            [.. flow],
            events.Flow
        );
    }

    private static List<FlowStep> FlowOf(Population population, OutcomePlan outcome, int earlier, int counted)
    {
        List<FlowStep> flow = [.. population.Flow];
        if (population.Unit != "people")
            flow.Add(new(FlowKind.Total, "With follow-up", population.PersonCount, "people"));
        flow.AddAny(FlowKind.Removed, $"First {outcome.Name} before follow-up starts", earlier, "people");
        flow.Add(new(FlowKind.Total, "Under study", population.PersonCount - earlier, "people"));
        flow.Add(new(FlowKind.Noted, $"{outcome.Name} within follow-up", counted, outcome.Recurrent ? "events" : "cases"));
        return flow;
    }

    /// <summary>
    /// Where each event is a person's only one and ends their last period, nothing needs to be cut or copied. Otherwise null.
    /// </summary>
    private static bool[]? EndingTheirPeriods(FollowUp periods, OutcomeEvents events)
    {
        var isEvent = new bool[periods.Count];
        for (var period = 0; period < isEvent.Length; period++)
        {
            if (period + 1 < isEvent.Length && periods.People[period + 1] == periods.People[period])
                continue;
            var times = events.Of(periods.People[period]);
            if (times.Length > 1 || (times is [var time] && time != periods.End[period]))
                return null;
            isEvent[period] = times.Length == 1;
        }

        return isEvent;
    }
}
