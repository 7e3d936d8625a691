using System.Runtime.CompilerServices;
using StudyLang.Engine.Evaluation;
using StudyLang.Plan;

namespace StudyLang.Engine.People;

/// <summary>The times, rising, after which a period is to be cut. Those outside it are passed over.</summary>
internal delegate ReadOnlySpan<long> CutsOf(int period);

/// <summary>Periods (start, end] on <c>t</c>, in order of person and then of time. One person's never overlap.</summary>
/// <param name="Rows">Each period's row in the population's table.</param>
/// <param name="People">Each period's person, numbered from zero.</param>
/// <param name="IsEvent">Whether the period ends with an event.</param>
internal sealed record FollowUp(int[] Rows, int[] People, long[] Start, long[] End, bool[] IsEvent)
{
    public int Count => Rows.Length;

    /// <summary>Each period's last moment, which stands for all of it once it is split wherever a value changes.</summary>
    public Moments Ends => new(Rows, End);

    public Moments Events => Ends.Pick(Indices.Where(IsEvent));

    public FollowUp Pick(int[] periods) =>
        new(Rows.Pick(periods), People.Pick(periods), Start.Pick(periods), End.Pick(periods), IsEvent.Pick(periods));

    public long Length(int period) => End[period] - Start[period];

    public double TotalTicks()
    {
        var total = 0.0;
        for (var period = 0; period < Count; period++)
            total += Length(period);
        return total;
    }

    /// <summary>The tick that holds a point some way into a period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MomentIn(int period, double ticksIn) =>
        Start[period] + Math.Max(1, Math.Min(double.ConvertToIntegerNative<long>(Math.Ceiling(ticksIn)), Length(period)));

    /// <summary>For each person, whether they have an event.</summary>
    public bool[] CasePeople(int personCount)
    {
        var isCase = new bool[personCount];
        foreach (var period in Indices.Where(IsEvent))
            isCase[People[period]] = true;
        return isCase;
    }

    /// <summary>The periods of some people, who are numbered anew, and how many they are.</summary>
    public (FollowUp Periods, int People) OfPeople(bool[] chosen)
    {
        var some = Pick(Indices.Where(chosen.Pick(People)));
        var starts = Indices.RunStarts(some.People);
        return (some with { People = Indices.RunNumbers(starts) }, starts.Length - 1);
    }

    public FollowUp SplitAt(CutsOf cutsOf)
    {
        // Each period's cuts within it, as a range of those that it is given.
        var (inside, total) = (GC.AllocateUninitializedArray<(int First, int End)>(Count), (long)Count);
        for (var period = 0; period < inside.Length; period++)
        {
            var cuts = cutsOf(period);
            var (first, end) = inside[period] = (Indices.CountUpTo(cuts, Start[period]), Indices.CountUpTo(cuts, End[period] - 1));
            total += end - first;
        }

        if (total == Count)
            return this;
        var pieces = Allocate(total);
        for (int period = 0, next = 0; period < inside.Length; period++)
        {
            var (row, person, start, (first, end)) = (Rows[period], People[period], Start[period], inside[period]);
            foreach (var cut in first == end ? [] : cutsOf(period)[first..end])
            {
                pieces.Set(next++, row, person, start, cut, isEvent: false);
                start = cut;
            }

            pieces.Set(next++, row, person, start, End[period], IsEvent[period]);
        }

        return pieces;
    }

    /// <summary>Room for some periods, to be filled in order by <see cref="Set"/>.</summary>
    public static FollowUp Allocate(long count) =>
        count <= Limits.ModelRows
            ? new(Room<int>(count), Room<int>(count), Room<long>(count), Room<long>(count), new bool[count])
            : throw new RefusedException(Refusals.TooManyPieces(count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int period, int row, int person, long start, long end, bool isEvent) =>
        (Rows[period], People[period], Start[period], End[period], IsEvent[period]) = (row, person, start, end, isEvent);

    public FollowUp First(int count) =>
        count == Count ? this : new(Rows[..count], People[..count], Start[..count], End[..count], IsEvent[..count]);

    private static T[] Room<T>(long count) => GC.AllocateUninitializedArray<T>((int)count);
}
