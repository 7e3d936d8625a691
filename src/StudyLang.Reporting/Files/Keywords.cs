using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Reporting.Files;

/// <summary>The words that the stored formats promise. They are spelt out, so that renaming a member cannot change a file.</summary>
internal static class Keywords
{
    public static string Of(TermStatus status) =>
        status switch
        {
            TermStatus.Ok => "ok",
            TermStatus.Separated => "separated",
            TermStatus.NotConverged => "not_converged",
            _ => "not_estimable",
        };

    public static string Of(TermRole role) => role == TermRole.Exposure ? "exposure" : "adjustment";

    public static string Of(TermContrast contrast) =>
        contrast switch
        {
            TermContrast.Level => "level",
            TermContrast.PerUnit => "per_unit",
            TermContrast.Interaction => "interaction",
            _ => "basis",
        };

    public static string Of(FlowKind kind) =>
        kind switch
        {
            FlowKind.Total => "total",
            FlowKind.Removed => "removed",
            _ => "noted",
        };

    public static string Of(BootstrapInterval interval) =>
        interval switch
        {
            BootstrapInterval.Percentile => "percentile",
            BootstrapInterval.Bca => "bca",
            _ => "normal",
        };

    public static string Of(TypeKind kind) =>
        kind switch
        {
            TypeKind.Number => "number",
            TypeKind.Flag => "flag",
            TypeKind.Text => "text",
            TypeKind.Category => "category",
            TypeKind.Date => "date",
            TypeKind.Day => "day",
            _ => "duration",
        };

    public static string Of(Sampling sampling) =>
        sampling switch
        {
            CohortSampling => "cohort",
            NestedCaseControlSampling => "nested_case_control",
            MatchedCaseControlSampling => "matched_case_control",
            CaseControlSampling => "case_control",
            CaseOnlySampling => "case_only",
            CaseCohortSampling => "case_cohort",
            CaseBaseSampling => "case_base",
            SelfMatchedSampling => "self_matched",
            CaseSeriesSampling => "case_series",
            TestNegativeSampling => "test_negative",
            _ => throw new ArgumentOutOfRangeException(nameof(sampling), sampling, "A design with no keyword."),
        };

    public static string Of(Method method) =>
        method switch
        {
            ConditionalLogisticMethod => "conditional_logistic",
            LogisticMethod => "logistic",
            MantelHaenszelMethod => "mantel_haenszel",
            CoxMethod => "cox",
            PoissonMethod => "poisson",
            ConditionalPoissonMethod => "conditional_poisson",
            KnownPrevalenceMethod => "known_prevalence",
            TwoStepMethod => "two_step",
            CorrectedEffectivenessMethod => "corrected_effectiveness",
            _ => throw new ArgumentOutOfRangeException(nameof(method), method, "An estimator with no keyword."),
        };
}
