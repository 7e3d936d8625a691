using System.Numerics;
using System.Runtime.Intrinsics.X86;

namespace StudyLang.Engine.Designs;

/// <summary>
/// Who is at risk, among candidates in a fixed order, as time moves on. It counts them and finds the k-th in O(log n):
/// each candidate is a bit, and Fenwick's (1994) tree holds partial sums over words of 64.
/// </summary>
internal sealed class RiskSet
{
    private readonly ulong[] words;

    /// <summary>Its nodes number a power of two, so that a descent needs no check of range.</summary>
    private readonly int[] sums;

    /// <param name="atRisk">A bit for each candidate, and at least one to spare.</param>
    public RiskSet(ulong[] atRisk)
    {
        words = [.. atRisk];
        sums = new int[BitOperations.RoundUpToPowerOf2((uint)words.Length) + 1];
        for (var node = 1; node < sums.Length; node++)
        {
            if (node <= words.Length)
                sums[node] += BitOperations.PopCount(words[node - 1]);
            var parent = node + (node & -node);
            if (parent < sums.Length)
                sums[parent] += sums[node];
        }
    }

    public void Enter(int place) => Flip(place, 1);

    public void Leave(int place) => Flip(place, -1);

    /// <summary>How many are at risk before this place.</summary>
    public int CountBefore(int place)
    {
        var count = BitOperations.PopCount(words[place >> 6] & ((1UL << place) - 1));
        for (var node = place >> 6; node > 0; node &= node - 1)
            count += sums[node];
        return count;
    }

    /// <summary>The place of the one who has this many at risk before them.</summary>
    public int PlaceOf(int rank)
    {
        var word = 0;
        for (var step = (sums.Length - 1) >> 1; step > 0; step >>= 1)
        {
            // All ones where the descent goes right. A branch here would be mispredicted half the time.
            var sum = sums[word + step];
            var right = (sum - rank - 1) >> 31;
            word += step & right;
            rank -= sum & right;
        }

        var bits = words[word];
        if (Bmi2.X64.IsSupported)
            return (word << 6) + BitOperations.TrailingZeroCount(Bmi2.X64.ParallelBitDeposit(1UL << rank, bits));
        for (; rank > 0; rank--)
            bits &= bits - 1;
        return (word << 6) + BitOperations.TrailingZeroCount(bits);
    }

    private void Flip(int place, int change)
    {
        words[place >> 6] ^= 1UL << place;
        for (var node = (place >> 6) + 1; node < sums.Length; node += node & -node)
            sums[node] += change;
    }
}
