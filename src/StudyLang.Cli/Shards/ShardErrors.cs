using StudyLang.Plan;

namespace StudyLang.Cli.Shards;

/// <summary>All that can be said of shards and checkpoints: SL62.</summary>
internal static class ShardErrors
{
    private const int MostNamed = 10;

    public static Diagnostic NoneHere(string place) =>
        Error("SL6201", place, "There is no shard here.", "Name the folders that `--shard` or `submit` wrote to with `--out`.");

    public static Diagnostic CannotList(string place) =>
        Error("SL6202", place, "The files in this folder cannot be listed.", "Check that you may read it.");

    public static Diagnostic Damaged(string path, string why) =>
        Error(
            "SL6203",
            path,
            $"This shard is damaged: {why}.",
            "Run that shard again, or `submit` again: only what is missing or damaged is run."
        );

    public static Diagnostic OtherFormat(string path) =>
        Error(
            "SL6204",
            path,
            $"This shard is not of format {ShardHeader.Format}, which this version reads.",
            "Merge it with the version that wrote it."
        );

    public static Diagnostic Foreign(ShardFile shard, string difference) =>
        Error(
            "SL6205",
            shard.Location,
            $"Shard {shard.Header.Share} comes from {difference}.",
            "The shards and the merge need the same study, options, data and version. Remove this file, and run that shard again."
        );

    public static Diagnostic Missing(IReadOnlyList<int> indices, int count) =>
        Error(
            "SL6206",
            null,
            indices.Count == 1 ? $"Shard {indices[0]}/{count} is missing."
                : indices.Count <= MostNamed ? $"Shards {string.Join(", ", indices.Select(index => $"{index}/{count}"))} are missing."
                : $"Shards {Share.Ranges(indices)} of {count} are missing.",
            "Name every folder that has a shard, run what is missing with `--shard`, or `submit` again."
        );

    public static Diagnostic LacksReplicate(Share share, string task) =>
        Error("SL6207", null, $"Shard {share} lacks a replicate of \"{task}\".", "Remove it, and run that shard again.");

    public static Diagnostic NotTheirJob(string study, string difference) =>
        Error(
            "SL6208",
            study,
            $"The shards come from {difference}.",
            "Merge with the study and the data files that they were made from. `--study` and `--data` say where those are now."
        );

    public static Diagnostic LockIsGone(string study) =>
        Error(
            "SL6209",
            $"{study}.lock",
            "The study was registered when the shards were made, and its lock is not here now.",
            "Put it back, or say with `--study` where the study and its lock are now."
        );

    public static Diagnostic NothingToShare() =>
        Warning(
            "SL6251",
            null,
            "This run has no bootstrap and is no simulation, so its shards are empty.",
            "The merge will do all the work."
        );

    public static Diagnostic StartingAgain(string folder) =>
        Warning(
            "SL6252",
            folder,
            "An earlier run of this job was cut short, and this one starts again.",
            "Add `--resume` to go on from where that stopped."
        );

    public static Diagnostic CannotResume(string folder) =>
        Warning(
            "SL6253",
            folder,
            "What was saved here comes from another study, other options, other data or another version, so this run starts again.",
            $"That work stays in {Checkpoint.FolderName}, which you may delete."
        );

    public static Diagnostic CheckpointFailed(string folder, Exception cause) =>
        Warning(
            "SL6254",
            folder,
            $"The run could not save its work for `--resume`: {cause.Message.TrimEnd('.')}.",
            "No result is affected."
        );

    private static Diagnostic Error(string code, string? file, string message, string remedy) =>
        new(code, Severity.Error, file is null ? null : new DataPlace(file), message, remedy);

    private static Diagnostic Warning(string code, string? file, string message, string remedy) =>
        Error(code, file, message, remedy) with
        {
            Severity = Severity.Warning,
        };
}
