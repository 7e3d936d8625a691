using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Models;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Estimators;

/// <summary>
/// Sets the fully vaccinated against the recently vaccinated, who have no protection yet but share their risk and their readiness
/// to be tested (Hitchings et al. 2022). All three ratios come from one model.
/// </summary>
internal sealed class CorrectedEffectiveness : IModel
{
    private readonly Regression regression;
    private readonly CorrectedEffectivenessMethod method;
    private readonly double confidence;
    private readonly int recent,
        full;

    public CorrectedEffectiveness(ModelRequest request, CorrectedEffectivenessMethod method)
    {
        (this.method, confidence) = (method, request.Confidence);
        regression = Regression.Of(
            request.Estimator,
            method.Strata.Count == 0
                ? SampleFitters.Logistic(request, new(Firth: false, Profile: false, InterceptPerSet: false))
                : SampleFitters.WithinStrata(request, method.Strata)
        );
        var levels = ((ValueTerm)request.Estimator.Exposure[0]).Value.Type.Levels!;
        (recent, full) = (levels.IndexOf(method.Recent) - 1, levels.IndexOf(method.Full) - 1);
    }

    public EstimatorResults Fit()
    {
        var fit = regression.FitAll();
        var results = regression.Describe(fit);
        var corrected = Difference(fit).AsTerm(CorrectedEffectivenessMethod.Corrected, TermRole.Exposure, results.Cases) with
        {
            Reference = method.Recent,
        };
        return results with
        {
            Terms =
            [
                results.Terms[recent] with
                {
                    Term = CorrectedEffectivenessMethod.BiasIndicator,
                },
                results.Terms[full] with
                {
                    Term = CorrectedEffectivenessMethod.Conventional,
                },
                corrected,
                .. Others(results.Terms),
            ],
        };
    }

    public double[] Refit(int[] copies)
    {
        var estimates = regression.Refit(copies);
        return [estimates[recent], estimates[full], estimates[full] - estimates[recent], .. Others(estimates)];
    }

    private IEnumerable<T> Others<T>(IEnumerable<T> columns) => columns.Where((_, index) => index != recent && index != full);

    private Coefficient Difference(ModelFit fit)
    {
        var (a, b, v) = (fit.Coefficients[full], fit.Coefficients[recent], fit.Covariance);
        var difference = a.Estimate - b.Estimate;
        return double.IsFinite(difference)
                ? Coefficient.Wald(difference, Math.Sqrt(v[full, full] + v[recent, recent] - (2 * v[full, recent])), confidence)
            : double.IsInfinity(difference) ? Coefficient.Failed(FitStatus.Separated, difference)
            : Coefficient.Failed(a.Status == FitStatus.NotConverged ? a.Status : FitStatus.NotEstimable);
    }
}
