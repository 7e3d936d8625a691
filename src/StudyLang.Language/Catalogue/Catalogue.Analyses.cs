using static StudyLang.Language.SignatureKind;

namespace StudyLang.Language;

internal static partial class Catalogue
{
    private static Signature[] Designs()
    {
        Signature Kind(string name, string help, params Parameter[] own) =>
            new(Design, name, help, [.. own, new("outcome", Takes.Outcome, "Which outcome, where there are several.")]);

        return
        [
            Kind("cohort", "Everyone, over all follow-up."),
            Kind(
                "nested_case_control",
                "For each case, controls from those at risk at its `t`.",
                Needed("controls", "a whole number", "How many for each case."),
                new("match", "a list of values", "Controls share these with their case, at its `t`."),
                new("within", Takes.Calipers, "Controls lie near their case in these."),
                new("cases", "a whole number", "The size of a random subset of cases."),
                new("replace", Takes.TrueOrFalse, "Whether one set may hold a control twice; false unless given.")
            ),
            Kind(
                "matched_case_control",
                "Sets that were drawn already, with any number of cases each.",
                Needed("set", "a value", "What the rows of one set share."),
                new("controls", "a whole number", "Keeps a random subset of each set's controls.")
            ),
            Kind("case_control", "Unmatched rows of cases and controls."),
            Kind("case_only", "Every row is a case."),
            Kind(
                "case_cohort",
                "The cases and a simple random subcohort. It takes `size:` or `members:`.",
                new("size", "a whole number", "How many people to draw."),
                new("members", "a condition", "Marks a subcohort that was drawn already."),
                new("cohort_size", "a whole number", "The size of the whole cohort, where the file holds only cases and members.")
            ),
            Kind(
                "case_base",
                "The cases, and person-moments from all time at risk.",
                Needed("moments", "a whole number", "How many for each case.")
            ),
            Kind(
                "self_matched",
                "Person-moments from each case's own follow-up, by a Poisson process.",
                Needed("moments", "a whole number", "The expected number for each case."),
                Option(
                    "intensity",
                    ["uniform", "informative"],
                    "Informative sampling follows the baseline rate, and favours exposed time."
                ),
                new("exposure", Takes.Exposure, "The one whose windows are favoured, where there are several.")
            ),
            Kind("case_series", "Each case's whole follow-up: the self-controlled case series."),
            Kind(
                "test_negative",
                "Rows are tests, and `when` marks the positive ones.",
                Option(
                    "keep",
                    ["all", "first", "first_positive"],
                    "Which of a person's tests. With no positive one, `first_positive` keeps their first."
                )
            ),
        ];
    }

    private static Signature[] Estimators()
    {
        Signature Kind(string name, string help, Items<string> designs, params Parameter[] own) =>
            new(
                Estimator,
                name,
                help,
                [
                    First("exposure", "a term or a list of terms", "What the effect is sought of."),
                    .. own,
                    new("subgroups", "a list of flags or categories", "Adds the effect in each level, with a test of interaction."),
                ]
            )
            {
                Designs = designs,
            };

        Parameter adjust = new("adjust", "a list of terms", "Fitted, and reported apart.");
        Parameter strata = new("strata", "a list of values", "Compares only those who share these.");
        var penalty = Option(
            "penalty",
            ["none", "firth"],
            "Firth's penalty removes most sparse-data bias, and is finite under separation."
        );
        var interval = Option("interval", ["wald", "profile"], "The kind of limits.");
        Items<string> sets = ["nested_case_control", "matched_case_control", "self_matched"];
        Items<string> samples = [.. sets, "case_control", "case_base", "test_negative"];
        Parameter by = new("by", "a list of values", "The prevalence is taken within each of their combinations.");
        var method = Option("method", ["likelihood", "mantel_haenszel"], "The estimating equation.");
        return
        [
            Kind(
                "conditional_logistic",
                "Conditional logistic regression, exact for any number of cases in a set.",
                sets,
                adjust,
                penalty,
                interval,
                Option("variance", ["information", "sandwich"], "With Firth's penalty, the sandwich uses the penalised curvature.")
            ),
            Kind(
                "logistic",
                "Logistic regression. Any matches are broken.",
                samples,
                adjust,
                penalty,
                interval,
                Option("intercepts", ["one", "per_set"], "One intercept, or one for each matched set.")
            ),
            Kind(
                "mantel_haenszel",
                "The Mantel-Haenszel odds ratio of an exposure with two levels.",
                samples,
                strata,
                Option("variance", ["robins_breslow_greenland", "test_based"], "The test-based variance is too small far from the null.")
            ),
            Kind(
                "cox",
                "Cox regression on the time scale `t`.",
                ["cohort", "case_cohort"],
                adjust,
                strata,
                Option("ties", ["efron", "breslow"], "How events at one time are handled."),
                Option("method", ["prentice", "self_prentice", "lin_ying"], "The estimator on a subcohort.")
            ),
            Kind("poisson", "Poisson regression of rates, with time split wherever a term changes.", ["cohort"], adjust),
            Kind(
                "conditional_poisson",
                "Poisson regression within each case, with time split wherever a term changes.",
                ["case_series"],
                adjust
            ),
            Kind(
                "known_prevalence",
                "The rate ratio from each case's exposure, and the prevalence of exposure at its moment.",
                ["cohort", "case_only"],
                new("prevalence", "a number", "For cases alone: the exposed share of the population at each one's moment."),
                by,
                method
            ),
            Kind(
                "two_step",
                "The same, with the prevalence estimated from the doses of pooled controls or a subcohort.",
                ["nested_case_control", "matched_case_control", "case_cohort"],
                new("prevalence", Takes.Prevalence, "`empirical` unless given."),
                by,
                method,
                new("history", "`complete`, or a time", "On sets drawn already: up to when each row's doses are known.")
            ),
            Kind(
                "corrected_effectiveness",
                "Vaccine effectiveness, with the recently vaccinated as a check on bias and as its correction.",
                ["test_negative"],
                Needed("recent", Takes.Level, "The window in which there is no protection yet."),
                Needed("full", Takes.Level, "The window of full protection."),
                adjust,
                strata
            ),
        ];
    }

    private static Signature[] PrevalenceModels()
    {
        Parameter terms = new("terms", "a list of terms", "What the dose depends on.") { Positional = true };
        return
        [
            new(Prevalence, "empirical", "The doses' own distribution; under censoring, Kaplan and Meier's.", []),
            new(
                Prevalence,
                "gamma",
                "A share is vaccinated, at a time that has a gamma distribution.",
                [Needed("origin", "a constant time", "The `t` after which doses start.")]
            ),
            new(
                Prevalence,
                "logistic_cox",
                "Logistic regression for whether, and Cox regression for when. It needs complete histories.",
                [terms]
            ),
            new(Prevalence, "cox", "One Cox model of the time of the dose, which allows for censoring.", [terms]),
        ];
    }
}
