using System.CommandLine;
using StudyLang.Cli.Running;
using StudyLang.Cli.Shards;

namespace StudyLang.Cli.Commands;

/// <summary>A command that does a job, or one share of it, on this machine.</summary>
internal abstract class JobCommand : StudyCommand
{
    private readonly Shell shell;
    private readonly JobOptions job = new();
    private readonly Option<string> shard = new("--shard")
    {
        Description = "Do share I of N of the replicates, for `merge` to join.",
        HelpName = "I/N",
    };
    private readonly Option<bool> resume = new("--resume") { Description = "Go on from where the same command was cut short." };
    private readonly ThreadsOption threads = new();
    private readonly QuietOption quiet = new();

    protected JobCommand(string name, string description, Shell shell)
        : base(name, description)
    {
        this.shell = shell;
        job.AddTo(this);
        foreach (var option in (Option[])[shard, resume, threads, quiet])
            Add(option);
    }

    /// <summary>The options that mean something only where replicates are analysed.</summary>
    protected IEnumerable<Option> AboutResults => [.. job.AboutResults, shard, resume];

    protected override ExitCode Execute(ParseResult parsed)
    {
        var share = parsed.GetValue(shard) is { } text
            ? Share.Parse(text) ?? throw new UsageException(CommandErrors.NotAShare(text, Share.Most))
            : null;
        return Use(parsed, (runner, prepared, folder) =>
        {
            if (share is null)
                runner.Whole(prepared, folder, parsed.GetValue(resume));
            else
                runner.Shard(prepared, folder, parsed.GetValue(resume), share);
        });
    }

    protected ExitCode Use(ParseResult parsed, Action<Runner, Job, string> work)
    {
        var runner = new Runner(shell, threads.Read(parsed), parsed.GetValue(quiet));
        return job.Use(parsed, shell, runner, Name == SimulationJob.CommandName, (prepared, folder) => work(runner, prepared, folder));
    }
}
