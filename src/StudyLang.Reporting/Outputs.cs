using System.Text;
using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Disclosure;
using StudyLang.Reporting.Files;
using StudyLang.Reporting.Page;

namespace StudyLang.Reporting;

internal sealed record OutputFile(string Name, byte[] Content);

/// <summary>The files of an output folder, made in memory.</summary>
internal static class Outputs
{
    /// <param name="results">As the engine gave them. They are suppressed here, where the study asks for it.</param>
    /// <exception cref="RefusedException">The user's template failed.</exception>
    public static Items<OutputFile> For(Protocol protocol, StudyResults results, RunRecord run)
    {
        var shown = Shown(protocol, results);
        var json = ResultsJson.Write(protocol, shown, run.Registration);
        return
        [
            Page(ReportPage.Of(new Report(shown, run) { SuppressBelow = protocol.Main.Report.SuppressBelow }), "report", json, run),
            new("estimates.csv", EstimatesCsv.Write(shown, run.Registration)),
            new("results.json", json),
            new("manifest.json", ManifestJson.Write(shown.Tables, results.Scenarios, run)),
        ];
    }

    /// <summary>A simulation's files. No one in them is real, so no count is hidden.</summary>
    /// <exception cref="RefusedException">The user's template failed.</exception>
    public static Items<OutputFile> For(Protocol simulated, SimulationResults results, RunRecord run)
    {
        var json = SimulationJson.Write(simulated, results, run.Registration);
        return
        [
            Page(ReportPage.Of(new SimulationReport(results, run)), "simulation", json, run),
            new("performance.csv", PerformanceCsv.Write(results, run.Registration)),
            new("results.json", json),
            new("manifest.json", ManifestJson.Write([], results.Scenarios.Select(own => own.Example).OfType<ScenarioResults>(), run)),
        ];
    }

    /// <summary>Each replicate's estimates. The file is large, so it is written only where it is asked for.</summary>
    public static OutputFile Replicates(SimulationResults results) => new("replicates.csv", PerformanceCsv.WriteReplicates(results));

    /// <summary>
    /// The results as they may be shown to anyone, in the terminal too. <see cref="Figures.Count"/> prints a hidden count.
    /// </summary>
    public static StudyResults Shown(Protocol protocol, StudyResults results) =>
        Suppression.Apply(results, protocol.Main.Report.SuppressBelow);

    private static OutputFile Page(ScriptObject model, string standard, byte[] results, RunRecord run) =>
        new(
            "report.html",
            Encoding.UTF8.GetBytes(
                run.Template?.Render(model, results, TimeSpan.FromSeconds(Limits.TemplateSeconds))
                    ?? HtmlContext.Render(Templates.Named(standard), model)
            )
        );
}
