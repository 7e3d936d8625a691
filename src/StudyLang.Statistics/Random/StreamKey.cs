using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace StudyLang.Statistics;

/// <summary>
/// The key of one thing that a study draws. It is part of the language, as docs/randomness.md lays down:
/// a registered study draws the same controls in every release, so nothing here may change.
/// </summary>
internal readonly record struct StreamKey(ulong K0, ulong K1, ulong K2, ulong K3)
{
    public static StreamKey Of(long seed, string name)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(Encoding.UTF8.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{seed}:{name}")), hash);
        return new(Word(hash, 0), Word(hash, 1), Word(hash, 2), Word(hash, 3));
    }

    /// <summary>The stream of one item, such as a case, in one replicate. No two pairs of them share a state.</summary>
    public RandomStream Open(long replicate, long item = 0)
    {
        var a = Mix(K0 + (ulong)replicate);
        var b = Mix(K1 + (ulong)item + a);
        var c = Mix(K2 + a + b);
        var d = Mix(K3 + b + c);
        return new RandomStream(d, c, b, a);
    }

    private static ulong Word(ReadOnlySpan<byte> hash, int index) => BinaryPrimitives.ReadUInt64LittleEndian(hash[(8 * index)..]);

    /// <summary>The output function of SplitMix64 (Steele, Lea and Flood 2014), which is one to one.</summary>
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
