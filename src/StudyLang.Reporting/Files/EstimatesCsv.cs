using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Plan.Registration;
using StudyLang.Reporting.Disclosure;

namespace StudyLang.Reporting.Files;

/// <summary>estimates.csv: one row for each term of each estimator in each scenario.</summary>
internal static class EstimatesCsv
{
    private static readonly string[] Header =
    [
        "design",
        "estimator",
        "term",
        "status",
        "estimate",
        "se",
        "lower",
        "upper",
        "ratio",
        "ratio_lower",
        "ratio_upper",
        "p",
        "se_naive",
        "bootstrap_se",
        "bootstrap_lower",
        "bootstrap_upper",
        "cases",
        "role",
        "registration",
        "margin_of_error",
    ];

    public static byte[] Write(StudyResults results, Verdict? verdict)
    {
        var opening = new ScenarioColumns([.. results.Scenarios.Select(scenario => scenario.Scenario)]);
        var csv = new CsvText();
        csv.Row(opening.Header.Concat(Header));
        foreach (var scenario in results.Scenarios)
        {
            foreach (var estimator in scenario.Estimators)
            {
                var (own, standing) = (scenario.Scenario, verdict?.Word(scenario.Scenario, estimator.Estimator) ?? "");
                foreach (var term in estimator.Terms)
                    csv.Row(opening.Cells(own).Concat(Cells(own, estimator, term, standing)));
            }
        }

        return csv.ToBytes();
    }

    private static string[] Cells(Scenario scenario, EstimatorResults estimator, TermEstimate term, string registration) =>
        [
            CsvText.Text(estimator.Estimator.Design.Name),
            CsvText.Text(estimator.Estimator.Label),
            CsvText.Text(term.Term),
            Keywords.Of(term.Status),
            CsvText.Number(term.Reported()),
            CsvText.Number(term.Se),
            CsvText.Number(term.Lower),
            CsvText.Number(term.Upper),
            CsvText.Number(Math.Exp(term.Reported())),
            CsvText.Number(Math.Exp(term.Lower)),
            CsvText.Number(Math.Exp(term.Upper)),
            CsvText.Number(term.P),
            CsvText.Number(term.SeNaive),
            CsvText.Number(term.Bootstrap?.Se ?? double.NaN),
            CsvText.Number(term.Bootstrap?.Lower ?? double.NaN),
            CsvText.Number(term.Bootstrap?.Upper ?? double.NaN),
            Grain.IsHidden(term.Cases) ? "" : CsvText.Number(term.Cases),
            Keywords.Of(term.Role),
            registration,
            CsvText.Number(term.MarginOfError(scenario.Plan.Header.Confidence)),
        ];
}
