namespace StudyLang.Engine;

/// <summary>
/// Keeps the replicates of a simulation or a bootstrap outside one run, so that a run can be shared out, or taken up again.
/// Its members are called from any thread. A replicate's bytes mean something only to the same version, plan and data.
/// </summary>
internal interface IReplicateStore
{
    /// <summary>A replicate that was worked out before, or null.</summary>
    /// <param name="task">Names one simulation or bootstrap within the run.</param>
    /// <param name="replicate">From zero.</param>
    byte[]? Find(string task, int replicate);

    /// <summary>
    /// Whether this run is to work out a replicate that was not found. If any is left out, the run's results are not whole.
    /// </summary>
    bool IsOwn(string task, int replicate);

    void Keep(string task, int replicate, byte[] result);
}
