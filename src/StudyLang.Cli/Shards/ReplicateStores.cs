using StudyLang.Engine;
using StudyLang.Plan;

namespace StudyLang.Cli.Shards;

/// <summary>For a run that works out replicates: all of them, or one shard's.</summary>
/// <param name="known">From an earlier run that was cut short.</param>
/// <param name="gathered">Is given each replicate of the share, for a shard to write.</param>
internal sealed class WorkingStore(Share share, ReplicateSet known, Checkpoint checkpoint, ReplicateSet? gathered) : IReplicateStore
{
    private readonly Lock gate = new();

    public ReplicateSet? Gathered => gathered;

    public byte[]? Find(string task, int replicate)
    {
        var result = known.Find(task, replicate);
        if (result is not null)
            Gather(task, replicate, result);
        return result;
    }

    public bool IsOwn(string task, int replicate) => share.Includes(replicate);

    public void Keep(string task, int replicate, byte[] result)
    {
        checkpoint.Add(task, replicate, result);
        Gather(task, replicate, result);
    }

    private void Gather(string task, int replicate, byte[] result)
    {
        if (gathered is null)
            return;
        lock (gate)
            gathered.Add(task, replicate, result);
    }
}

/// <summary>For a merge, which works out no replicate of its own.</summary>
internal sealed class MergedStore(ReplicateSet replicates, int shards) : IReplicateStore
{
    public byte[]? Find(string task, int replicate) =>
        replicates.Find(task, replicate)
        ?? throw new RefusedException(ShardErrors.LacksReplicate(new((replicate % shards) + 1, shards), task));

    public bool IsOwn(string task, int replicate) => false;

    public void Keep(string task, int replicate, byte[] result) => throw new InvalidOperationException("A merge works out no replicate.");
}
