using System.CommandLine;
using StudyLang.Cli.Running;

namespace StudyLang.Cli.Commands;

internal sealed class SimulateCommand : JobCommand
{
    private readonly FolderOption writeData = new("--write-data", "Write one replicate's tables to this folder, and analyse nothing.");

    public SimulateCommand(Shell shell)
        : base(SimulationJob.CommandName, "Run a study on simulated data, for its bias, coverage and power.", shell) => Add(writeData);

    public override IReadOnlyList<Example> Examples =>
        [
            new("Find a study's power before its data exist", "protocol.study"),
            new("Take a first look at one scenario", "protocol.study --set eta=0.5 --replicates 100"),
            new("Write data to rehearse the analysis on", "protocol.study --write-data rehearsal"),
            new("Do the second half of the replicates, for merge", "protocol.study --shard 2/2 --out second"),
        ];

    protected override ExitCode Execute(ParseResult parsed)
    {
        if (writeData.Read(parsed) is not { } folder)
            return base.Execute(parsed);
        if (AboutResults.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
            throw new UsageException(
                CommandErrors.WrongUsage($"`{idle.Name}` has no effect with `--write-data`.", "studylang simulate --help")
            );
        return Use(parsed, (runner, job, _) => runner.WriteData((SimulationJob)job, folder));
    }
}
