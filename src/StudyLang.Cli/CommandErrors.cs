using StudyLang.Plan;

namespace StudyLang.Cli;

/// <summary>
/// All that the commands themselves can say: SL60 usage, SL61 the output folder, SL64 simulations, SL69 runs that were cut short.
/// </summary>
internal static class CommandErrors
{
    private const string OtherFolder = "name another folder with `--out`";

    public static Diagnostic WrongUsage(string mistake, string help) => Error("SL6001", mistake, $"See `{help}`.");

    public static Diagnostic UnknownCommand(string word, IEnumerable<string> commands) =>
        Error(
            "SL6002",
            $"There is no command `{word}`.",
            word.EndsWith(".study", StringComparison.OrdinalIgnoreCase)
                ? $"To run that study, type `studylang run {word}`."
                : $"The commands are {List(commands)}. See `studylang --help`."
        );

    public static Diagnostic UnknownOption(string word, string command, IEnumerable<string> options) =>
        Error("SL6003", $"`{command}` has no option `{word}`.", $"Its options are {List(options)}. See `studylang {command} --help`.");

    public static Diagnostic NotACount(string option, string value, int least, int most) =>
        Error("SL6004", $"`{option}` cannot be `{value}`.", $"Give a whole number from {least} to {most}.");

    public static Diagnostic NotAPair(string option, string value, string form) =>
        Error("SL6005", $"`{option} {value}` does not have both a name and a value.", $"Write it as `{option} {form}`.");

    public static Diagnostic UnknownTable(string table, IEnumerable<string> tables) =>
        Error("SL6006", $"`--data` names the table `{table}`, which the study does not declare.", $"It declares {List(tables)}.");

    public static Diagnostic NamedTwice(string option, string name) =>
        Error("SL6007", $"`{option}` names `{name}` twice.", "Give it once.");

    public static Diagnostic NothingToReplicate() =>
        Error("SL6008", "`--replicates` was given, but the study has no bootstrap.", "Add a `bootstrap` section, or leave the option out.");

    public static Diagnostic EmptyPath(string what) => Error("SL6009", $"The path given for {what} is empty.", "Give its name.");

    public static Diagnostic NotAChoice(string name, string value, IEnumerable<string> choices) =>
        Error("SL6010", $"{name} cannot be `{value}`.", $"Give one of {List(choices)}.");

    public static Diagnostic CannotSet(Diagnostic cause) =>
        Error("SL6011", $"`--set` does not fit this study: {cause.Message}", cause.Remedy);

    public static Diagnostic NotAShare(string value, int most) =>
        Error("SL6012", $"`--shard` cannot be `{value}`.", $"Write it as I/N, such as `2/8`, with I from 1 to N, and N up to {most}.");

    public static Diagnostic OnlyForSimulation(string option) =>
        Error("SL6013", $"`{option}` is for simulations, and this is a run on data.", "Leave it out, or simulate the study.");

    public static Diagnostic DataForSimulation() =>
        Error("SL6014", "`--data` was given, but a simulation reads no data.", "Leave it out, or `run` a study that has a `data` section.");

    public static Diagnostic NothingToSimulate() =>
        Error("SL6015", "The study has no `simulate` section.", "Add one for each table, or analyse the data with `studylang run`.");

    public static Diagnostic NoDataToCheck() =>
        Error("SL6016", "The study has no `data` section, so it has no data to check.", "Leave out `--with-data`.");

    public static Diagnostic OutputIsAFile(string path) =>
        Error("SL6101", "This is no folder, so the results cannot go into it.", $"Move it, or {OtherFolder}.", path);

    public static Diagnostic NotOurFile(string path) =>
        Error("SL6102", "The results would replace this, and studylang did not write it.", $"Move or delete it, or {OtherFolder}.", path);

    public static Diagnostic ChangedOutput(string path) =>
        Error(
            "SL6103",
            "The results would replace this file, which has been changed since studylang wrote it.",
            $"Move or delete it, or {OtherFolder}.",
            path
        );

    public static Diagnostic OutputIsInput(string path) =>
        Error("SL6104", "The results would replace this file, which the run reads.", $"Keep it elsewhere, or {OtherFolder}.", path);

    public static Diagnostic FolderInUse(string folder) =>
        Error("SL6105", "Another run is writing its results to this folder.", $"Wait for it to end, or {OtherFolder}.", folder);

    public static Diagnostic CannotWrite(string folder, Exception cause) =>
        Error(
            "SL6106",
            "The results cannot be written here: "
                + (cause is UnauthorizedAccessException ? "permission is denied." : $"{cause.Message.TrimEnd('.')}."),
            $"Check that the disk has room, that you may write there and that no other program has the results open, or {OtherFolder}.",
            folder
        );

    public static Diagnostic ExampleWouldReplace(string path) =>
        Error("SL6107", "The example would replace this.", $"Move or delete it, or {OtherFolder}.", path);

    public static Diagnostic ReplicatesFailed(string study, string worst, int failed, int replicates) =>
        new(
            "SL6401",
            Severity.Warning,
            new DataPlace(study),
            $"Some replicates gave no estimate, most often for {worst}: {failed:N0} of {replicates:N0}.",
            "Each measure is taken over the others, which can flatter an estimator. `failed` in performance.csv counts them."
        );

    public static Diagnostic Interrupted() =>
        Error(
            "SL6901",
            "The command was interrupted.",
            "No earlier result was harmed. Run it again, with `--resume` to go on with a simulation or a bootstrap."
        );

    public static Diagnostic OutOfMemory() =>
        Error("SL6902", "The computer ran out of memory.", "Try fewer `--threads`, or a computer with more memory.");

    public static Diagnostic Unforeseen(Exception cause) =>
        Error(
            "SL6999",
            $"studylang {CommandLine.Version} failed unexpectedly ({cause.GetType().Name}: {cause.Message})",
            "This is probably a fault in the program. Please report it with this message and, if you can share it, the study file."
        );

    private static Diagnostic Error(string code, string message, string remedy, string? file = null) =>
        new(code, Severity.Error, file is null ? null : new DataPlace(file), message, remedy);

    private static string List(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"`{name}`"));
}
