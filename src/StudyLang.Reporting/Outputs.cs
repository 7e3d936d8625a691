using System.Text;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Files;
using StudyLang.Reporting.Page;

namespace StudyLang.Reporting;

internal sealed record OutputFile(string Name, byte[] Content);

/// <summary>The files of an output folder, made in memory.</summary>
internal static class Outputs
{
    public static Items<OutputFile> For(Protocol protocol, StudyResults results, RunRecord run) =>
    [
        new("report.html", Encoding.UTF8.GetBytes(ReportPage.Render(new Report(protocol, results, run)))),
        new("estimates.csv", EstimatesCsv.Write(results)),
        new("results.json", ResultsJson.Write(protocol, results)),
        new("manifest.json", ManifestJson.Write(results, run)),
    ];

    /// <summary>Does the work that needs no results, so that another thread can do it while the study runs. Calling it is optional.</summary>
    public static void Prepare() => Templates.ParseAll();
}
