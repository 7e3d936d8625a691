using System.CommandLine;
using StudyLang.Cli.Running;
using StudyLang.Cli.Terminal;
using StudyLang.Data;
using StudyLang.Engine;
using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang.Cli.Commands;

internal sealed class CheckCommand : StudyCommand
{
    private static readonly string[] Formats = ["text", "json"];

    private readonly Shell shell;
    private readonly Argument<string[]> studies = new("STUDY")
    {
        Description = "One or more study files.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<bool> withData = new("--with-data")
    {
        Description = "Also check the data, and show the flow table, missing values and cases. Shows no association.",
    };

    private readonly DataOption data = new();
    private readonly Option<string> format = new("--format") { Description = "With json, the messages are printed for a program to read." };
    private readonly QuietOption quiet = new();

    public CheckCommand(Shell shell)
        : base("check", "Find the mistakes in studies, with no data at hand.")
    {
        this.shell = shell;
        format.CompletionSources.Add(Formats);
        Add(studies);
        foreach (var option in (Option[])[withData, data, format, quiet])
            Add(option);
    }

    public override IReadOnlyList<Example> Examples =>
        [
            new("Check a study before its data exist", "protocol.study"),
            new("Check its data too, and stay blind to the result", "protocol.study --with-data"),
            new("Check several, for a program to read", "first.study second.study --format json"),
        ];

    protected override ExitCode Execute(ParseResult parsed)
    {
        if (parsed.GetResult(data) is not null && !parsed.GetValue(withData))
            throw new UsageException(CommandErrors.WrongUsage("`--data` has no effect without `--with-data`.", "studylang check --help"));
        var json = parsed.GetValue(format) switch
        {
            null or "text" => null,
            "json" => new DiagnosticJson(),
            var other => throw new UsageException(CommandErrors.NotAChoice("`--format`", other, Formats)),
        };
        var output = parsed.GetValue(quiet) || json is not null ? Screen.None : shell.Output;

        // A refused study does not keep the next from being checked.
        var code = parsed
            .GetRequiredValue(studies)
            .Max(file =>
                json is null
                    ? OpenStudy.Use(file, shell.Error, Check)
                    : OpenStudy.Use(file, StudyFile.Read, (diagnostics, source) => json.Add(file, diagnostics, source), Check)
            );
        json?.Print(shell.Output);
        return code;

        void Check(OpenStudy study)
        {
            study.ReadTemplate();
            var summary = parsed.GetValue(withData) ? Summarise(study, parsed) : null;
            var warnings = study.Warnings.Count == 0 ? "" : $", {Counts.Of(study.Warnings.Count, "warning")}";
            output.Line(new Text($"{study.File}: ", Style.Bold), new Text($"no errors{warnings}", Style.Good));
            summary?.Print(output);
        }
    }

    private BlindSummary Summarise(OpenStudy study, ParseResult parsed)
    {
        if (!study.Protocol.HasData)
            throw new RefusedException(CommandErrors.NoDataToCheck());
        var tables = StudyData.Read(study.Protocol, study.Folder, data.Read(parsed, study.Protocol));

        // With no estimator, the engine applies every rule about people and time, draws the samples, and fits nothing.
        var unanalysed = study.Protocol.WithEachPlan(plan => plan with { Estimators = [], Bootstrap = null });
        return new(tables, Outputs.Shown(unanalysed, StudyRun.Execute(unanalysed, tables, new() { Cancellation = shell.Cancellation })));
    }
}
