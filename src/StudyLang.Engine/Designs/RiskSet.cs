using System.Numerics;

namespace StudyLang.Engine.Designs;

/// <summary>
/// Who is at risk, among candidates in a fixed order, as time moves on. It counts them and finds the k-th in O(log n),
/// by Fenwick's (1994) tree of partial sums.
/// </summary>
internal sealed class RiskSet
{
    private readonly int[] sums;

    public RiskSet(ReadOnlySpan<bool> atRisk)
    {
        sums = new int[atRisk.Length + 1];
        for (var node = 1; node < sums.Length; node++)
        {
            sums[node] += atRisk[node - 1] ? 1 : 0;
            var parent = node + (node & -node);
            if (parent < sums.Length) sums[parent] += sums[node];
        }
    }

    public void Enter(int place) => Add(place, 1);

    public void Leave(int place) => Add(place, -1);

    /// <summary>How many are at risk before this place.</summary>
    public int CountBefore(int place)
    {
        var count = 0;
        for (var node = place; node > 0; node &= node - 1) count += sums[node];
        return count;
    }

    /// <summary>The place of the one who has this many at risk before them.</summary>
    public int PlaceOf(int rank)
    {
        var place = 0;
        for (var step = 1 << BitOperations.Log2((uint)sums.Length); step > 0; step >>= 1)
        {
            if (place + step >= sums.Length || sums[place + step] > rank) continue;
            place += step;
            rank -= sums[place];
        }

        return place;
    }

    private void Add(int place, int change)
    {
        for (var node = place + 1; node < sums.Length; node += node & -node) sums[node] += change;
    }
}
