using System.Text;
using StudyLang.Cli.Output;
using StudyLang.Cli.Running;
using StudyLang.Cli.Shards;
using StudyLang.Reporting;

namespace StudyLang.Cli.Slurm;

/// <summary>
/// The two batch scripts of a submission. Slurm reads its #SBATCH lines by rules of its own, so those hold plain words only.
/// Every path stands in a command, quoted for the shell.
/// </summary>
/// <param name="folder">The output folder's full path.</param>
/// <param name="resources">Options of sbatch, for both jobs.</param>
internal sealed class JobScripts(Job job, string folder, int shards, IReadOnlyList<string> resources)
{
    public const string Tasks = "tasks.sh";
    public const string Merge = "merge.sh";

    private const string Threads = "--threads \"${SLURM_CPUS_PER_TASK:-1}\"";
    private const int LongestName = 40;

    private string ShardFolder => Path.Combine(folder, ShardSet.Subfolder);

    /// <summary>The study's title as one plain word, by which to find its jobs in the queue.</summary>
    private string Name
    {
        get
        {
            var letters = job
                .Protocol.Main.Header.Title.Take(LongestName)
                .Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' ');
            return string.Join('-', string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("studylang"));
        }
    }

    public static bool IsPlain(string value) => value is [not '-', ..] && ShellWords.Quote(value) == value;

    /// <summary>A task that Slurm runs again goes on from what it had saved.</summary>
    public OutputFile ForTasks(IEnumerable<int> indices) =>
        Script(
            Tasks,
            [$"--job-name={Name}", $"--array={Share.Ranges(indices)}"],
            ("task-%A-%a.log", "task-$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID.log"),
            [job.Command, Path.GetFullPath(job.Study.File), .. job.Overrides.WithFullPaths().Arguments, "--out", ShardFolder, "--resume"],
            $"--shard \"$SLURM_ARRAY_TASK_ID/{shards}\" {Threads}"
        );

    public OutputFile ForMerge() =>
        Script(
            Merge,
            [$"--job-name={Name}-merge"],
            ("merge-%j.log", "merge-$SLURM_JOB_ID.log"),
            ["merge", ShardFolder, "--out", folder, .. job.Request.WriteReplicates ? ["--write-replicates"] : (string[])[]],
            Threads
        );

    /// <summary>The words that start this program again.</summary>
    private static string[] Program() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "studylang.dll")]
            : [Environment.ProcessPath!];

    /// <param name="log">The log's name, as Slurm writes it and as the shell does.</param>
    private OutputFile Script(string file, string[] directives, (string BySlurm, string ByShell) log, string[] arguments, string fromSlurm)
    {
        // Slurm takes these two characters for a pattern even in the name of the job's folder, and then cannot start the job.
        var slurmCanLog = RealPath.Of(folder).AsSpan().IndexOfAny('%', '\\') < 0;
        string[] logging = slurmCanLog ? [$"--output={log.BySlurm}", "--open-mode=append"] : ["--output=/dev/null"];
        string[] lines =
        [
            "#!/bin/sh",
            .. directives.Concat([.. logging, "--ntasks=1", .. resources]).Select(directive => $"#SBATCH {directive}"),
            $"exec {ShellWords.Line([.. Program(), .. arguments])} {fromSlurm}{(slurmCanLog ? "" : $" >>\"{log.ByShell}\" 2>&1")}",
        ];
        return new(file, Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n"));
    }
}
