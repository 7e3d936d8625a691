namespace StudyLang.Plan.Registration;

/// <summary>All that can be wrong with a registration: SL70 the lock, SL71 registering, SL72 results that are to be verified.</summary>
internal static class RegistrationErrors
{
    public const string EditedCode = "SL7001";

    private const int MostDifferences = 10;

    public static Diagnostic LockEdited(string file, string why) =>
        Error(
            EditedCode,
            file,
            $"This lock has been edited or damaged: {why}.",
            "Restore it from version control, or from where it was deposited. Only `studylang register` may change a lock."
        );

    public static Diagnostic LaterFormat(string file, int format) =>
        Error(
            "SL7002",
            file,
            $"This lock is of format {format}, and this release reads format {StudyLock.Format}.",
            "Install a later release."
        );

    public static Diagnostic NoLock(string studyFile, string lockFile) =>
        Error(
            "SL7003",
            studyFile,
            $"There is no lock `{Path.GetFileName(lockFile)}` beside this study, so there is nothing to compare it with.",
            "Ask its authors for the lock. If the study is yours, `studylang register` writes one."
        );

    public static Diagnostic LockTooLarge(string file) =>
        Error(
            "SL7004",
            file,
            $"A lock may hold {Limits.LockBytes >> 20} MiB, and this one is larger.",
            "Check that it is this study's lock, or register fewer scenarios."
        );

    public static Diagnostic NeedsAmendment(string studyFile, Items<string> differences, Occasion today) =>
        Error(
            "SL7101",
            studyFile,
            $"The study has changed since it was registered, and has no new amendment. {string.Join(' ', differences.Take(MostDifferences))}"
                + (differences.Count > MostDifferences ? " `studylang verify` lists the other differences." : ""),
            $"Undo the change, or add `amendment {today.DateText} {{ reason: \"...\" }}` and register again."
        );

    public static Diagnostic AmendmentLost(string studyFile, Amendment amendment) =>
        Error(
            "SL7102",
            studyFile,
            $"The amendment of {Days.DateText(amendment.Date)} is registered, and has since been changed or removed.",
            $"Put it back, with the reason \"{amendment.Reason}\". A correction is a new amendment."
        );

    public static Diagnostic NotOurDocument(string file) =>
        Error("SL7103", file, "The protocol document would replace this, and studylang did not write it.", "Move or delete it.");

    public static Diagnostic CannotWrite(string file, string why) =>
        Error(
            "SL7104",
            file,
            $"This cannot be written: {why.TrimEnd('.')}.",
            "Check that the disk has room, and that you may write there."
        );

    public static Diagnostic LockChangedMeanwhile(string file) =>
        Error("SL7105", file, "This lock was changed while the study was being registered.", "Register again.");

    public static Diagnostic NoResults(string file, string why) =>
        Error(
            "SL7201",
            file,
            $"These are no results that can be verified: {why}.",
            "Give `--results` a folder that `studylang run` or `studylang simulate` wrote, with all its files."
        );

    private static Diagnostic Error(string code, string file, string message, string remedy) =>
        new(code, Severity.Error, new DataPlace(file), message, remedy);
}
