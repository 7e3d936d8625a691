using System.IO.Compression;
using StudyLang.Plan;

namespace StudyLang.Data.Rows;

/// <summary>A file's bytes, expanded if they are gzip, which can be read from the start as often as needed.</summary>
internal sealed class Content
{
    private readonly Stream file;
    private readonly ReadingLog log;

    public Content(Stream source, ReadingLog log, long expansionLimit = Limits.ExpandedBytes)
    {
        this.log = log;
        file = source.CanSeek ? source : Held(source);
        if (file.Length == 0)
            throw log.Refusal(DataErrors.EmptyFile(log.File));
        Start = InputFile.Start(FromStart());
        if (Start is not [0x1F, 0x8B, ..])
            return;
        CheckGzip(expansionLimit);
        IsCompressed = true;
        log.Detect("gzip compression");
        using var expanded = Open();
        Start = InputFile.Start(expanded);
    }

    public byte[] Start { get; }

    private bool IsCompressed { get; }

    private static ReadOnlySpan<byte> EndMark => "the end of the file"u8;

    /// <summary>The content from its start. Only the stream that was opened last may be read.</summary>
    public Stream Open() => IsCompressed ? new GZipStream(FromStart(), CompressionMode.Decompress) : FromStart();

    /// <summary>For a format that is not read from start to end. The stream is not the caller's to close.</summary>
    public Stream OpenSeekable()
    {
        file.Position = 0;
        if (!IsCompressed)
            return file;
        using var expanded = Open();
        return Held(expanded);
    }

    /// <summary>Of the file as it is stored.</summary>
    public string Sha256() =>
        Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(new BufferedStream(FromStart(), 1 << 16)));

    private MemoryStream Held(Stream source) =>
        InputFile.Hold(source, Limits.BytesInMemory) ?? throw log.Refusal(DataErrors.TooLargeToHold(log.File));

    private Borrowed FromStart(byte[]? suffix = null)
    {
        file.Position = 0;
        return new(file, suffix);
    }

    // GZipStream takes a file that was cut short for a whole one. So a second member is put after it, which comes out only if
    // the first ends well.
    private void CheckGzip(long expansionLimit)
    {
        using var member = new MemoryStream();
        using (var writer = new GZipStream(member, CompressionLevel.Fastest))
            writer.Write(EndMark);
        using var expanded = new GZipStream(FromStart(member.ToArray()), CompressionMode.Decompress);
        var block = new byte[1 << 16];
        var kept = EndMark.Length;
        long size = -kept;
        try
        {
            for (int count; (count = expanded.Read(block.AsSpan(kept))) > 0; )
            {
                if ((size += count) > expansionLimit)
                    throw log.Refusal(DataErrors.ExpandsTooFar(log.File));
                block.AsSpan(count, kept).CopyTo(block);
            }

            if (block.AsSpan().StartsWith(EndMark))
                return;
        }
        catch (InvalidDataException)
        {
            throw log.Refusal(DataErrors.Damaged(log.File, "gzip"));
        }

        throw log.Refusal(DataErrors.Damaged(log.File, "gzip"));
    }

    /// <summary>Reads a stream and then a suffix, and leaves the stream open.</summary>
    private sealed class Borrowed(Stream inner, byte[]? suffix) : Stream
    {
        private readonly MemoryStream rest = new(suffix ?? []);

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(Span<byte> buffer) => inner.Read(buffer) is > 0 and var count ? count : rest.Read(buffer);

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override void Flush() { }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
