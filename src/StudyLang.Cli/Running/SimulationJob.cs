using StudyLang.Cli.Commands;
using StudyLang.Cli.Terminal;
using StudyLang.Data;
using StudyLang.Engine;
using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang.Cli.Running;

/// <summary>A study on the data that its <c>simulate</c> sections draw.</summary>
internal sealed class SimulationJob(OpenStudy study, JobRequest request, Protocol whole) : Job(study, request, whole, simulated: true)
{
    public const string CommandName = "simulate";

    public override string Command => CommandName;

    public override bool HasReplicates => true;

    public override IReadOnlyList<string> Inputs =>
        Protocol.Main.Simulation!.Published is { } published ? [.. base.Inputs, Path.Combine(Study.Folder, published.Path)] : base.Inputs;

    public override IReadOnlyList<string> OutputNames =>
        [ReportFile, "performance.csv", "results.json", "manifest.json", .. Request.WriteReplicates ? ["replicates.csv"] : (string[])[]];

    /// <summary>Apart from the results on data, which it would otherwise replace.</summary>
    public override string UsualFolder => Protocol.HasData ? Path.Combine(base.UsualFolder, "simulation") : base.UsualFolder;

    public static SimulationJob Of(OpenStudy study, JobRequest request, Protocol protocol)
    {
        if (request.Overrides.Files.Count > 0)
            throw new UsageException(CommandErrors.DataForSimulation());
        var simulated = protocol.Simulated ?? throw new RefusedException(CommandErrors.NothingToSimulate());
        if (request.Overrides.Replicates is { } count)
            simulated = simulated.WithEachPlan(plan => plan with { Simulation = plan.Simulation! with { Replicates = count } });
        return new(study, request, protocol with { Simulated = simulated });
    }

    public override Finished Execute(RunOptions options)
    {
        var results = new SimulationRun(Protocol).Execute(Study.Folder, options)!;
        options.Progress?.Report(new WorkDone("Writing the report", 0, 0));
        var files = Outputs.For(Protocol, results, Record());
        return new(
            Request.WriteReplicates ? [Outputs.Replicates(results), .. files] : files,
            screen => PerformancePrinter.Print(screen, results),
            screen => PerformancePrinter.Warn(screen, Study.File, results)
        );
    }

    public override void Replicate(RunOptions options) => new SimulationRun(Protocol).Execute(Study.Folder, options);

    /// <summary>The first replicate of the first scenario, as a CSV file for each table, named after it.</summary>
    public Items<OutputFile> Tables() =>
        [
            .. new SimulationRun(Protocol)
                .Tables()
                .Zip(Protocol.Main.Tables, (table, plan) =>
                {
                    using var content = new MemoryStream();
                    TableWriter.Write(table, plan, content);
                    return new OutputFile($"{plan.Name}.csv", content.ToArray());
                }),
        ];
}
