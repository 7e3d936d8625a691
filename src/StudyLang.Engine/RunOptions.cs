using StudyLang.Plan;

namespace StudyLang.Engine;

/// <summary>How a run is carried out. Nothing here changes a result.</summary>
internal sealed record RunOptions
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told from any thread.</summary>
    public IProgress<WorkDone>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    public IReplicateStore? Store { get; init; }

    /// <summary>Tells this scenario's tasks in the store from those of the others.</summary>
    public string Part { get; init; } = "";

    /// <summary>Every replicate of a task, from the store or worked out. Null where the store has left some to other runs.</summary>
    /// <param name="shown">What a progress bar calls the task.</param>
    public byte[][]? Replicates(string task, string shown, int count, Func<int, byte[]> work)
    {
        var key = Part.Length == 0 ? task : $"{Part}: {task}";
        var results = new byte[count][];
        for (var replicate = 0; Store is not null && replicate < count; replicate++)
            results[replicate] = Store.Find(key, replicate)!;
        int[] own = [.. Enumerable.Range(0, count).Where(replicate => results[replicate] is null && Store?.IsOwn(key, replicate) != false)];
        ForEach(shown, own.Length, index =>
        {
            var result = results[own[index]] = work(own[index]);
            Store?.Keep(key, own[index], result);
        });
        return Array.IndexOf(results, null) < 0 ? results : null;
    }

    /// <summary>Does numbered pieces of work on all threads. Each must write only to a place of its own.</summary>
    public void ForEach(string task, int count, Action<int> work)
    {
        long done = 0;
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };
        try
        {
            Parallel.For(0, count, parallel, index =>
            {
                work(index);
                Progress?.Report(new(task, Interlocked.Increment(ref done), count));
            });
        }
        catch (AggregateException failure) when (failure.InnerExceptions[0] is RefusedException refusal)
        {
            throw new RefusedException(refusal.Diagnostics);
        }
    }
}

internal readonly record struct WorkDone(string Task, long Done, long Total);
