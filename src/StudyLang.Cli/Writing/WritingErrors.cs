using StudyLang.Plan;

namespace StudyLang.Cli.Writing;

/// <summary>SL68: what the commands that write and explain studies can say.</summary>
internal static class WritingErrors
{
    public static Diagnostic NotFormatted(TextPlace place, string file) =>
        Error(
            "SL6801",
            place,
            "The layout differs from the standard one, first at this place.",
            $"Run `studylang fmt {ShellWords.Quote(file)}`."
        );

    public static Diagnostic CannotSave(string file, Exception cause) =>
        Error(
            "SL6802",
            new DataPlace(file),
            $"The study cannot be saved: {(cause is UnauthorizedAccessException ? "permission is denied" : cause.Message.TrimEnd('.'))}.",
            "Nothing was changed. Check that the disk has room, and that you may write to the file and its folder."
        );

    public static Diagnostic UnknownCode(string code) =>
        Error("SL6803", null, $"There is no code `{code}`.", "A code is `SL` and four digits. `studylang explain` lists them all.");

    public static Diagnostic StudyExists(string path) =>
        Error("SL6804", new DataPlace(path), "The new study would replace this.", "Move or delete it, or name another file with `--out`.");

    public static Diagnostic NotAnEditor() =>
        Error(
            "SL6805",
            null,
            "The input does not follow the Language Server Protocol.",
            "`lsp` is for an editor to start. At a terminal, use `check`."
        );

    private static Diagnostic Error(string code, Place? place, string message, string remedy) =>
        new(code, Severity.Error, place, message, remedy);
}
