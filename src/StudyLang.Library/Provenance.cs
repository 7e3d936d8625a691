using System.Runtime.InteropServices;
using StudyLang.Data;
using StudyLang.Plan;
using StudyLang.Plan.Registration;
using StudyLang.Reporting;

namespace StudyLang.Library;

/// <summary>What a report says about the run that made it.</summary>
internal static class Provenance
{
    /// <exception cref="RefusedException">The study's template or lock cannot be read.</exception>
    public static RunRecord Record(
        string file,
        string text,
        string sha256,
        Protocol protocol,
        Items<Diagnostic> warnings,
        Items<string> overrides,
        bool simulated
    )
    {
        var template = protocol.Main.Report.Template is { } path ? Path.Combine(Path.GetDirectoryName(file) ?? "", path) : null;
        var verdict = LockFile.Find(file) is { } registered ? new Verdict(registered, protocol, simulated) : null;
        return new(
            typeof(Provenance).Assembly.GetName().Version!.ToString(3),
            TimeProvider.System.GetUtcNow(),
            $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}, {RuntimeInformation.FrameworkDescription}",
            file,
            text,
            sha256,
            overrides,
            [.. warnings.Select(warning => $"{warning.Code}: {warning.Message} {warning.Remedy}".TrimEnd())]
        )
        {
            Template = template is null ? null : UserTemplate.Parse(template, StudyFile.Read(template)),
            Fingerprint = verdict?.Fingerprint ?? CanonicalPlan.Of(protocol).Fingerprint,
            Registration = verdict,
        };
    }
}
