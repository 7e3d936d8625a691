using System.CommandLine;
using StudyLang.Cli.Registering;
using StudyLang.Cli.Running;
using StudyLang.Cli.Terminal;
using StudyLang.Data;
using StudyLang.Plan;
using StudyLang.Plan.Registration;

namespace StudyLang.Cli.Commands;

internal sealed class VerifyCommand : StudyCommand
{
    private readonly Shell shell;
    private readonly Argument<string> file = new("STUDY") { Description = "The study file." };
    private readonly FolderOption results = new("--results", "Also run the study again, and compare with the results in this folder.");
    private readonly DataOption data = new();
    private readonly ThreadsOption threads = new();
    private readonly QuietOption quiet = new() { Description = "Print only what differs, errors and warnings." };

    public VerifyCommand(Shell shell)
        : base("verify", "Compare a study with its lock, and with results that it gave.")
    {
        this.shell = shell;
        Add(file);
        foreach (var option in (Option[])[results, data, threads, quiet])
            Add(option);
    }

    public override IReadOnlyList<Example> Examples =>
        [
            new("Check that a study is as it was registered", "protocol.study"),
            new("Run it again, and check that the numbers are the same", "protocol.study --results results"),
        ];

    protected override ExitCode Execute(ParseResult parsed)
    {
        var (runner, folder, same) = (new Runner(shell, threads.Read(parsed), parsed.GetValue(quiet)), results.Read(parsed), true);
        if (folder is null && parsed.GetResult(data) is not null)
            throw new UsageException(CommandErrors.WrongUsage("`--data` has no effect without `--results`.", "studylang verify --help"));

        var code = OpenStudy.Use(parsed.GetRequiredValue(file), shell.Error, study =>
        {
            try
            {
                same = folder is null
                    ? Tell(runner, Judge(study))
                    : Rerun(runner, study, StoredRun.Read(folder), data.Read(parsed, study.Protocol));
            }
            catch (RefusedException refused) when (refused.Diagnostics is [{ Code: RegistrationErrors.EditedCode }])
            {
                DiagnosticPrinter.Print(shell.Error, refused.Diagnostics);
                same = false;
            }
        });
        return same ? code : ExitCode.Differs;
    }

    private static Verdict Judge(OpenStudy study) =>
        new(
            LockFile.Find(study.File) ?? throw new RefusedException(RegistrationErrors.NoLock(study.File, LockFile.PathFor(study.File))),
            study.Protocol,
            simulated: !study.Protocol.HasData
        );

    private bool Tell(Runner runner, Verdict verdict)
    {
        var same = verdict.Overall != Standing.Unregistered;
        VerdictPrinter.Print(same ? runner.Output : shell.Output, verdict);
        return same;
    }

    private bool Rerun(Runner runner, OpenStudy study, StoredRun stored, SortedDictionary<string, string> files)
    {
        Job job;
        try
        {
            job = runner.Showing("Reading the data", _ => Job.Prepare(study, stored.Request(study, files)));
        }
        catch (UsageException unfit) when (files.Count == 0)
        {
            Print(
                shell.Output,
                new("Plan", [$"The results were made with options that this study cannot take. {unfit.Diagnostic.Message}"])
            );
            return false;
        }

        var fresh = StoredRun.Of(runner.Showing("Analysing", job.Execute).Files);
        var asRegistered = job.Verdict is not { } verdict || Tell(runner, verdict);
        if (job.Verdict is null)
            runner.Output.Line("The study has no lock, so only its results are verified.");

        var comparisons = RunComparison.Of(stored, fresh, LockFile.Find(study.File));
        (asRegistered ? runner.Output : shell.Output).Line();
        runner.Output.Paragraph($"The results were made by {stored.Origin}.", indent: 0);
        foreach (var comparison in comparisons)
            Print(comparison.Differences.Count == 0 ? runner.Output : shell.Output, comparison);
        return asRegistered && comparisons.All(comparison => comparison.Differences.Count == 0);
    }

    private static void Print(Screen screen, Comparison comparison)
    {
        var same = comparison.Differences.Count == 0;
        var word = same ? new Text(comparison.Agreement, Style.Good) : new Text("different", Style.Error);
        screen.Line(new Text($"{comparison.Subject}:".PadRight("Samples: ".Length), Style.Bold), word);
        foreach (var difference in comparison.Differences)
            screen.Paragraph(difference, indent: 2);
    }
}
