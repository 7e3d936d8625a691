using System.Globalization;
using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>What it takes to repeat the run: the study's text, the version, the seed and the hashes.</summary>
internal static class ProvenanceSection
{
    public static ScriptObject Build(StudyPlan plan, Items<TableSummary> tables, RunRecord run)
    {
        var time = run.Time.UtcDateTime.ToString("d MMMM yyyy 'at' HH:mm 'UTC'", CultureInfo.InvariantCulture);
        return new()
        {
            ["version"] = run.Version,
            ["time"] = time,
            ["study_text"] = run.StudyText.ReplaceLineEndings("\n").TrimStart('\ufeff').TrimEnd(),
            ["facts"] = Model.List([
                Model.Fact("Program", [$"StudyLang {run.Version}"]),
                Model.Fact("Run", [$"{time}, on {run.Machine}"]),
                Model.Fact("Seed", [plan.Header.Seed?.ToString(CultureInfo.InvariantCulture) ?? "None: nothing in this study is random."]),
                Model.Fact("Study", [Code(run.StudyFile), Hash(run.StudySha256), .. Fingerprint(run)]),
                .. tables.Select(table => Model.Fact("Data", Table(table))),
                Model.Fact(
                    "Overrides",
                    run.Overrides.Count == 0 ? ["None: the study ran as written."] : run.Overrides.Select(text => (Markup)text)
                ),
            ]),
        };
    }

    private static IEnumerable<Markup> Table(TableSummary table)
    {
        yield return Html($"{Code(table.Name)} from {Code(table.File)}, {Counts.Of(table.Rows, "rows")}");
        yield return Hash(table.Sha256);
        if (table.Detected.Count > 0)
            yield return $"Detected: {string.Join("; ", table.Detected)}.";
    }

    private static Markup[] Fingerprint(RunRecord run) => run.Fingerprint is { } digits ? [Html($"Fingerprint {Code(digits)}")] : [];

    private static Markup Hash(string digits) => Html($"SHA-256 {Code(digits)}");
}
