namespace StudyLang.Cli;

internal enum ExitCode
{
    /// <summary>The command did its work, even if an estimator found no estimate.</summary>
    Done = 0,

    /// <summary>The study, its data or the output folder was refused.</summary>
    Refused = 1,
    WrongUsage = 2,

    /// <summary><c>verify</c> found a difference.</summary>
    Differs = 3,

    /// <summary>What shells report for Ctrl-C.</summary>
    Interrupted = 130,
}
