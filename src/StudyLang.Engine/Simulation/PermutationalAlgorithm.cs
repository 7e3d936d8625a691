using StudyLang.Engine.Evaluation;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Simulation;

/// <summary>
/// Deals sorted outcomes to people (Abrahamowicz et al. 1996): a censoring takes one of those left at random, and an event at t
/// takes person j in proportion to exp(ηⱼ(t)). Weighing everyone at each event would be quadratic. Instead people are proposed in
/// proportion to a bound on exp(η) over a stretch of events, and accepted with the probability weight / bound, which is exact
/// (MacKenzie and Abrahamowicz 2002). Where that rejects too many, the stretch is halved.
/// </summary>
internal sealed class PermutationalAlgorithm
{
    /// <summary>The effect is worked out a column at a time, so this many proposals are made ahead for each of a batch of events.</summary>
    private const int Proposals = 4,
        Batch = 32;

    private readonly PermutedValue value;
    private readonly Evaluator evaluator;
    private readonly RandomStream random;
    private readonly long[] times,
        eventTimes;
    private readonly bool[] isEvent;

    /// <summary>The first <see cref="left"/> of the pool have no outcome yet. Each person's place in it is kept beside.</summary>
    private readonly int[] pool,
        places;
    private int left;

    private int[] proposable = [];
    private double[] bounds = [],
        sums = [];
    private int stretch,
        stretchEnd,
        proposed;

    private int[] batch = [];
    private double[] batchEffects = [];
    private int batchStart,
        batchEnd;

    /// <param name="moments">Each row's time as it was drawn, and with <paramref name="flags"/> whether it is an event.</param>
    public PermutationalAlgorithm(PermutedValue value, double[] moments, double[] flags, Evaluator evaluator, RandomStream random)
    {
        (this.value, this.evaluator, this.random) = (value, evaluator, random);
        var (own, origins, clock) = (new long[moments.Length], evaluator.Origins, evaluator.Clock);
        for (var row = 0; row < own.Length; row++)
            own[row] = clock.Since(origins[row], moments[row]);
        if (own.Contains(Clock.Missing) || !Columnwise.AllFinite(flags))
            throw new RefusedException(SimulationRefusals.NoOutcome(value));

        // One who is censored at the time of an event is still at risk for it.
        times = new long[own.Length];
        for (var row = 0; row < own.Length; row++)
            times[row] = (2 * own[row]) + (flags[row] == 1 ? 0 : 1);
        BucketSort.Sort<long>(times);
        isEvent = Array.ConvertAll(times, key => (key & 1) == 0);
        for (var row = 0; row < times.Length; row++)
            times[row] >>= 1;
        eventTimes = times.Pick(Indices.Where(isEvent));
        (pool, places, left, stretch) = (Indices.UpTo(own.Length), Indices.UpTo(own.Length), own.Length, eventTimes.Length);
    }

    /// <summary>Each person's time on <c>t</c>, and whether it is an event.</summary>
    public (long[] Times, bool[] IsEvent) Deal()
    {
        var (dealtTimes, dealtEvents) = (new long[times.Length], new bool[times.Length]);
        for (int outcome = 0, events = 0; outcome < times.Length; outcome++)
        {
            var person = isEvent[outcome] ? Choose(events++) : pool[random.Below(left)];
            (dealtTimes[person], dealtEvents[person]) = (times[outcome], isEvent[outcome]);
            var last = pool[--left];
            (pool[places[person]], places[last], places[person]) = (last, places[person], int.MaxValue);
        }

        return (dealtTimes, dealtEvents);
    }

    private int Choose(int turn)
    {
        if (turn >= stretchEnd || 2 * left < proposable.Length)
            Bound(turn);
        if (turn >= batchEnd)
        {
            (batchStart, batchEnd) = (turn, Math.Min(stretchEnd, turn + Batch));
            (batch, batchEffects) = Propose(eventTimes.AsSpan(batchStart..batchEnd), Proposals);
        }

        var own = ((turn - batchStart) * Proposals)..((turn - batchStart + 1) * Proposals);
        var person = Accept(batch.AsSpan(own), batchEffects.AsSpan(own));
        for (var count = 2 * Proposals; person < 0; count = Math.Min(2 * count, Proposals + left))
        {
            // Starting afresh after any number of rejections leaves the distribution as it was.
            if ((proposed += count) > proposable.Length)
            {
                stretch = Math.Max(1, stretch / 2);
                Bound(turn);
            }

            var (more, effects) = Propose(eventTimes.AsSpan(turn, 1), count);
            person = Accept(more, effects);
        }

        return person;
    }

    /// <summary>Bounds the effect of everyone left, over the stretch of events that starts at this one.</summary>
    private void Bound(int turn)
    {
        (proposable, stretchEnd, proposed, batchEnd) = (pool[..left], Math.Min(eventTimes.Length, turn + stretch), 0, 0);
        var (first, last) = (new long[left], new long[left]);
        Array.Fill(first, eventTimes[turn]);
        Array.Fill(last, eventTimes[stretchEnd - 1]);
        var effect = value.Permutation.Effect;
        bounds =
            stretch == 1
                ? evaluator.At(effect, new(proposable, last)).Values
                : new ValueBounds(proposable, first, last, false, evaluator).Of(effect).High;

        var greatest = System.Numerics.Tensors.TensorPrimitives.Max<double>(bounds);
        if (!double.IsFinite(greatest))
        {
            stretch = stretch > 1 ? stretch / 2 : throw new RefusedException(SimulationRefusals.NoRate(value));
            Bound(turn);
            return;
        }

        sums = new double[left];
        var total = 0.0;
        for (var i = 0; i < sums.Length; i++)
            sums[i] = total += Math.Exp(bounds[i] - greatest);
    }

    /// <summary>Some proposals for each time, as places in <see cref="proposable"/>, with their effects then.</summary>
    private (int[] Places, double[] Effects) Propose(ReadOnlySpan<long> at, int each)
    {
        var (chosen, moments) = (new int[at.Length * each], new long[at.Length * each]);
        for (var i = 0; i < chosen.Length; i++)
        {
            (chosen[i], moments[i]) = (Indices.CountUpTo<double>(sums, Math.BitDecrement(random.Uniform() * sums[^1])), at[i / each]);
        }

        return (chosen, evaluator.At(value.Permutation.Effect, new(proposable.Pick(chosen), moments)).Values);
    }

    /// <returns>The first person to be accepted, or −1.</returns>
    private int Accept(ReadOnlySpan<int> chosen, ReadOnlySpan<double> effects)
    {
        for (var i = 0; i < chosen.Length; i++)
        {
            var person = proposable[chosen[i]];
            if (places[person] >= left)
                continue;
            if (double.IsNaN(effects[i]))
                throw new RefusedException(SimulationRefusals.NoRate(value));
            if (random.Uniform() < Math.Exp(effects[i] - bounds[chosen[i]]))
                return person;
        }

        return -1;
    }
}
