using System.CommandLine;
using StudyLang.Cli.Registering;
using StudyLang.Cli.Running;
using StudyLang.Cli.Terminal;
using StudyLang.Data;
using StudyLang.Engine;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Plan.Registration;
using StudyLang.Reporting;
using StudyLang.Reporting.Registering;

namespace StudyLang.Cli.Commands;

internal sealed class RegisterCommand : StudyCommand
{
    private readonly Shell shell;
    private readonly Argument<string> file = new("STUDY") { Description = "The study file." };
    private readonly CountOption replicates = new("--replicates", "Replicates behind the document's simulated power.");
    private readonly ThreadsOption threads = new();
    private readonly QuietOption quiet = new() { Description = "Print only the fingerprint, errors and warnings." };

    public RegisterCommand(Shell shell)
        : base("register", "Fix a study's plan in a lock, and write its protocol document.")
    {
        this.shell = shell;
        Add(file);
        foreach (var option in (Option[])[replicates, threads, quiet])
            Add(option);
    }

    public override IReadOnlyList<Example> Examples =>
        [
            new("Register a study, before its data are seen", "protocol.study"),
            new("Register it with a shorter simulation of its power", "protocol.study --replicates 200"),
        ];

    protected override ExitCode Execute(ParseResult parsed)
    {
        var (runner, count) = (
            new Runner(shell, threads.Read(parsed), parsed.GetValue(quiet)),
            replicates.Read(parsed, 2, Limits.Replicates)
        );
        return OpenStudy.Use(parsed.GetRequiredValue(file), shell.Error, study =>
        {
            if (count is not null && study.Protocol.Simulated is null)
                throw new UsageException(
                    CommandErrors.WrongUsage(
                        "`--replicates` was given, but the study has no `simulate` section.",
                        "studylang register --help"
                    )
                );

            var (files, before, now) = (new RegistrationFiles(study.File), LockFile.Find(study.File), DateTimeOffset.UtcNow);
            var occasion = new Occasion(DateOnly.FromDateTime(now.UtcDateTime), CommandLine.Version, Git.CommitOf(study.File));
            var after = StudyLock.Register(before, study.Protocol, occasion, study.File);
            files.Check();
            var power = runner.Showing("Simulating", options => Power(study, count, options));
            var record = new RunRecord(CommandLine.Version, now, "", study.File, study.Text, study.Sha256, [], []);
            var document = ProtocolDocument.Write(study.Protocol, after, power, record);
            shell.Cancellation.ThrowIfCancellationRequested();
            files.Write(before, after, document);

            shell.Output.Line(new Text(after.Latest.Plan.Fingerprint, Style.Bold));
            Print(runner.Output, files, before, after);
        });
    }

    private static SimulationResults? Power(OpenStudy study, int? count, RunOptions options)
    {
        // The document compares nothing with published values, so their file need not be at hand.
        var simulated = study.Protocol.Simulated?.WithEachPlan(plan =>
            plan with
            {
                Simulation = plan.Simulation! with { Replicates = count ?? plan.Simulation.Replicates, Published = null },
            }
        );
        return simulated is null ? null : new SimulationRun(simulated).Execute(study.Folder, options);
    }

    private static void Print(Screen screen, RegistrationFiles files, StudyLock? before, StudyLock after)
    {
        var (entry, changes) = after.History[^1];
        screen.Line(
            after == before ? $"Nothing has changed since {entry.Occasion.DateText}, so the lock stays as it is."
            : before is null ? "The study is registered."
            : "The amendment is registered."
        );
        if (after != before)
            foreach (var change in changes)
                screen.Paragraph(change, indent: 2);
        screen.Line("Lock: ", new Text(files.Lock, Style.Bold));
        screen.Line("Protocol: ", new Text(files.Document, Style.Bold));
        if (after == before)
            return;

        if (entry.Occasion.Commit is { HoldsStudy: false })
            screen.Paragraph("The last git commit does not hold this study, and the lock says so.", indent: 0);
        screen.Paragraph(
            "The lock proves what the plan is. To prove its date, deposit the protocol or the fingerprint with a registry.",
            indent: 0
        );
    }
}
