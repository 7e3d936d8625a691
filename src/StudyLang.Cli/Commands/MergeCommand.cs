using System.CommandLine;
using StudyLang.Cli.Running;
using StudyLang.Cli.Shards;
using StudyLang.Cli.Terminal;
using StudyLang.Data;
using StudyLang.Plan;

namespace StudyLang.Cli.Commands;

/// <summary>Does the shards' job once more, with every replicate taken from them.</summary>
internal sealed class MergeCommand : StudyCommand
{
    private readonly Shell shell;
    private readonly Argument<string[]> places = new("DIR")
    {
        Description = "Folders of shards, or their files.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly FolderOption folder = new("--out", "Where the results go. By default, the one folder that is named.");
    private readonly Option<string> moved = new("--study") { Description = "Where the study is now, if it has moved.", HelpName = "STUDY" };
    private readonly DataOption data = new();
    private readonly WriteReplicatesOption writeReplicates = new();
    private readonly ThreadsOption threads = new();
    private readonly QuietOption quiet = new();

    public MergeCommand(Shell shell)
        : base("merge", "Join shards into the results of one run.")
    {
        this.shell = shell;
        Add(places);
        foreach (var option in (Option[])[folder, moved, data, writeReplicates, threads, quiet])
            Add(option);
    }

    public override IReadOnlyList<Example> Examples =>
        [
            new("Join the shards from two machines", "first second --out results"),
            new("Join shards that were copied from a cluster", "shards --study protocol.study --out results"),
        ];

    protected override ExitCode Execute(ParseResult parsed)
    {
        var named = parsed.GetRequiredValue(places);
        if (named.Contains(""))
            throw new UsageException(CommandErrors.EmptyPath("a folder of shards"));
        var path = folder.Read(parsed)
            ?? (
                named is [var only] && !File.Exists(only)
                    ? only
                    : throw new UsageException(
                        CommandErrors.WrongUsage("`merge` needs `--out`, unless it is given one folder.", "studylang merge --help")
                    )
            );
        var runner = new Runner(shell, threads.Read(parsed), parsed.GetValue(quiet));
        var shards = runner.Showing("Checking the shards", _ => ShardSet.Gather(named));
        var header = shards.Header;

        // The shards hold the study's text, so an edit since they were made does not reach their report.
        var file = parsed.GetValue(moved);
        return OpenStudy.Use(
            file ?? header.StudyFile,
            file is null ? _ => header.StudyText : StudyFile.Read,
            (diagnostics, source) => DiagnosticPrinter.Print(shell.Error, diagnostics, source),
            study => Merge(file is null ? study with { Sha256 = header.StudySha256 } : study)
        );

        void Merge(OpenStudy study)
        {
            if (header.Registered && !ShardHeader.IsRegistered(study.File))
                throw new RefusedException(ShardErrors.LockIsGone(study.File));
            if (study.Text.ReplaceLineEndings() != header.StudyText.ReplaceLineEndings())
                throw new RefusedException(ShardErrors.NotTheirJob(study.File, "a study with another text"));

            var files = data.Read(parsed, study.Protocol);
            foreach (var (table, recorded) in header.Request.Overrides.Files)
                files.TryAdd(table, recorded);
            var request = header.Request with
            {
                Overrides = header.Request.Overrides with { Files = files },
                WriteReplicates = header.Request.WriteReplicates || parsed.GetValue(writeReplicates),
            };
            var job = runner.Showing("Reading the data", _ => Job.Prepare(study, request));
            if (header.Identity.DifferenceFrom(JobIdentity.Of(job)) is { } difference)
                throw new RefusedException(ShardErrors.NotTheirJob(study.File, difference));
            runner.Merge(job, path, shards);
        }
    }
}
