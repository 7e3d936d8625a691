using System.CommandLine;
using StudyLang.Cli.Terminal;
using StudyLang.Engine;

namespace StudyLang.Cli.Commands;

internal sealed class CheckCommand : StudyCommand
{
    private readonly Shell shell;
    private readonly Argument<string[]> studies = new("STUDY") { Description = "One or more study files.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> withData = new("--with-data") { Description = "Also read and check the data. Shows no estimate." };
    private readonly DataOption data = new();
    private readonly Option<bool> quiet = new("--quiet", "-q") { Description = "Print only errors and warnings." };

    public CheckCommand(Shell shell)
        : base("check", "Find the mistakes in studies, with no data at hand.")
    {
        this.shell = shell;
        Add(studies);
        Add(withData);
        Add(data);
        Add(quiet);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("Check a study before its data exist", "protocol.study"),
        new("Check every cell of its data too, and stay blind to the result", "protocol.study --with-data"),
    ];

    protected override ExitCode Execute(ParseResult parsed)
    {
        if (parsed.GetResult(data) is not null && !parsed.GetValue(withData))
            throw new UsageException(CommandErrors.WrongUsage("`--data` has no effect without `--with-data`.", "studylang check --help"));

        // A refused study does not keep the next from being checked.
        return parsed.GetRequiredValue(studies).Max(file => OpenStudy.Use(file, shell.Error, study => Check(study, parsed)));
    }

    private void Check(OpenStudy study, ParseResult parsed)
    {
        var output = parsed.GetValue(quiet) ? Screen.None : shell.Output;
        var read = parsed.GetValue(withData) ? StudyData.Read(study.Protocol, study.Folder, data.Read(parsed, study.Protocol)) : null;
        var warnings = study.Warnings.Count == 0 ? "" : $", {Counts.Of(study.Warnings.Count, "warning")}";
        output.Line(new Text($"{study.File}: ", Style.Bold), new Text($"no errors{warnings}", Style.Good));
        if (read is null) return;
        foreach (var table in read.Tables)
        {
            var source = string.Join("; ", [table.Source.File, .. table.Source.Detected]);
            output.Paragraph($"{table.Plan.Name}: {Counts.Of(table.RowCount, "row")} in {source}", indent: 2);
        }
    }
}
