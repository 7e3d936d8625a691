using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.People;

/// <summary>How many are at risk at each event, in its stratum, and what share of them is exposed. O(pieces × log events).</summary>
internal sealed class RiskSetCounts
{
    private readonly FollowUp pieces;
    private readonly bool[] exposed;

    /// <summary>Each piece is at risk for the events from <see cref="firsts"/> up to <see cref="ends"/>.</summary>
    private readonly int[] firsts,
        ends;
    private (double[] AtRisk, double[] ExposedShare)? once;

    public RiskSetCounts(FollowUp pieces, bool[] exposed, int[]? strata)
    {
        (this.pieces, this.exposed) = (pieces, exposed);
        var events = Indices.Where(pieces.IsEvent);
        var (order, starts) = strata is null
            ? (Indices.UpTo(events.Length), [0, events.Length])
            : Ordering.ByGroup(strata.Pick(events), strata.Length == 0 ? 0 : strata.Max() + 1);
        Events = events.Pick(order);
        var times = pieces.End.Pick(Events);
        var indexes = new TimeIndex[starts.Length - 1];
        for (var stratum = 0; stratum < indexes.Length; stratum++)
        {
            var own = starts[stratum]..starts[stratum + 1];
            BucketSort.Sort(times.AsSpan(own), Events.AsSpan(own));
            indexes[stratum] = new(times.AsMemory(own));
        }

        EventExposed = exposed.Pick(Events);

        (firsts, ends) = (GC.AllocateUninitializedArray<int>(pieces.Count), GC.AllocateUninitializedArray<int>(pieces.Count));
        var (start, end) = (pieces.Start, pieces.End);
        for (var piece = 0; piece < start.Length; piece++)
        {
            var stratum = strata?[piece] ?? 0;
            var followsOn = strata is null && piece > 0 && start[piece] == end[piece - 1];
            firsts[piece] = followsOn ? ends[piece - 1] : starts[stratum] + indexes[stratum].CountUpTo(start[piece]);
            ends[piece] = starts[stratum] + indexes[stratum].CountUpTo(end[piece]);
        }
    }

    /// <summary>The pieces that end with an event, by stratum and time.</summary>
    public int[] Events { get; }

    public bool[] EventExposed { get; }

    /// <param name="copies">How many times each person counts; once where null.</param>
    public (double[] AtRisk, double[] ExposedShare) Count(int[]? copies)
    {
        if (copies is null && once is { } known)
            return known;
        var (otherSteps, exposedSteps) = (new int[Events.Length + 1], new int[Events.Length + 1]);
        for (var piece = 0; piece < firsts.Length; piece++)
        {
            var weight = copies?[pieces.People[piece]] ?? 1;
            var steps = exposed[piece] ? exposedSteps : otherSteps;
            steps[firsts[piece]] += weight;
            steps[ends[piece]] -= weight;
        }

        var (atRisk, shares) = (new double[Events.Length], new double[Events.Length]);
        for (int i = 0, all = 0, some = 0; i < Events.Length; i++)
        {
            (all, some) = (all + otherSteps[i] + exposedSteps[i], some + exposedSteps[i]);
            (atRisk[i], shares[i]) = (all, (double)some / all);
        }

        if (copies is null)
            once = (atRisk, shares);
        return (atRisk, shares);
    }
}
