using System.Globalization;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine;

/// <summary>Every warning and note that the engine adds to its results.</summary>
internal static partial class Findings
{
    private const string AddFirth = "Add `penalty: firth, interval: profile` for a finite estimate with less bias.";

    public static Finding NoCases() =>
        Warning("SL5001", $"There is no case to analyse, so nothing can be estimated.", "The flow diagram shows where they left.");

    public static Finding Separated(List<string> terms, Method method) =>
        Warning(
            "SL5002",
            $"The data are separated for {Names(terms)}: the likelihood rises without end, as when all or none of the informative cases are exposed. There is no finite estimate, and any other term is given at that limit.",
            method switch
            {
                ConditionalLogisticMethod or LogisticMethod => AddFirth,
                MantelHaenszelMethod => "A logistic model with `penalty: firth` gives a finite estimate.",
                _ => "Join levels that have no events, or sample the cohort and use conditional_logistic with `penalty: firth`.",
            }
        );

    public static Finding NotConverged(List<string> terms) =>
        Warning("SL5003", $"The fit did not converge for {Names(terms)}, so no number is given.", "Try a model with fewer terms.");

    public static Finding NotEstimable(List<string> terms) =>
        Warning(
            "SL5004",
            $"{Names(terms)} cannot be estimated: it does not vary among those who are compared, is never compared with its reference, or repeats other terms.",
            "Check that it is no matching factor, and that each level occurs."
        );

    public static Finding Aliased(string term, List<string> exposures) =>
        Warning(
            "SL5005",
            $"{term} cannot be told apart from {Names(exposures)} in these data, so the estimate for the latter is not adjusted for it.",
            "Remove one of them, and read the estimate as their joint effect."
        );

    public static Finding NoLimits(List<string> terms, Method method) =>
        Warning(
            "SL5006",
            $"A confidence limit of {Names(terms)} could not be worked out, and is not shown.",
            method is MantelHaenszelMethod ? "The default variance always exists." : "Try `interval: wald`, or a bootstrap."
        );

    public static Finding SparseData(int cases, int controls) =>
        Warning(
            "SL5007",
            $"With {Count(cases)} cases and {Count(controls)} controls, sparse-data bias may move the estimate away from no effect (Cheung et al. 2019).",
            "Firth's penalty removes most of it: add `penalty: firth, interval: profile`."
        );

    public static Finding FewCasesPerCoefficient(int cases, int coefficients, bool canPenalise) =>
        Warning(
            "SL5008",
            $"There are few cases for the number of coefficients ({Count(cases)} for {coefficients}), so sparse-data bias is likely and the limits may be too narrow.",
            canPenalise ? AddFirth : "Consider fewer terms."
        );

    public static Finding PairsPastMidpoint() =>
        Warning(
            "SL5009",
            $"Some pairs differ so much that their intercepts, fixed at the midpoint by convention, no longer maximise the penalised likelihood.",
            "Prefer conditional_logistic with `penalty: firth`."
        );

    public static Finding LeftOut(int cases, int drawn) =>
        Warning(
            "SL5010",
            $"Rows that lack a model term were left out, and with them {Count(cases)} of {Count(drawn)} cases.",
            "The estimate assumes that, given the terms, a value is as likely to be missing for a case as for a control."
        );

    public static Finding CasesWithoutControls(int cases, int drawn) =>
        Warning(
            "SL5011",
            $"No control could be matched to {Count(cases)} of {Count(drawn)} cases, which are left out.",
            "Looser matching would keep more of them."
        );

    public static Finding FewerCasesThanAsked(int cases, int asked) =>
        Note("SL5012", $"A subset of {asked} cases was asked for; all {Count(cases)} that there are were taken.");

    public static Finding OnTheDay(ExposurePlan exposure, Expression anchor, string level, int cases, bool wholeDays) =>
        Note(
            "SL5013",
            $"Cases {(wholeDays ? "on the day" : "at the very time")} of `{anchor.ToText()}`: {Count(cases)}. They count as `{exposure.Name}[{level}]`."
        );

    public static Finding NoneOnTheDay(ExposurePlan exposure, Expression anchor) =>
        Note("SL5013", $"No case fell on the day of `{anchor.ToText()}`, from which a window of {exposure.Name} is measured.");

    public static Finding EmptyWindows(ExposurePlan exposure, ExposureWindow window, int rows) =>
        Note("SL5014", $"Rows in which window {window.Level} of {exposure.Name} ends before it starts, and so never opens: {Count(rows)}.");

    public static Finding CutsFromData(Term term, string word, double[] cuts, StudyType type) =>
        Note("SL5015", $"The {word} of {term.Name} fall at {string.Join(", ", cuts.Select(cut => Rounded(cut, type)))}.");

    public static Finding PolynomialCentre(PolynomialTerm term, double centre) =>
        Note(
            "SL5016",
            $"{term.Name} takes powers of {term.Of.Name} less {Rounded(centre, term.Of.Value.Type)}{(term.Of.Value.Type.IsTime ? ", in years" : "")}."
        );

    public static Finding ReplicatesFailed(string term, int failed, int replicates) =>
        Warning("SL5017", $"{failed} of {replicates} bootstrap replicates gave no estimate of {term}, and are left out of its limits.", "");

    public static Finding ReplicatesSeparated(string term, int separated, int replicates) =>
        Warning(
            "SL5018",
            $"{separated} of {replicates} bootstrap replicates were separated for {term}. They enter percentiles as infinite, and are left out of the standard error.",
            "With `penalty: firth`, a logistic model's replicates are all finite."
        );

    public static Finding NoBootstrapLimits(string term, BootstrapInterval interval) =>
        Warning(
            "SL5019",
            $"No bootstrap limits are given for {term}: more than 2.5% of the replicates failed{interval switch
        {
            BootstrapInterval.Percentile => "",
            BootstrapInterval.Normal => " or were separated",
            _ => ", or the BCa correction does not exist for these data",
        }}.",
            "Use the model's own limits."
        );

    private static Finding Warning(string code, FindingText text, string advice) =>
        new(code, IsWarning: true, text.Pattern, text.Counts, advice);

    private static Finding Note(string code, FindingText text) => new(code, IsWarning: false, text.Pattern, text.Counts, "");

    private static FindingText.Counted Count(int count) => new(count);

    private static string Names(List<string> names) => names.Count == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";

    private static string Rounded(double value, StudyType type) =>
        ExpressionText.ValueText(
            type.Kind == TypeKind.Date
                ? value
                : double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
            type
        );
}
