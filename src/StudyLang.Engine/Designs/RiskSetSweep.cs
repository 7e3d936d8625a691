using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Designs;

/// <summary>Who joins and leaves the risk set between one case and the next. It serves every design with the same matching.</summary>
internal sealed class RiskSetSweep
{
    private readonly int[] byTime;
    private readonly ulong[] fromOutset;
    private readonly (int[] Order, int[] Starts) entering,
        leaving;

    public RiskSetSweep(FollowUp atRisk, NestedCaseControlSampling sampling, Evaluator evaluator)
    {
        Periods = atRisk.SplitAtSteps(sampling.Match.Select(factor => factor.Value), evaluator);
        Pool = new(Periods, sampling, evaluator);
        Events = Indices.Where(Periods.IsEvent);
        byTime = Indices.UpTo(Events.Length);
        var times = Periods.End.Pick(Events);
        BucketSort.Sort<long>(times, byTime);
        var index = new TimeIndex(times);

        // Each place is at risk for a run of the cases. One who has an event at a case's very time is not at risk for it.
        var places = Pool.Periods;
        var (enters, leaves) = (GC.AllocateUninitializedArray<int>(places.Length), GC.AllocateUninitializedArray<int>(places.Length));
        fromOutset = new ulong[(places.Length >> 6) + 1];
        var (start, end, isEvent) = (Periods.Start, Periods.End, Periods.IsEvent);
        for (var place = 0; place < places.Length; place++)
        {
            var period = places[place];
            var (first, past) = (index.CountUpTo(start[period]), index.CountUpTo(end[period] - (isEvent[period] ? 1 : 0)));
            if (first == 0 && past > 0)
                fromOutset[place >> 6] |= 1UL << place;
            enters[place] = first > 0 && first < past ? first : -1;
            leaves[place] = first < past && past < times.Length ? past : -1;
        }

        (entering, leaving) = (Ordering.ByGroup(enters, times.Length), Ordering.ByGroup(leaves, times.Length));
    }

    /// <summary>Time at risk, split wherever a matching factor changes.</summary>
    public FollowUp Periods { get; }

    public ControlPool Pool { get; }

    /// <summary>The period of each case, in order of person and time.</summary>
    public int[] Events { get; }

    /// <summary>Visits each case's number in order of time, with those at risk then.</summary>
    public void Run(Action<int, RiskSet> visit)
    {
        var atRisk = new RiskSet(fromOutset);
        for (var turn = 0; turn < byTime.Length; turn++)
        {
            for (var i = entering.Starts[turn]; i < entering.Starts[turn + 1]; i++)
                atRisk.Enter(entering.Order[i]);
            for (var i = leaving.Starts[turn]; i < leaving.Starts[turn + 1]; i++)
                atRisk.Leave(leaving.Order[i]);
            visit(byTime[turn], atRisk);
        }
    }
}
