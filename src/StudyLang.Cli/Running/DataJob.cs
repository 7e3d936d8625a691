using StudyLang.Cli.Commands;
using StudyLang.Cli.Terminal;
using StudyLang.Engine;
using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang.Cli.Running;

/// <summary>A study on its data.</summary>
internal sealed class DataJob(OpenStudy study, JobRequest request, Protocol protocol, StudyData data)
    : Job(study, request, protocol, simulated: false)
{
    public override string Command => "run";

    public override bool HasReplicates => Protocol.Main.Bootstrap is not null;

    public override IEnumerable<string> DataHashes => base.DataHashes.Concat(data.Tables.Select(table => table.Source.Sha256));

    public override IReadOnlyList<string> Inputs => [.. base.Inputs, .. data.Files];

    public override IReadOnlyList<string> OutputNames => [ReportFile, "estimates.csv", "results.json", "manifest.json"];

    public static DataJob Read(OpenStudy study, JobRequest request, Protocol protocol)
    {
        if (request.WriteReplicates)
            throw new UsageException(CommandErrors.OnlyForSimulation("--write-replicates"));
        if (request.Overrides.Replicates is { } count)
        {
            if (protocol.Main.Bootstrap is null)
                throw new UsageException(CommandErrors.NothingToReplicate());
            protocol = protocol.WithEachPlan(plan => plan with { Bootstrap = plan.Bootstrap! with { Replicates = count } });
        }

        return new(study, request, protocol, StudyData.Read(protocol, study.Folder, request.Overrides.Files));
    }

    public override Finished Execute(RunOptions options)
    {
        var results = StudyRun.Execute(Protocol, data, options);
        options.Progress?.Report(new WorkDone("Writing the report", 0, 0));
        var shown = Outputs.Shown(Protocol, results);
        return new(
            Outputs.For(Protocol, results, Record()),
            screen => EstimatesPrinter.Print(screen, shown),
            screen => FindingsPrinter.Print(screen, Study.File, shown)
        );
    }

    public override void Replicate(RunOptions options) => StudyRun.Execute(Protocol, data, options);
}
