using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Models;

/// <summary>Decides what a reader must be told about a fit.</summary>
internal static class FitFindings
{
    /// <summary>
    /// Cheung et al. (2019) found a bias of a tenth or more with 50 cases and one or two controls each, and half of that with 100.
    /// </summary>
    private const int FewCases = 100;

    /// <summary>Below this many cases for each coefficient, bias and poor coverage are common (Vittinghoff and McCulloch 2007).</summary>
    private const int CasesPerCoefficient = 5;

    /// <summary>Why terms have no estimate.</summary>
    public static IEnumerable<Finding> OfTerms(EstimatorPlan estimator, Items<TermEstimate> terms, int cases)
    {
        if (cases == 0)
        {
            yield return Findings.NoCases();
            yield break;
        }

        foreach (var failed in terms.Where(term => term.Status != TermStatus.Ok).GroupBy(term => term.Status))
        {
            var names = failed.Select(term => term.Term).ToList();
            yield return failed.Key switch
            {
                TermStatus.Separated => Findings.Separated(names, estimator.Method),
                TermStatus.NotConverged => Findings.NotConverged(names),
                _ => Findings.NotEstimable(names),
            };
        }

        var unlimited = terms.Where(term => term.Status == TermStatus.Ok && (double.IsNaN(term.Lower) || double.IsNaN(term.Upper)));
        if (unlimited.Select(term => term.Term).ToList() is [_, ..] lacking)
            yield return Findings.NoLimits(lacking, estimator.Method);
    }

    public static IEnumerable<Finding> OfSampleSize(EstimatorPlan estimator, Items<TermEstimate> terms, int cases, int controls)
    {
        var fitted = terms.Count(term => term.Status == TermStatus.Ok);
        if (fitted == 0 || estimator.Method is ConditionalLogisticMethod { Firth: true } or LogisticMethod { Firth: true })
            yield break;

        var isLogistic = estimator.Method is ConditionalLogisticMethod or LogisticMethod;
        if (isLogistic && cases < FewCases && controls < 2.5 * cases)
            yield return Findings.SparseData(cases, controls);
        else if (cases < CasesPerCoefficient * fitted)
            yield return Findings.FewCasesPerCoefficient(cases, fitted, isLogistic);
    }
}
