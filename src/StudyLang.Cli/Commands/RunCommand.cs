using System.CommandLine;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using StudyLang.Cli.Output;
using StudyLang.Cli.Terminal;
using StudyLang.Engine;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang.Cli.Commands;

internal sealed class RunCommand : StudyCommand
{
    private const int MostThreads = 1024;
    private const int FewestReplicates = 2;
    private const string Report = "report.html";

    private readonly Shell shell;
    private readonly Argument<string> file = new("STUDY") { Description = "The study file." };
    private readonly Option<string> folder = new("--out")
    {
        Description = "Where the results go. By default, results/ beside the study.",
        HelpName = "DIR",
    };

    private readonly DataOption data = new();
    private readonly CountOption replicates = new("--replicates", "Bootstrap replicates, in place of the study's number.");
    private readonly CountOption threads = new("--threads", "Threads to use; one a core by default. The results are the same.");
    private readonly Option<bool> quiet = new("--quiet", "-q") { Description = "Print only errors and warnings." };

    public RunCommand(Shell shell)
        : base("run", "Run a study on its data, and write the report.")
    {
        this.shell = shell;
        Add(file);
        Add(folder);
        Add(data);
        Add(replicates);
        Add(threads);
        Add(quiet);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("Run a study, then open results/report.html", "protocol.study"),
        new("Run it on another extract, and keep the results apart", "protocol.study --data children=2024.csv --out results-2024"),
        new("Take a first look, with a short bootstrap", "protocol.study --replicates 200"),
    ];

    protected override ExitCode Execute(ParseResult parsed)
    {
        if (parsed.GetValue(folder) is "") throw new UsageException(CommandErrors.EmptyPath("`--out`"));
        var options = new RunOptions
        {
            Threads = threads.Read(parsed, 1, MostThreads) ?? Environment.ProcessorCount,
            Cancellation = shell.Cancellation,
        };
        return OpenStudy.Use(parsed.GetRequiredValue(file), shell.Error, study => Run(study, options, parsed));
    }

    private void Run(OpenStudy study, RunOptions options, ParseResult parsed)
    {
        var otherFiles = data.Read(parsed, study.Protocol);
        var count = replicates.Read(parsed, FewestReplicates, Limits.Replicates / study.Protocol.Scenarios.Count);
        var protocol = count is null ? study.Protocol : WithReplicates(study.Protocol, count.Value);
        var overrides = otherFiles.Select(pair => $"The table {pair.Key} was read from another file (--data {pair.Key}={pair.Value}).").ToList();
        if (count is not null) overrides.Add($"The number of replicates is not the study's (--replicates {count}).");
        var record = Record(study, [.. overrides]);
        var path = parsed.GetValue(folder) ?? Path.Combine(study.Folder, "results");

        StudyResults results;
        using (var progress = parsed.GetValue(quiet) ? null : ProgressBar.Start(shell.Error, shell.Cancellation))
        {
            progress?.Report(new WorkDone("Reading the data", 0, 0));
            var tables = StudyData.Read(protocol, study.Folder, otherFiles);
            var output = new OutputFolder(path, [study.File, .. tables.Files]);
            output.Check([Report, "estimates.csv", "results.json", "manifest.json"], shell.Cancellation);

            progress?.Report(new WorkDone("Analysing", 0, 0));
            results = StudyRun.Execute(protocol, tables, options with { Progress = progress });

            progress?.Report(new WorkDone("Writing the report", 0, 0));
            output.Replace(Outputs.For(protocol, results, record), shell.Cancellation);
        }

        var screen = parsed.GetValue(quiet) ? Screen.None : shell.Output;
        if (screen != Screen.None) EstimatesPrinter.Print(screen, results);
        FindingsPrinter.Print(shell.Error, study.File, results);
        screen.Line("Report: ", new Text(Path.Combine(path, Report), Style.Bold));
    }

    private static Protocol WithReplicates(Protocol protocol, int count)
    {
        if (protocol.Main.Bootstrap is null) throw new UsageException(CommandErrors.NothingToReplicate());
        return protocol with
        {
            Scenarios =
            [
                .. protocol.Scenarios.Select(scenario =>
                    scenario with { Plan = scenario.Plan with { Bootstrap = scenario.Plan.Bootstrap! with { Replicates = count } } }),
            ],
        };
    }

    private static RunRecord Record(OpenStudy study, Items<string> overrides) => new(
        CommandLine.Version,
        DateTimeOffset.UtcNow,
        $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}, {RuntimeInformation.FrameworkDescription}",
        study.File,
        study.Text,
        Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(study.File))),
        overrides,
        [.. study.Warnings.Select(warning => $"{warning.Code}: {warning.Message} {warning.Remedy}".TrimEnd())]);
}
