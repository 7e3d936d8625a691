using System.CommandLine;
using StudyLang.Cli.Running;
using StudyLang.Cli.Shards;
using StudyLang.Cli.Slurm;
using StudyLang.Cli.Terminal;

namespace StudyLang.Cli.Commands;

internal sealed class SubmitCommand : StudyCommand
{
    private readonly Shell shell;
    private readonly JobOptions job = new();
    private readonly CountOption shards = new("--shards", "How many tasks share the replicates.") { Required = true };
    private readonly Option<bool> simulate = new("--simulate") { Description = "Simulate a study that also has data." };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Write the scripts, and submit nothing." };
    private readonly CountOption cpus = new("--cpus", "Cores for each task. One by default.") { Aliases = { "--cpus-per-task" } };
    private readonly QuietOption quiet = new();
    private readonly Option<string>[] resources =
    [
        new("--partition") { Description = "Slurm's partition.", HelpName = "NAME" },
        new("--account") { Description = "Slurm's account.", HelpName = "NAME" },
        new("--time") { Description = "Each task's time limit, such as 2:00:00.", HelpName = "TIME" },
        new("--mem", "--memory") { Description = "Each task's memory, such as 4G.", HelpName = "SIZE" },
    ];

    public SubmitCommand(Shell shell)
        : base("submit", "Run a simulation or a bootstrap on a Slurm cluster.")
    {
        this.shell = shell;
        job.AddTo(this);
        foreach (var option in (Option[])[shards, simulate, dryRun, .. resources, cpus, quiet])
            Add(option);
    }

    public override IReadOnlyList<Example> Examples =>
        [
            new("Share the work among 50 tasks of a cluster", "protocol.study --shards 50 --out results"),
            new(
                "See the scripts for a simulation first",
                "protocol.study --simulate --shards 8 --cpus 4 --time 2:00:00 --mem 4G --dry-run"
            ),
        ];

    protected override ExitCode Execute(ParseResult parsed)
    {
        var count = shards.Read(parsed, 1, Share.Most)!.Value;
        List<string> directives = [$"--cpus-per-task={cpus.Read(parsed, 1, ThreadsOption.Most) ?? 1}"];
        foreach (var option in resources)
        {
            if (parsed.GetValue(option) is not { } value)
                continue;
            directives.Add(
                JobScripts.IsPlain(value) ? $"{option.Name}={value}" : throw new UsageException(SlurmErrors.NotPlain(option.Name, value))
            );
        }

        var runner = new Runner(shell, threads: 1, parsed.GetValue(quiet));
        return job.Use(parsed, shell, runner, parsed.GetValue(simulate), (prepared, folder) =>
        {
            runner.Checked(prepared, folder);
            if (!prepared.HasReplicates)
                DiagnosticPrinter.Print(shell.Error, [ShardErrors.NothingToShare()]);
            var submission = Submission.Write(prepared, folder, count, directives, shell.Cancellation);
            if (parsed.GetValue(dryRun))
                submission.Describe(runner.Output);
            else
                submission.Submit(runner.Output);
        });
    }
}
