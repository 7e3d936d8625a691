using System.Numerics;

namespace StudyLang.Statistics;

/// <summary>The generator xoshiro256++ (Blackman and Vigna 2021). Like <see cref="StreamKey"/>, it may never change.</summary>
internal sealed class RandomStream(ulong s0, ulong s1, ulong s2, ulong s3)
{
    public ulong NextWord()
    {
        var result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Uniform between 0 and 1, and never either, so that its logarithm is finite.</summary>
    public double Uniform() => ((long)(NextWord() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>A whole number from 0 to <paramref name="count"/> − 1, each exactly as likely (Lemire 2019).</summary>
    public long Below(long count)
    {
        var range = (ulong)count;
        while (true)
        {
            var high = Math.BigMul(NextWord(), range, out var low);
            if (low >= range || low >= (0 - range) % range)
                return (long)high;
        }
    }

    public int Below(int count) => (int)Below((long)count);
}
