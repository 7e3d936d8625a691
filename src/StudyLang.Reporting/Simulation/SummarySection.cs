using Scriban.Runtime;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Sections;
using static StudyLang.Reporting.Markup;
using static StudyLang.Reporting.Simulation.MeasureWording;

namespace StudyLang.Reporting.Simulation;

/// <summary>How the first estimator did, in words; and what casts doubt on any measure.</summary>
internal static class SummarySection
{
    private const int MostWarnings = 12;

    public static ScriptObject Build(SimulationReport report)
    {
        var judged = report.Judged.ToList();
        var own = judged.FindAll(row => row.Estimator == judged[0].Estimator);
        var first = own.Find(row => !double.IsNaN(row.Term.Truth)) ?? own.FirstOrDefault();
        var rows = own.FindAll(row => row.Term.Term == first!.Term.Term);
        return new()
        {
            ["sentence"] = first is null ? "The study names no estimator, so there is nothing to measure." : Lead(report, rows),
            ["basis"] = first is null ? null : Join(" ", new[] { Basis(report, rows), PublishedSection.Verdict(report) }.OfType<Markup>()),
            ["forest"] = null,
        };
    }

    public static ScriptObject? Warnings(SimulationReport report)
    {
        var failing = report.Judged.Where(row => row.Term.Failed > 0).GroupBy(row => row.Estimator).ToList();
        List<ScriptObject> items = [.. WarningsSection.Of(report.Run), .. failing.Take(MostWarnings).Select(Failures)];
        if (failing.Count > MostWarnings)
            items.Add(
                WarningsSection.Item(
                    "Others",
                    $"{Figures.Count(failing.Count - MostWarnings)} more estimators failed at times: see performance.csv."
                )
            );
        return items.Count == 0 ? null : new() { ["items"] = Model.List(items) };

        ScriptObject Failures(IGrouping<string, PerformanceRow> rows)
        {
            var worst = rows.MaxBy(row => row.Term.Failed)!;
            var scenarios = rows.DistinctBy(row => Report.NameOf(row.Scenario)).Count();
            var among = scenarios == 1 ? "" : $", the worst of {Figures.Count(scenarios)} scenarios with failures";
            var where = report.Results.Scenarios.Count == 1 ? "" : $" with {Report.NameOf(worst.Scenario)}{among}";
            return WarningsSection.Item(
                Code(rows.Key),
                Html(
                    $"{Figures.Count(worst.Term.Failed)} of {Figures.Count(worst.Term.Replicates)} replicates gave no finite estimate of "
                        + $"{Code(worst.Term.Term)}{where}. Its measures describe the other replicates."
                )
            );
        }
    }

    private static Markup Lead(SimulationReport report, List<PerformanceRow> rows)
    {
        var (estimator, term) = (Code(rows[0].Estimator), Code(rows[0].Term.Term));
        if (rows.TrueForAll(row => row.Term.Failed == row.Term.Replicates))
            return Html($"{estimator} gave <strong>no finite estimate</strong> of {term} in any replicate.");

        var effects = rows.FindAll(row => row.Term.Truth != 0);
        var nulls = rows.FindAll(row => row.Term.Truth == 0);
        Markup?[] sentences =
        [
            Range(effects, PowerWithFailures) is { } power
                ? Html($"{estimator} had a power of {power} to detect an effect of {term}.")
                : null,
            Range(nulls, PowerWithFailures) is { } size
                ? Html(
                    $"With no effect, {(effects.Count == 0 ? Html($"{estimator} found one of {term}") : "it found one")} in {size} of "
                        + $"replicates."
                )
                : null,
            Range(rows, Coverage) is { } coverage
                ? Html($"Its {report.Level} limits covered the truth in {coverage}, and the bias of the log ratio was {Range(rows, Bias)}.")
                : null,
        ];
        return Join(" ", sentences.OfType<Markup>());
    }

    private static Markup Basis(SimulationReport report, List<PerformanceRow> rows)
    {
        var error = rows.SelectMany(row => new[] { row.Term[Coverage].Mcse, row.Term[PowerWithFailures].Mcse })
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Max();
        var scenarios = rows.Count == 1 ? "" : $" in each of {Figures.Count(rows.Count)} scenarios, over which the ranges run";
        return $"This is the study’s {(report.Plan.Estimators.Count == 1 ? "only" : "first")} estimator, on "
            + $"{Figures.Count(rows[0].Term.Replicates)} replicates{scenarios}. Power counts a failed replicate as a miss. "
            + (
                error > 0
                    ? $"The Monte Carlo standard error of these shares is at most {Figures.Fixed(100 * error, 1)} percentage points."
                    : ""
            );
    }

    private static Markup? Range(List<PerformanceRow> rows, string measure)
    {
        var terms = rows.Select(row => row.Term)
            .Where(term => double.IsFinite(term[measure].Value))
            .OrderBy(term => term[measure].Value)
            .ToList();
        if (terms.Count == 0)
            return null;
        var (low, high) = (Text(terms[0], measure, terms[0][measure].Value), Text(terms[^1], measure, terms[^1][measure].Value));
        return Html($"<strong>{(low == high ? low : $"{low} to {high}")}</strong>");
    }
}
