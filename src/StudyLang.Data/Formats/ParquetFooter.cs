using System.Buffers.Binary;
using StudyLang.Plan;

namespace StudyLang.Data.Formats;

/// <summary>
/// Walks a Parquet file's footer, which is in Thrift's compact protocol, without keeping any of it.
/// Parquet.Net can loop for ever on a footer that runs past its own end, so it is given only one that does not.
/// </summary>
internal ref struct ParquetFooter(ReadOnlySpan<byte> bytes)
{
    private const int Struct = 12;

    private ReadOnlySpan<byte> rest = bytes;

    /// <exception cref="InvalidDataException">The footer is not whole.</exception>
    public static void Check(Stream file)
    {
        Span<byte> tail = stackalloc byte[8];
        file.Position = file.Length - tail.Length;
        file.ReadExactly(tail);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        if (!tail.EndsWith("PAR1"u8) || length > Math.Min(file.Length - tail.Length, Limits.BytesInMemory))
            throw new InvalidDataException();
        var footer = new byte[length];
        file.Position = file.Length - tail.Length - length;
        file.ReadExactly(footer);
        new ParquetFooter(footer).Skip(Struct, depth: 0);
        file.Position = 0;
    }

    private void Skip(int type, int depth)
    {
        if (depth > Limits.Nesting)
            throw new InvalidDataException();
        switch (type)
        {
            case 1 or 2 or 3: // A boolean in a list, or a byte.
                Take(1);
                break;
            case 4 or 5 or 6: // Integers.
                Integer();
                break;
            case 7: // A double.
                Take(8);
                break;
            case 8: // Bytes.
                Take(Integer());
                break;
            case 9 or 10: // A list or a set: a short count, or 15 and then a long one, above the type of its items.
                var list = Take(1)[0];
                for (var left = list >> 4 == 15 ? Integer() : (ulong)(list >> 4); left > 0; left--)
                    Skip(list & 15, depth + 1);
                break;
            case Struct: // Fields up to a zero. Each has the step from the last one's number above its type, which is a boolean's value.
                for (int field; (field = Take(1)[0]) != 0; )
                {
                    if (field >> 4 == 0)
                        Integer();
                    if ((field & 15) is not (1 or 2))
                        Skip(field & 15, depth + 1);
                }

                break;
            default:
                throw new InvalidDataException();
        }
    }

    private ulong Integer()
    {
        ulong value = 0;
        for (var shift = 0; shift < 70; shift += 7)
        {
            var next = Take(1)[0];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }

        throw new InvalidDataException();
    }

    private ReadOnlySpan<byte> Take(ulong count)
    {
        if (count > (ulong)rest.Length)
            throw new InvalidDataException();
        var taken = rest[..(int)count];
        rest = rest[(int)count..];
        return taken;
    }
}
