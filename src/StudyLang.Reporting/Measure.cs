using StudyLang.Plan;

namespace StudyLang.Reporting;

/// <summary>What an estimator's ratio is a ratio of.</summary>
internal static class Measure
{
    public static string Of(EstimatorPlan estimator) =>
        (estimator.Method, estimator.Design.Sampling) switch
        {
            (CoxMethod, _) => "hazard ratio",
            (PoissonMethod or ConditionalPoissonMethod or KnownPrevalenceMethod or TwoStepMethod, _) or (_, CaseBaseSampling) =>
                "rate ratio",

            // Controls from risk sets give a rate ratio only while each is compared with its own case.
            (LogisticMethod { InterceptPerSet: false }, _) => "odds ratio",
            (_, NestedCaseControlSampling or SelfMatchedSampling) => "rate ratio",
            _ => "odds ratio",
        };
}
