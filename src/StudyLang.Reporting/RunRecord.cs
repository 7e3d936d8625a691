using StudyLang.Plan;

namespace StudyLang.Reporting;

/// <summary>What varies from run to run. It reaches the report and the manifest, and never the files of results.</summary>
/// <param name="Overrides">A sentence for each setting that the command line overrode.</param>
/// <param name="Warnings">The compiler's warnings, as sentences.</param>
internal sealed record RunRecord(
    string Version,
    DateTimeOffset Time,
    string Machine,
    string StudyFile,
    string StudyText,
    string StudySha256,
    Items<string> Overrides,
    Items<string> Warnings)
{
    /// <summary>Where present, it makes report.html in place of the standard template.</summary>
    public UserTemplate? Template { get; init; }
}
