using StudyLang.Plan;

namespace StudyLang.Cli;

/// <summary>The command line is wrong, whatever the study and its data are like.</summary>
internal sealed class UsageException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic { get; } = diagnostic;
}
