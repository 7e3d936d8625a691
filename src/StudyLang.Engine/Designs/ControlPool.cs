using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Designs;

/// <summary>
/// The periods that can supply a control, in order of matching stratum, first caliper and person, so that one case's candidates lie side
/// by side. The order and the way of drawing are part of the language: see docs/randomness.md.
/// </summary>
internal sealed class ControlPool
{
    /// <summary>Draws with replacement that may miss the further calipers, in a row, before the eligible are listed instead.</summary>
    private const int Misses = 64;

    private readonly int[] strata;
    private readonly int[] stratumStarts;
    private readonly (double[] Values, double Width)[] calipers;
    private readonly double[] firstCaliper = [];
    private readonly Shuffle shuffle = new();

    public ControlPool(FollowUp periods, NestedCaseControlSampling sampling, Evaluator evaluator)
    {
        strata = Ordering.Strata(periods.Count, [.. sampling.Match.Select(factor => evaluator.At(factor.Value, periods.Ends).Values)]);
        calipers =
        [
            .. sampling.Within.Select(caliper =>
                (Array.ConvertAll(evaluator.At(caliper.Factor.Value, periods.Ends).Values, Days.Snap), caliper.Width.Value)
            ),
        ];
        foreach (var (values, _) in calipers)
        {
            for (var period = 0; period < periods.Count; period++)
                strata[period] = double.IsFinite(values[period]) ? strata[period] : -1;
        }

        (Periods, stratumStarts) =
            sampling.Match.Count + calipers.Length == 0 ? (Indices.UpTo(periods.Count), [0, periods.Count]) : Ordering.ByGroup(strata);
        if (calipers.Length == 0)
            return;

        Ordering.Sort(Periods, [Array.ConvertAll(strata, stratum => (double)stratum), calipers[0].Values]);
        firstCaliper = calipers[0].Values.Pick(Periods);
    }

    /// <summary>The period at each place.</summary>
    public int[] Periods { get; }

    public bool CanBeMatched(int period) => strata[period] >= 0;

    /// <summary>Adds up to <paramref name="wanted"/> periods of controls for the case that ends this period.</summary>
    public void Draw(int casePeriod, RiskSet atRisk, int wanted, bool replace, RandomStream random, List<int> controls)
    {
        var (from, to) = Candidates(casePeriod);
        var before = atRisk.CountBefore(from);
        var count = atRisk.CountBefore(to) - before;
        var goal = controls.Count + wanted;
        int Candidate(int rank) => Periods[atRisk.PlaceOf(before + rank)];

        if (!replace)
        {
            shuffle.Restart(count);
            while (controls.Count < goal && !shuffle.IsSpent)
            {
                if (Candidate(shuffle.Deal(random)) is var period && WithinFurtherCalipers(casePeriod, period))
                    controls.Add(period);
            }

            return;
        }

        for (var missed = 0; count > 0 && controls.Count < goal && missed < Misses; missed++)
        {
            if (Candidate(random.Below(count)) is var period && !WithinFurtherCalipers(casePeriod, period))
                continue;
            controls.Add(period);
            missed = -1;
        }

        if (controls.Count == goal)
            return;
        List<int> eligible = [];
        for (var rank = 0; rank < count; rank++)
        {
            if (Candidate(rank) is var period && WithinFurtherCalipers(casePeriod, period))
                eligible.Add(period);
        }

        while (eligible.Count > 0 && controls.Count < goal)
            controls.Add(eligible[random.Below(eligible.Count)]);
    }

    private (int From, int To) Candidates(int casePeriod)
    {
        var (from, to) = (stratumStarts[strata[casePeriod]], stratumStarts[strata[casePeriod] + 1]);
        if (calipers.Length == 0)
            return (from, to);

        var (low, high) = Bounds(0, casePeriod);
        ReadOnlySpan<double> values = firstCaliper.AsSpan(from..to);
        return (from + Indices.CountUpTo(values, Math.BitDecrement(low)), from + Indices.CountUpTo(values, high));
    }

    private bool WithinFurtherCalipers(int casePeriod, int period)
    {
        for (var caliper = 1; caliper < calipers.Length; caliper++)
        {
            var (low, high) = Bounds(caliper, casePeriod);
            if (calipers[caliper].Values[period] < low || calipers[caliper].Values[period] > high)
                return false;
        }

        return true;
    }

    /// <summary>Rounded like the values, so that 0.4 lies within 0.3 of 0.1.</summary>
    private (double Low, double High) Bounds(int caliper, int casePeriod)
    {
        var (values, width) = calipers[caliper];
        return (Days.Snap(values[casePeriod] - width), Days.Snap(values[casePeriod] + width));
    }
}
