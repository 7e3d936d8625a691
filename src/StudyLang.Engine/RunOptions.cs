using StudyLang.Plan;

namespace StudyLang.Engine;

/// <summary>How a run is carried out. Nothing here changes a result.</summary>
internal sealed record RunOptions
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told from any thread.</summary>
    public IProgress<WorkDone>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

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
