using System.CommandLine;
using StudyLang.Cli.Running;
using StudyLang.Plan;

namespace StudyLang.Cli.Commands;

/// <summary>
/// What <c>run</c>, <c>simulate</c> and <c>submit</c> have in common: the study, what overrides it, and where its results go.
/// </summary>
internal sealed class JobOptions
{
    private const int FewestReplicates = 2;

    private readonly Argument<string> file = new("STUDY") { Description = "The study file." };
    private readonly FolderOption folder = new("--out", "Where the results go. By default, into results/ beside the study.");
    private readonly DataOption data = new();
    private readonly PairsOption set = new("--set", "VALUE", "Give a parameter of `vary` one value.");
    private readonly CountOption replicates = new("--replicates", "Replicates of the simulation, or on data of the bootstrap.");
    private readonly WriteReplicatesOption writeReplicates = new();

    /// <summary>Those that mean something only where results are written.</summary>
    public IEnumerable<Option> AboutResults => [folder, replicates, writeReplicates];

    public void AddTo(Command command)
    {
        command.Add(file);
        foreach (var option in (Option[])[folder, data, set, replicates, writeReplicates])
            command.Add(option);
    }

    /// <param name="work">Is given the job and its output folder.</param>
    public ExitCode Use(ParseResult parsed, Shell shell, Runner runner, bool simulate, Action<Job, string> work)
    {
        var path = folder.Read(parsed);
        return OpenStudy.Use(parsed.GetRequiredValue(file), shell.Error, study =>
        {
            var overrides = new Overrides
            {
                Files = data.Read(parsed, study.Protocol),
                Settings = set.Read(parsed),
                Replicates = replicates.Read(parsed, FewestReplicates, Limits.Replicates),
            };
            var job = runner.Showing("Reading the data", _ =>
                Job.Prepare(study, new(overrides, simulate, parsed.GetValue(writeReplicates)))
            );
            work(job, path ?? Path.Combine(study.Folder, job.UsualFolder));
        });
    }
}
