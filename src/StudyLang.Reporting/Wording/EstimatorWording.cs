using StudyLang.Plan;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Wording;

/// <summary>All that the report says of a kind of estimator.</summary>
/// <param name="Name">As in "estimated by Cox regression".</param>
/// <param name="Brief">For the margin of a plot.</param>
/// <param name="Limits">How its limits are found, as in "Wald limits".</param>
internal sealed partial record EstimatorWording(string Name, string Brief, string Limits, Items<Statement> Methods)
{
    private static readonly Statement Separation = new(
        "Where the likelihood has no finite maximum, the terms concerned are reported as separated, with no finite estimate.",
        Citation.Albert1984
    );

    private static readonly Statement Wald = new("Wald limits and p-values take the log ratio to be normal, with its standard error.");

    /// <summary>What it is stratified by.</summary>
    public Items<Factor> Strata { get; init; } = [];

    /// <summary>What it assumes beyond its design. Each completes "It assumes that".</summary>
    public Items<string> Assumptions { get; init; } = [];

    public static EstimatorWording Of(EstimatorPlan estimator) =>
        estimator.Method switch
        {
            ConditionalLogisticMethod method => ConditionalLogistic(method),
            LogisticMethod method => Logistic(method, estimator.Design.Sampling),
            MantelHaenszelMethod method => MantelHaenszel(method),
            CoxMethod { Subcohort: { } subcohort } method => Subcohort(Cox(method, estimator.Design.Outcome), subcohort),
            CoxMethod method => Cox(method, estimator.Design.Outcome),
            PoissonMethod => Poisson(estimator.Design.Outcome),
            ConditionalPoissonMethod => ConditionalPoisson(),
            KnownPrevalenceMethod method => KnownPrevalence(method),
            TwoStepMethod method => TwoStep(method),
            CorrectedEffectivenessMethod method => CorrectedEffectiveness(method),
            _ => throw new ArgumentOutOfRangeException(nameof(estimator), estimator.Method, "An estimator with no wording."),
        };

    /// <summary>Such as ", stratified by job, adjusted for age and sex". Empty for a crude estimate.</summary>
    public Markup Control(EstimatorPlan estimator) =>
        Html(
            $"{(Strata.Count == 0 ? null : Html($", stratified by {Names(Strata.Select(factor => factor.Name))}"))}"
                + $"{(estimator.Adjust.Count == 0 ? null : Html($", adjusted for {Names(estimator.Adjust.Select(term => term.Name))}"))}"
        );

    private static EstimatorWording ConditionalLogistic(ConditionalLogisticMethod method)
    {
        List<Statement> methods =
        [
            new(
                "Conditional logistic regression compares cases with the controls of their own set, and takes the ratio to be the same in "
                    + "every set. The conditional likelihood is exact for any number of cases in a set.",
                Citation.Breslow1980,
                Citation.Gail1981
            ),
            method.Firth ? Firth(Citation.Heinze2010) : Separation,
            Interval(method.Profile),
        ];
        if (method.Sandwich)
            methods.Add(new("Sandwich standard errors take the matched sets as the independent units."));
        var limits = method is { Sandwich: true, Profile: false } ? "Wald limits from a sandwich variance" : LimitsOf(method.Profile);
        return Penalised(new("conditional logistic regression", "conditional logistic", limits, [.. methods]), method.Firth);
    }

    private static EstimatorWording Logistic(LogisticMethod method, Sampling sampling)
    {
        List<Statement> methods =
        [
            sampling is CaseBaseSampling
                ? new(
                    "Logistic regression of the cases against the base series, with an offset for the sampling intensity, models "
                        + "the log rate.",
                    Citation.Hanley2009
                )
                : new(
                    "Logistic regression models the log odds of being a case. On sampled cases and controls its odds ratios hold for the "
                        + "population, and its intercept, which does not, is not reported.",
                    Citation.Prentice1979
                ),
            method.Firth ? Firth(Citation.Heinze2002) : Separation,
            Interval(method.Profile),
        ];
        var name = "logistic regression";
        if (sampling is TestNegativeSampling { Keep: KeptTests.All })
            methods.Add(new("Where a person has several tests, the variance is clustered by person."));
        if (method.InterceptPerSet)
        {
            name += " with an intercept for each set";
            methods.Add(
                new("An intercept for each set biases an unpenalised ratio away from 1 where sets are small.", Citation.Breslow1980)
            );
        }
        else if (sampling is NestedCaseControlSampling or MatchedCaseControlSampling or SelfMatchedSampling)
        {
            name += " with the matches broken";
            methods.Add(new("With the matches broken, what was matched on is controlled only as far as the model’s terms describe it."));
        }

        return Penalised(new(name, "logistic", LimitsOf(method.Profile), [.. methods]), method.Firth);
    }

    private static EstimatorWording MantelHaenszel(MantelHaenszelMethod method) =>
        new(
            "the Mantel–Haenszel method",
            "Mantel–Haenszel",
            method.TestBased ? "test-based limits" : "Robins–Breslow–Greenland limits",
            [
                new(
                    "The Mantel–Haenszel estimate pools the two-by-two tables of sets or strata, taking them to share one ratio.",
                    Citation.Mantel1959
                ),
                method.TestBased
                    ? new(
                        "Test-based limits come from the Mantel–Haenszel statistic, and are accurate only near a ratio of 1.",
                        Citation.Miettinen1976
                    )
                    : new(
                        "The Robins–Breslow–Greenland variance holds both for many small tables and for a few large ones.",
                        Citation.Robins1986
                    ),
            ]
        )
        {
            Strata = method.Strata,
        };

    private static EstimatorWording Cox(CoxMethod method, OutcomePlan outcome) =>
        new(
            "Cox regression",
            "Cox",
            "Wald limits",
            [
                new(
                    "Cox regression compares each case with all who are at risk at its time, and takes the hazard ratio to be constant over "
                        + "the time scale.",
                    Citation.Cox1972
                ),
                method.Breslow
                    ? new("Tied event times are handled by Breslow’s approximation.", Citation.Breslow1974)
                    : new("Tied event times are handled by Efron’s approximation.", Citation.Efron1977),
                .. Clustering(outcome),
                Separation,
                Wald,
            ]
        )
        {
            Strata = method.Strata,
        };

    private static EstimatorWording Poisson(OutcomePlan outcome) =>
        new(
            "Poisson regression",
            "Poisson",
            "Wald limits",
            [
                new(
                    "Poisson regression models events in person-time, which is split wherever a term changes. It takes the rate to be constant "
                        + "while the terms are.",
                    Citation.Breslow1987
                ),
                .. Clustering(outcome),
                Separation,
                Wald,
            ]
        );

    private static Statement[] Clustering(OutcomePlan outcome) =>
        outcome.Recurrent ? [new("Since a person can have several events, the variance is clustered by person.")] : [];

    private static EstimatorWording Penalised(EstimatorWording plain, bool firth) =>
        firth ? plain with { Name = $"Firth-penalised {plain.Name}", Brief = $"{plain.Brief}, Firth" } : plain;

    private static Statement Firth(Citation application) =>
        new(
            "Firth’s penalty reduces small-sample bias and keeps estimates finite under separation. Standard errors use the unpenalised "
                + "information at the penalised estimate.",
            Citation.Firth1993,
            application
        );

    private static Statement Interval(bool profile) =>
        profile
            ? new(
                "Profile limits invert the likelihood-ratio test, on the penalised likelihood where there is a penalty.",
                Citation.Heinze2002
            )
            : Wald;

    private static string LimitsOf(bool profile) => profile ? "profile-likelihood limits" : "Wald limits";
}
