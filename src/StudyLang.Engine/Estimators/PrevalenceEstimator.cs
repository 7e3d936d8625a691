using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Models;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Estimators;

/// <summary>An estimator that sets each case's exposure against the prevalence of exposure at its moment.</summary>
/// <param name="fit">
/// Given how many times each resampling unit counts, or null for once. It may add a reason why there is no estimate.
/// </param>
internal sealed class PrevalenceEstimator(
    EstimatorPlan estimator,
    AnalysedRows rows,
    ModelColumn exposure,
    Func<int[]?, (PrevalenceFit Fit, Finding? Failure)> fit,
    Items<Finding> findings
) : IModel
{
    /// <summary>The one column of an exposure with two levels.</summary>
    public static ModelColumn ExposureOf(EstimatorPlan estimator, AnalysedRows rows) =>
        new TermColumns(estimator, rows).For(estimator.Exposure, [])[0];

    public EstimatorResults Fit()
    {
        var ((coefficient, seNaive, conflicts), failure) = fit(null);
        var cases = rows.Cases;
        Items<TermEstimate> terms =
        [
            exposure.Estimate(coefficient, cases) with
            {
                SeNaive = estimator.Method is TwoStepMethod ? seNaive : double.NaN,
            },
        ];
        List<Finding> found = failure is not null && cases > 0 ? [failure] : [.. FitFindings.OfTerms(estimator, terms, cases)];
        if (conflicts > 0)
            found.Add(Findings.Conflicts(conflicts, cases));
        if (rows.LostRows)
            found.Add(Findings.LeftOut(rows.DrawnCases - cases, rows.DrawnCases));
        return new(estimator, terms, cases, rows.Flow, [.. found, .. findings]);
    }

    public double[] Refit(int[] copies) => [fit(copies).Fit.Coefficient.Estimate];
}
