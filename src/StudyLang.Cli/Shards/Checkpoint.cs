using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using StudyLang.Cli.Output;

namespace StudyLang.Cli.Shards;

/// <summary>
/// Saves a run's replicates as it goes, for <c>--resume</c>. Each run appends to a file of its own, so two copies of one task do no harm.
/// The file is a row of blocks: a length, that many bytes of replicates, and a SHA-256 of the job's key and those bytes.
/// Reading stops at the first block that is not whole, and what it held is worked out again.
/// </summary>
internal sealed class Checkpoint : IDisposable
{
    public const string FolderName = ".studylang-checkpoints";

    private const string Extension = ".partial";
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly string outputFolder;
    private readonly string folder;
    private readonly byte[] key;
    private readonly Share share;
    private readonly string prefix;
    private readonly string ownFile;
    private readonly Lock adding = new();
    private readonly Lock saving = new();
    private readonly Timer timer;
    private readonly CancellationTokenRegistration onCancellation;
    private ReplicateSet unsaved = new();
    private bool stopped;
    private bool madeOutputFolder;

    /// <summary>Nothing is written in the first second, so a short run never touches the disk.</summary>
    public Checkpoint(string outputFolder, JobIdentity identity, Share share, CancellationToken cancellation)
    {
        (this.outputFolder, this.share, folder) = (outputFolder, share, Path.Combine(outputFolder, FolderName));
        key = Encoding.ASCII.GetBytes(identity.Key);
        prefix = $"{identity.Key[..16]}-{share.Name}-";
        ownFile = Path.Combine(folder, $"{prefix}{Guid.NewGuid():N}{Extension}");
        timer = new Timer(_ => Save(), null, Interval, Interval);
        onCancellation = cancellation.Register(Save);
    }

    /// <summary>Why saving has stopped, if it has. The run goes on without it.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>Whether any run of this job and share has saved something.</summary>
    public bool Exists => Files(prefix).Length > 0;

    /// <summary>Whether a run of any job has saved something for this share.</summary>
    public bool AnyExists => Files($"*-{share.Name}-").Length > 0;

    public void Add(string task, int replicate, byte[] result)
    {
        lock (adding)
            unsaved.Add(task, replicate, result);
    }

    public ReplicateSet Load()
    {
        var replicates = new ReplicateSet();
        foreach (var path in Files(prefix))
        {
            try
            {
                using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
                while (NextBlock(file) is { } block)
                    replicates.AddFrom(new MemoryStream(block));
            }
            catch (Exception failure) when (Disk.Failed(failure))
            {
                // The rest of this file's replicates are worked out again.
            }
        }

        return replicates;
    }

    public void Save()
    {
        lock (saving)
        {
            ReplicateSet replicates;
            lock (adding)
                (replicates, unsaved) = (unsaved, new());
            if (stopped || replicates.Count == 0)
                return;
            try
            {
                Append(replicates);
            }
            catch (Exception failure) when (Disk.Failed(failure))
            {
                (Failure, stopped) = (failure, true);
            }
        }
    }

    /// <summary>Removes what all runs of this job and share have saved, once it is of no more use.</summary>
    public void Discard()
    {
        Stop();
        try
        {
            foreach (var file in Files(prefix))
                File.Delete(file);
        }
        catch (Exception failure) when (Disk.Failed(failure))
        {
            // What stays is hidden, and does no harm.
        }

        // Other shards may be about to write in the folder.
        if (share == Share.Whole)
            Disk.Tidy(folder, withContents: false);
        if (madeOutputFolder)
            Disk.Tidy(outputFolder, withContents: false);
    }

    public void Dispose()
    {
        if (onCancellation.Token.IsCancellationRequested)
            Save();
        onCancellation.Dispose();
        timer.Dispose();
        Stop();
    }

    private void Stop()
    {
        lock (saving)
            stopped = true;
    }

    private void Append(ReplicateSet replicates)
    {
        using var block = new MemoryStream();
        replicates.WriteTo(block);
        var content = block.ToArray();
        var length = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, content.Length);

        madeOutputFolder |= !Directory.Exists(outputFolder);
        Directory.CreateDirectory(folder);
        Disk.Append(ownFile, file => file.Write([.. length, .. content, .. Checksum(content)]));
    }

    private byte[]? NextBlock(FileStream file)
    {
        if (file.Length - file.Position < sizeof(int))
            return null;
        using var reader = new BinaryReader(file, Encoding.UTF8, leaveOpen: true);
        var length = reader.ReadInt32();
        if (length < 0 || length > file.Length - file.Position)
            return null;
        var content = reader.ReadBytes(length);
        return reader.ReadBytes(SHA256.HashSizeInBytes).AsSpan().SequenceEqual(Checksum(content)) ? content : null;
    }

    private byte[] Checksum(byte[] content) => SHA256.HashData([.. key, .. content]);

    private string[] Files(string start)
    {
        try
        {
            return Directory.Exists(folder) ? Directory.GetFiles(folder, $"{start}*{Extension}") : [];
        }
        catch (Exception failure) when (Disk.Failed(failure))
        {
            // What cannot be listed is worked out again.
            return [];
        }
    }
}
