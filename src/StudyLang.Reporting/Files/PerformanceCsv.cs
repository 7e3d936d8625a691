using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Plan.Registration;

namespace StudyLang.Reporting.Files;

/// <summary>
/// performance.csv, with a row for each term of each estimator in each scenario; and replicates.csv, with one for each replicate too.
/// </summary>
internal static class PerformanceCsv
{
    private static readonly string[] Measures =
    [
        "mean_cases",
        "mean",
        "sd",
        "mean_se",
        "sd_se",
        "mean_se_naive",
        "sd_se_naive",
        "se_ratio",
        "bias",
        "relative_bias",
        "rmse",
        "coverage",
        "power",
        "power_with_failures",
    ];

    public static byte[] Write(SimulationResults results, Verdict? verdict) =>
        Table(
            results,
            ["truth", "replicates", "failed", .. Measures, .. Measures.Select(measure => $"{measure}_mcse"), "role", "registration"],
            (scenario, estimator, term) =>
                [
                    [
                        CsvText.Number(term.Truth),
                        CsvText.Number(term.Replicates),
                        CsvText.Number(term.Failed),
                        .. Measures.Select(measure => CsvText.Number(term[measure].Value)),
                        .. Measures.Select(measure => CsvText.Number(term[measure].Mcse)),
                        Keywords.Of(term.Role),
                        verdict?.Word(scenario, estimator) ?? "",
                    ],
                ]
        );

    public static byte[] WriteReplicates(SimulationResults results) =>
        Table(results, ["replicate", "status", "estimate", "se", "se_naive", "lower", "upper", "cases"], (_, _, term) =>
            term.Estimates.Select(
                (one, index) =>
                    (string[])
                        [
                            CsvText.Number(index + 1),
                            Keywords.Of(one.Status),
                            CsvText.Number(Figures.Reported(one.Status, one.Estimate)),
                            CsvText.Number(one.Se),
                            CsvText.Number(one.SeNaive),
                            CsvText.Number(one.Lower),
                            CsvText.Number(one.Upper),
                            CsvText.Number(one.Cases),
                        ]
            )
        );

    private static byte[] Table(
        SimulationResults results,
        string[] header,
        Func<Scenario, EstimatorPlan, TermPerformance, IEnumerable<string[]>> rows
    )
    {
        var opening = new ScenarioColumns([.. results.Scenarios.Select(scenario => scenario.Scenario)]);
        var csv = new CsvText();
        csv.Row([.. opening.Header, "design", "estimator", "term", .. header]);
        foreach (var scenario in results.Scenarios)
        {
            foreach (var (plan, terms) in scenario.Estimators)
            {
                foreach (var term in terms)
                {
                    string[] key =
                    [
                        .. opening.Cells(scenario.Scenario),
                        .. new[] { plan.Design.Name, plan.Label, term.Term }.Select(CsvText.Text),
                    ];
                    foreach (var cells in rows(scenario.Scenario, plan, term))
                        csv.Row(key.Concat(cells));
                }
            }
        }

        return csv.ToBytes();
    }
}
