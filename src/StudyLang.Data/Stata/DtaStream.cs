using System.Text;

namespace StudyLang.Data.Stata;

/// <summary>
/// Reads the parts of a .dta file. No length that the file states is believed until that many bytes are known to be there.
/// </summary>
internal sealed class DtaStream(Stream file, ReadingLog log)
{
    private readonly long length = file.Length;

    public bool IsBigEndian { get; set; }

    public long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public long Remaining => length - file.Position;

    public Exception Damaged() => log.Refusal(DataErrors.Damaged(log.File, "Stata"));

    public byte[] Bytes(long count)
    {
        if (count < 0 || count > Remaining)
            throw Damaged();
        if (count > Plan.Limits.BytesInMemory)
            throw log.Refusal(DataErrors.TooLargeToHold(log.File));
        var bytes = new byte[count];
        file.ReadExactly(bytes);
        return bytes;
    }

    public void Fill(Span<byte> bytes) => file.ReadExactly(bytes);

    public void Skip(long count) => Position += count >= 0 && count <= Remaining ? count : throw Damaged();

    public long Integer(int size) => (long)Unsigned(Bytes(size));

    public ulong Unsigned(ReadOnlySpan<byte> bytes)
    {
        ulong value = 0;
        for (var at = 0; at < bytes.Length; at++)
            value = (value << 8) | bytes[IsBigEndian ? at : bytes.Length - 1 - at];
        return value;
    }

    /// <summary>Steps over a tag if it comes next.</summary>
    public bool Take(string tag)
    {
        if (Remaining < tag.Length)
            return false;
        if (Ascii.Equals(Bytes(tag.Length), tag))
            return true;
        Position -= tag.Length;
        return false;
    }

    public void Expect(string tag)
    {
        if (!Take(tag))
            throw Damaged();
    }
}
