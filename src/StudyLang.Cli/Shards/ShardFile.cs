using System.Security.Cryptography;
using StudyLang.Cli.Output;
using StudyLang.Plan;

namespace StudyLang.Cli.Shards;

/// <summary>A shard on disk that has passed its checksum: a line of JSON, the replicates, and a SHA-256 of both.</summary>
internal sealed record ShardFile(string Location, ShardHeader Header, byte[] Checksum)
{
    public const string Pattern = "*.shard";

    public static string PathOf(string folder, Share share) => Path.Combine(folder, $"{share.Name}.shard");

    /// <exception cref="RefusedException">It cannot be read, is damaged, or is of another format.</exception>
    public static ShardFile Open(string path) => Read(path, replicates: null);

    /// <returns>Null where there is no sound shard at that path.</returns>
    public static ShardFile? TryOpen(string path)
    {
        try
        {
            return File.Exists(path) ? Open(path) : null;
        }
        catch (RefusedException)
        {
            return null;
        }
    }

    /// <summary>Refuses now, before any long work, a folder that cannot be written to.</summary>
    public static void Check(string folder, Share share, IReadOnlyList<string> inputs) => Disk.Change(folder, () =>
        {
            var path = PathOf(folder, share);
            if (File.Exists(folder))
                throw new RefusedException(CommandErrors.OutputIsAFile(folder));
            if (Directory.Exists(path))
                throw new RefusedException(CommandErrors.NotOurFile(path));
            if (inputs.Any(input => RealPath.Same(input, path)))
                throw new RefusedException(CommandErrors.OutputIsInput(path));

            // Other shards may be starting in this folder, so it is not removed again.
            Directory.CreateDirectory(folder);
            File.Create(Temporary(folder), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        });

    /// <summary>
    /// The file takes its name in one rename, so it is whole or absent, and a task that runs twice at once does no harm.
    /// A file of that name that is no sound shard is kept under another.
    /// </summary>
    public static void Write(string folder, ShardHeader header, ReplicateSet replicates) => Disk.Change(folder, () =>
        {
            var (path, temporary) = (PathOf(folder, header.Share), Temporary(folder));
            try
            {
                Disk.WriteNew(temporary, file =>
                {
                    using var sha = SHA256.Create();
                    using (var hashed = new BufferedStream(new CryptoStream(file, sha, CryptoStreamMode.Write, leaveOpen: true), 1 << 16))
                    {
                        hashed.Write(header.ToLine());
                        replicates.WriteTo(hashed);
                    }

                    file.Write(sha.Hash);
                });
                if (File.Exists(path) && TryOpen(path) is null)
                    File.Move(path, $"{path}.damaged-{Guid.NewGuid().ToString("N")[..8]}");
                File.Move(temporary, path, overwrite: true);
            }
            finally
            {
                File.Delete(temporary);
            }
        });

    public void AddTo(ReplicateSet replicates)
    {
        if (!Read(Location, replicates).Checksum.SequenceEqual(Checksum))
            throw new RefusedException(ShardErrors.Damaged(Location, "it changed while it was read"));
    }

    private static string Temporary(string folder) => Path.Combine(folder, $".studylang-{Guid.NewGuid():N}.tmp");

    private static ShardFile Read(string path, ReplicateSet? replicates)
    {
        try
        {
            // A named pipe has no length either, and opening one would wait for ever.
            var info = new FileInfo(path);
            if (((FileInfo?)info.ResolveLinkTarget(returnFinalTarget: true) ?? info).Length == 0)
                throw Damaged("it is empty");

            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16);
            var opening = new byte[ShardHeader.Opening.Length];
            file.ReadAtLeast(opening, opening.Length, throwOnEndOfStream: false);
            if (!ShardHeader.Opening.SequenceEqual(opening))
                throw Damaged("it does not start as a shard does");
            if ((file.ReadByte(), file.ReadByte()) is not ('0' + ShardHeader.Format, ','))
                throw new RefusedException(ShardErrors.OtherFormat(path));

            var checksum = Verified(file) ?? throw Damaged("it has been cut short or changed");
            file.Position = 0;
            var header = ShardHeader.Parse(FirstLine(file)) ?? throw Damaged("its first line cannot be understood");
            replicates?.AddFrom(file);
            return new(path, header, checksum);
        }
        catch (Exception failure) when (Disk.Failed(failure) || failure is FormatException)
        {
            throw Damaged($"it cannot be read ({failure.Message.TrimEnd('.')})");
        }

        RefusedException Damaged(string why) => new(ShardErrors.Damaged(path, why));
    }

    /// <returns>The checksum that ends the file, or null where it is not that of the rest.</returns>
    private static byte[]? Verified(FileStream file)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        file.Position = 0;
        for (var left = file.Length - SHA256.HashSizeInBytes; left > 0; left -= buffer.Length)
        {
            var piece = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            file.ReadExactly(piece);
            hash.AppendData(piece);
        }

        var stated = new byte[SHA256.HashSizeInBytes];
        file.ReadAtLeast(stated, stated.Length, throwOnEndOfStream: false);
        return hash.GetHashAndReset().SequenceEqual(stated) ? stated : null;
    }

    private static byte[] FirstLine(FileStream file)
    {
        List<byte> line = [];
        while (file.ReadByte() is not (-1 or '\n') and var next)
            line.Add((byte)next);
        return [.. line];
    }
}
