using StudyLang.Cli.Output;
using StudyLang.Cli.Shards;
using StudyLang.Cli.Terminal;
using StudyLang.Engine;
using StudyLang.Plan;
using StudyLang.Plan.Registration;

namespace StudyLang.Cli.Running;

/// <summary>
/// Carries out jobs for a command: shows their progress, saves their work as it goes, writes their results, and prints them.
/// </summary>
internal sealed class Runner(Shell shell, int threads, bool quiet)
{
    public Screen Output => quiet ? Screen.None : shell.Output;

    /// <summary>Work that is no job's, such as reading the data, can be long too.</summary>
    public T Showing<T>(string task, Func<RunOptions, T> work)
    {
        using var progress = quiet ? null : ProgressBar.Start(shell.Error, shell.Cancellation);
        progress?.Report(new WorkDone(task, 0, 0));
        return work(
            new RunOptions
            {
                Threads = threads,
                Progress = progress,
                Cancellation = shell.Cancellation,
            }
        );
    }

    public void Whole(Job job, string folder, bool resume)
    {
        var output = Checked(job, folder);
        using var checkpoint = job.HasReplicates ? new Checkpoint(folder, JobIdentity.Of(job), Share.Whole, shell.Cancellation) : null;
        var store = checkpoint is null
            ? null
            : new WorkingStore(Share.Whole, Earlier(checkpoint, folder, resume), checkpoint, gathered: null);
        var finished = Working(checkpoint, folder, options => job.Execute(options with { Store = store }));
        output.Replace(finished.Files, shell.Cancellation);
        checkpoint?.Discard();
        Print(job, finished, folder);
    }

    public void Shard(Job job, string folder, bool resume, Share share)
    {
        var (header, path) = (ShardHeader.Of(job, share), ShardFile.PathOf(folder, share));
        ShardFile.Check(folder, share, job.Inputs);
        if (!job.HasReplicates)
            Warn(ShardErrors.NothingToShare());
        using var checkpoint = new Checkpoint(folder, header.Identity, share, shell.Cancellation);
        if (!resume || ShardFile.TryOpen(path)?.Header is not { } done || (done.Identity, done.Share) != (header.Identity, share))
        {
            var store = new WorkingStore(share, Earlier(checkpoint, folder, resume), checkpoint, new ReplicateSet());
            var replicates = Working(checkpoint, folder, options =>
            {
                if (job.HasReplicates)
                    job.Replicate(options with { Store = store });
                return store.Gathered!;
            });
            shell.Cancellation.ThrowIfCancellationRequested();
            ShardFile.Write(folder, header, replicates);
        }

        checkpoint.Discard();
        Output.Line($"Shard {share}: ", new Text(path, Style.Bold));
    }

    public void Merge(Job job, string folder, ShardSet shards)
    {
        var output = Checked(job, folder);
        var finished = Showing("Merging", options =>
            job.Execute(options with { Store = new MergedStore(shards.Read(), shards.Shards.Count) })
        );
        output.Replace(finished.Files, shell.Cancellation);
        Print(job, finished, folder);
    }

    /// <summary>The tables have a ledger of their own, so they do not displace the results of a run in the same folder.</summary>
    public void WriteData(SimulationJob job, string folder)
    {
        var tables = Showing("Drawing the data", _ => job.Tables());
        new OutputFolder(folder, job.Inputs, ".studylang-simulated").Replace(tables, shell.Cancellation);
        foreach (var table in tables)
            Output.Line("Simulated data: ", new Text(Path.Combine(folder, table.Name), Style.Bold));
        if (!job.Protocol.HasData)
            return;

        var files = tables.SelectMany(table =>
            (string[])["--data", $"{Path.GetFileNameWithoutExtension(table.Name)}={Path.Combine(folder, table.Name)}"]
        );
        Output.Line("To analyse them:");
        Output.Line($"  studylang run {ShellWords.Line([job.Study.File, .. files, "--out", Path.Combine(folder, "results")])}");
    }

    public OutputFolder Checked(Job job, string folder)
    {
        var output = new OutputFolder(folder, job.Inputs);
        output.Check(job.OutputNames, shell.Cancellation);
        return output;
    }

    private ReplicateSet Earlier(Checkpoint checkpoint, string folder, bool resume)
    {
        if (!resume)
        {
            if (checkpoint.Exists)
                Warn(ShardErrors.StartingAgain(folder));
            return new();
        }

        if (!checkpoint.Exists && checkpoint.AnyExists)
            Warn(ShardErrors.CannotResume(folder));
        var known = checkpoint.Load();
        if (!quiet)
            shell.Error.Line(known.Count == 0 ? "There is nothing to resume." : $"Going on from {Counts.Of(known.Count, "replicate")}.");
        return known;
    }

    /// <summary>
    /// Saved work outlives an interruption, and a failure to write the results. It is of no use after a refusal of the study.
    /// </summary>
    private T Working<T>(Checkpoint? checkpoint, string folder, Func<RunOptions, T> work)
    {
        try
        {
            return Showing("Analysing", work);
        }
        catch (Exception failure) when (failure.GetBaseException() is RefusedException)
        {
            checkpoint?.Discard();
            throw;
        }
        finally
        {
            if (checkpoint?.Failure is { } cause)
                Warn(ShardErrors.CheckpointFailed(folder, cause));
        }
    }

    private void Print(Job job, Finished finished, string folder)
    {
        if (job.Verdict is { } verdict)
        {
            // A deviation is a warning, and so is shown even with --quiet.
            var screen = quiet && verdict.Overall == Standing.Unregistered ? shell.Error : Output;
            VerdictPrinter.Print(screen, verdict);
            Output.Line();
        }

        if (!quiet)
            finished.PrintResults(Output);
        finished.PrintWarnings(shell.Error);
        Output.Line("Report: ", new Text(Path.Combine(folder, Job.ReportFile), Style.Bold));
    }

    private void Warn(Diagnostic warning) => DiagnosticPrinter.Print(shell.Error, [warning]);
}
