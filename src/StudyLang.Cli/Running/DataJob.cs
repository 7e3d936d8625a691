using StudyLang.Cli.Commands;
using StudyLang.Cli.Terminal;
using StudyLang.Engine;
using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang.Cli.Running;

/// <summary>A study on its data.</summary>
internal sealed class DataJob(OpenStudy study, Overrides overrides, Protocol protocol, StudyData data) : Job(study, overrides, protocol)
{
    public override string Command => "run";

    public override bool HasReplicates => Protocol.Main.Bootstrap is not null;

    public override SortedDictionary<string, string> DataHashes =>
        new(data.Tables.ToDictionary(table => table.Plan.Name, table => table.Source.Sha256), StringComparer.Ordinal);

    public override IReadOnlyList<string> Inputs => [.. base.Inputs, .. data.Files];

    public override IReadOnlyList<string> OutputNames => [ReportFile, "estimates.csv", "results.json", "manifest.json"];

    public static DataJob Read(OpenStudy study, Overrides overrides)
    {
        var protocol = study.Protocol;
        if (overrides.Replicates is { } count)
        {
            if (protocol.Main.Bootstrap is null) throw new UsageException(CommandErrors.NothingToReplicate());
            protocol = protocol.WithEachPlan(plan => plan with { Bootstrap = plan.Bootstrap! with { Replicates = count } });
        }

        return new(study, overrides, protocol, StudyData.Read(protocol, study.Folder, overrides.Files));
    }

    public override Finished Execute(RunOptions options)
    {
        var results = StudyRun.Execute(Protocol, data, options);
        options.Progress?.Report(new WorkDone("Writing the report", 0, 0));
        return new(
            Outputs.For(Protocol, results, Record()),
            screen => EstimatesPrinter.Print(screen, results),
            screen => FindingsPrinter.Print(screen, Study.File, results));
    }

    public override void Replicate(RunOptions options) => StudyRun.Execute(Protocol, data, options);
}
