using System.CommandLine;
using StudyLang.Cli.Running;

namespace StudyLang.Cli.Commands;

internal sealed class RunCommand : StudyCommand
{
    private readonly Shell shell;
    private readonly Argument<string> file = new("STUDY") { Description = "The study file." };
    private readonly FolderOption folder = new("--out", "Where the results go. By default, results/ beside the study.");
    private readonly DataOption data = new();
    private readonly CountOption replicates = new("--replicates", "Bootstrap replicates, in place of the study's number.");
    private readonly ThreadsOption threads = new();
    private readonly QuietOption quiet = new();

    public RunCommand(Shell shell)
        : base("run", "Run a study on its data, and write the report.")
    {
        this.shell = shell;
        Add(file);
        foreach (var option in (Option[])[folder, data, replicates, threads, quiet]) Add(option);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("Run a study, then open results/report.html", "protocol.study"),
        new("Run it on another extract, and keep the results apart", "protocol.study --data children=2024.csv --out results-2024"),
        new("Take a first look, with a short bootstrap", "protocol.study --replicates 200"),
    ];

    protected override ExitCode Execute(ParseResult parsed)
    {
        var runner = new Runner(shell, threads.Read(parsed), parsed.GetValue(quiet));
        var path = folder.Read(parsed);
        return OpenStudy.Use(parsed.GetRequiredValue(file), shell.Error, study =>
        {
            var overrides = new Overrides
            {
                Files = data.Read(parsed, study.Protocol),
                Replicates = replicates.Read(parsed, 2, Plan.Limits.Replicates / study.Protocol.Scenarios.Count),
            };
            runner.Whole(runner.Prepare(() => Job.Prepare(study, overrides)), path ?? Path.Combine(study.Folder, "results"));
        });
    }
}
