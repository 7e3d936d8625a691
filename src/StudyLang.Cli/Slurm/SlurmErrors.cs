using StudyLang.Plan;

namespace StudyLang.Cli.Slurm;

/// <summary>All that can be said of a submission: SL63.</summary>
internal static class SlurmErrors
{
    public static Diagnostic NotPlain(string option, string value) =>
        Error("SL6301", null, $"`{option}` cannot be `{value}`.", "Give it as sbatch takes it, with no spaces or quotes.");

    public static Diagnostic NoSbatch(string folder) =>
        Error(
            "SL6302",
            null,
            "Slurm's `sbatch` cannot be run here, so nothing was submitted.",
            $"Submit from a login node of the cluster. The scripts are in {folder}."
        );

    public static Diagnostic Refused(string script, string answer) =>
        Error(
            "SL6303",
            script,
            $"Slurm did not accept this script: {answer.Trim().ReplaceLineEndings("; ")}",
            "Check `--partition`, `--account`, `--time`, `--mem`, `--cpus` and `--shards` against your cluster's rules."
        );

    public static Diagnostic TasksWithoutMerge(string tasks, string folder) =>
        Error(
            "SL6304",
            null,
            $"The tasks were submitted, as job {tasks}, but their merge was not.",
            $"When they have ended, run `studylang merge {ShellWords.Quote(folder)}`."
        );

    public static Diagnostic OtherJob(string folder, string difference) =>
        Error("SL6305", folder, $"The shards in this folder come from {difference}.", "Delete the folder, or name another with `--out`.");

    private static Diagnostic Error(string code, string? file, string message, string remedy) =>
        new(code, Severity.Error, file is null ? null : new DataPlace(file), message, remedy);
}
