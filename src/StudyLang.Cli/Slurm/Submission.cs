using StudyLang.Cli.Output;
using StudyLang.Cli.Running;
using StudyLang.Cli.Shards;
using StudyLang.Cli.Terminal;
using StudyLang.Plan;

namespace StudyLang.Cli.Slurm;

/// <summary>Scripts on disk for the shards that an output folder still lacks, and for their merge.</summary>
/// <param name="Folder">The output folder, as the user typed it.</param>
internal sealed record Submission(string Folder, int Shards, IReadOnlyList<int> Missing)
{
    /// <summary>For the scripts and the logs.</summary>
    private string ScriptFolder => Path.Combine(Folder, "slurm");

    public static Submission Write(Job job, string folder, int shards, IReadOnlyList<string> resources, CancellationToken cancellation)
    {
        var submission = new Submission(folder, shards, StillMissing(job, Path.Combine(folder, ShardSet.Subfolder), shards));
        var scripts = new JobScripts(job, Path.GetFullPath(folder), shards, resources);
        new OutputFolder(submission.ScriptFolder, job.Inputs).Replace(
            submission.Missing.Count == 0 ? [scripts.ForMerge()] : [scripts.ForTasks(submission.Missing), scripts.ForMerge()],
            cancellation
        );
        return submission;
    }

    public void Describe(Screen screen)
    {
        screen.Line($"{Progress()} Nothing was submitted. To submit the scripts yourself:");
        screen.Line($"  cd {ShellWords.Quote(ScriptFolder)}");
        if (Missing.Count > 0)
            screen.Line($"  tasks=$(sbatch --parsable {JobScripts.Tasks})");
        screen.Line($"  {string.Join(' ', ["sbatch", .. After(Missing.Count > 0 ? "${tasks%;*}" : null), JobScripts.Merge])}");
    }

    public void Submit(Screen screen)
    {
        screen.Line(Progress());

        // An interruption between the two would leave tasks with no merge.
        lock (Interruption.Postponed)
        {
            var tasks = Missing.Count == 0 ? null : Sbatch.Submit(ScriptFolder, [JobScripts.Tasks]);
            if (tasks is not null)
                screen.Line("Submitted job ", new Text(tasks, Style.Bold), $": shards {Share.Ranges(Missing)} of {Shards}");
            try
            {
                screen.Line(
                    "Submitted job ",
                    new Text(Sbatch.Submit(ScriptFolder, [.. After(tasks), JobScripts.Merge]), Style.Bold),
                    ": the merge"
                );
            }
            catch (RefusedException refusal) when (tasks is not null)
            {
                throw new RefusedException([.. refusal.Diagnostics, SlurmErrors.TasksWithoutMerge(tasks, Folder)]);
            }
        }

        screen.Line($"The logs go to {ScriptFolder}, and the report to {Path.Combine(Folder, Job.ReportFile)}.");
    }

    /// <summary>Without the second option, a merge whose tasks have failed would wait in the queue for ever.</summary>
    private static IEnumerable<string> After(string? tasks) =>
        tasks is null ? [] : [$"--dependency=afterok:{tasks}", "--kill-on-invalid-dep=yes"];

    /// <summary>Refuses now whatever in the folder the merge would refuse, but for a damaged shard that a task will replace.</summary>
    private static List<int> StillMissing(Job job, string shardFolder, int shards)
    {
        var identity = JobIdentity.Of(job);
        var missing = Enumerable.Range(1, shards).ToDictionary(index => ShardFile.PathOf(shardFolder, new(index, shards)));
        List<Diagnostic> obstacles = [];
        foreach (var path in ShardSet.FilesIn(shardFolder))
        {
            var shard = missing.ContainsKey(path) ? ShardFile.TryOpen(path) : ShardFile.Open(path);
            if (shard?.Header.Identity.DifferenceFrom(identity) is { } difference)
                obstacles.Add(SlurmErrors.OtherJob(shardFolder, difference));
            else if (shard is not null && path == ShardFile.PathOf(shardFolder, shard.Header.Share))
                missing.Remove(path);
        }

        return obstacles.Count == 0 ? [.. missing.Values.Order()] : throw new RefusedException([.. obstacles.Distinct()]);
    }

    private string Progress() => $"{Shards - Missing.Count:N0} of {Counts.Of(Shards, "shard")} done.";
}
