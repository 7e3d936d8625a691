using System.Runtime.InteropServices;
using StudyLang.Engine.Evaluation;
using StudyLang.Plan;

namespace StudyLang.Engine.People;

/// <summary>Decides which of a person's events count, and for how long each takes them out of risk.</summary>
internal sealed class Episodes(OutcomePlan outcome, Clock clock)
{
    private readonly List<(long Onset, long AtRiskAfter)> episodes = [];

    /// <summary>On whole days, an event 30 days after the last is within a month of it, and one 31 days after is not.</summary>
    private readonly long gap = outcome.NewEpisodeAfter is { Value: var days }
        ? clock.Tick(clock.IsWholeDays ? Math.Floor(days) : days)
        : 0;

    /// <summary>How many events, of everyone so far, were not counted beside an earlier one.</summary>
    public int Joined { get; private set; }

    public string WhyJoined =>
        !outcome.Recurrent ? "after the person's first"
        : outcome.NewEpisodeAfter is { } after ? $"within {after.ToText()} of the person's last, and so of its episode"
        : "at the same time as another of the person's";

    /// <summary>Valid until the next call. Each event of an episode starts the wait for a new one again.</summary>
    /// <param name="times">One person's events, rising.</param>
    public ReadOnlySpan<(long Onset, long AtRiskAfter)> Of(ReadOnlySpan<long> times)
    {
        episodes.Clear();
        foreach (var time in times)
        {
            if (episodes.Count == 0 || (outcome.Recurrent && time > episodes[^1].AtRiskAfter))
            {
                episodes.Add((time, outcome.EndsFollowUp ? long.MaxValue : time + gap));
                continue;
            }

            Joined++;
            if (outcome.Recurrent)
                episodes[^1] = (episodes[^1].Onset, time + gap);
        }

        return CollectionsMarshal.AsSpan(episodes);
    }
}
