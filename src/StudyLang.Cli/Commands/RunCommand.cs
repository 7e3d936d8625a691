namespace StudyLang.Cli.Commands;

internal sealed class RunCommand(Shell shell) : JobCommand("run", "Run a study on its data, and write the report.", shell)
{
    public override IReadOnlyList<Example> Examples =>
        [
            new("Run a study, then open results/report.html", "protocol.study"),
            new("Run it on another extract, and keep the results apart", "protocol.study --data children=2024.csv --out results-2024"),
            new("Take a first look, with a short bootstrap", "protocol.study --replicates 200"),
            new("Go on with a long bootstrap that was cut short", "protocol.study --resume"),
        ];
}
