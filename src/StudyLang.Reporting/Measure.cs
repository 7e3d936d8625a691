using StudyLang.Plan;

namespace StudyLang.Reporting;

/// <summary>What an estimator's ratio is a ratio of.</summary>
internal static class Measure
{
    public static string Of(EstimatorPlan estimator) => estimator.Method switch
    {
        CoxMethod => "hazard ratio",
        PoissonMethod => "rate ratio",

        // Controls from risk sets give a rate ratio only while each is compared with its own case.
        LogisticMethod { InterceptPerSet: false } => "odds ratio",
        _ => estimator.Design.Sampling is NestedCaseControlSampling ? "rate ratio" : "odds ratio",
    };
}
