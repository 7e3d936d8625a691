using static StudyLang.Language.SignatureKind;

namespace StudyLang.Language;

internal static partial class Catalogue
{
    private static Signature[] Designs()
    {
        Signature Kind(string name, string help, params Parameter[] own) =>
            new(Design, name, help, [.. own, new("outcome", "an outcome", "Which outcome, where there are several.")]);

        return
        [
            Kind("cohort", "Everyone, over all follow-up."),
            Kind(
                "nested_case_control",
                "For each case, controls from those at risk at its `t`.",
                Needed("controls", "a whole number", "How many for each case."),
                new("match", "a list of values", "Controls share these with their case, at its `t`."),
                new("within", "a list of calipers", "Controls lie near their case in these."),
                new("cases", "a whole number", "The size of a random subset of cases."),
                new("replace", "true or false", "Whether one set may hold a control twice; false unless given.")),
            Kind(
                "matched_case_control",
                "Sets that were drawn already, with any number of cases each.",
                Needed("set", "a value", "What the rows of one set share."),
                new("controls", "a whole number", "Keeps a random subset of each set's controls.")),
            Kind("case_control", "Unmatched rows of cases and controls."),
        ];
    }

    private static Signature[] Estimators()
    {
        Signature Kind(string name, string help, Items<string> designs, params Parameter[] own) => new(Estimator, name, help,
        [
            First("exposure", "a term or a list of terms", "What the effect is sought of."),
            .. own,
            new("subgroups", "a list of flags or categories", "Adds the effect in each level, with a test of interaction."),
        ]) { Designs = designs };

        Parameter adjust = new("adjust", "a list of terms", "Fitted, and reported apart.");
        Parameter strata = new("strata", "a list of values", "Compares only those who share these.");
        var penalty = Option("penalty", ["none", "firth"], "Firth's penalty removes most sparse-data bias, and is finite under separation.");
        var interval = Option("interval", ["wald", "profile"], "The kind of limits.");
        Items<string> sets = ["nested_case_control", "matched_case_control"];
        Items<string> samples = [.. sets, "case_control"];
        return
        [
            Kind("conditional_logistic", "Conditional logistic regression, exact for any number of cases in a set.", sets,
                adjust, penalty, interval, Option("variance", ["information", "sandwich"], "With Firth's penalty, the sandwich uses the penalised curvature.")),
            Kind("logistic", "Logistic regression. Any matches are broken.", samples,
                adjust, penalty, interval, Option("intercepts", ["one", "per_set"], "One intercept, or one for each matched set.")),
            Kind("mantel_haenszel", "The Mantel-Haenszel odds ratio of an exposure with two levels.", samples,
                strata, Option("variance", ["robins_breslow_greenland", "test_based"], "The test-based variance is too small far from the null.")),
            Kind("cox", "Cox regression on the time scale `t`.", ["cohort"],
                adjust, strata, Option("ties", ["efron", "breslow"], "How events at one time are handled.")),
            Kind("poisson", "Poisson regression of rates, with time split wherever a term changes.", ["cohort"], adjust),
        ];
    }
}
