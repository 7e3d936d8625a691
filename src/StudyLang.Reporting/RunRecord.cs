using StudyLang.Plan;
using StudyLang.Plan.Registration;

namespace StudyLang.Reporting;

/// <summary>
/// What varies from run to run. It reaches the report and the manifest. Only the verdict also reaches the files of results.
/// </summary>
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
    Items<string> Warnings
)
{
    /// <summary>Where present, it makes report.html in place of the standard template.</summary>
    public UserTemplate? Template { get; init; }

    /// <summary>Of the study as it was run, with its overrides.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>The options that would repeat the overrides.</summary>
    public Items<string> Options { get; init; } = [];

    /// <summary>Null where no lock lies beside the study.</summary>
    public Verdict? Registration { get; init; }
}
