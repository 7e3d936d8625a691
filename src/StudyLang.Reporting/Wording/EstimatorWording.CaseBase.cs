using StudyLang.Plan;

namespace StudyLang.Reporting.Wording;

// Estimators that use the prevalence of exposure, a case's own time, or the recently vaccinated.
internal sealed partial record EstimatorWording
{
    private static readonly Statement ByPrevalence = new(
        "Each case’s exposure is compared with the prevalence of exposure in the population at that case’s time.",
        Citation.Saarela2015
    );

    private static readonly Statement PrevalenceForm = new(
        "The Mantel–Haenszel form divides the exposed cases, each weighted by the unexposed share, by the unexposed cases, each weighted "
            + "by the exposed share."
    );

    private static EstimatorWording KnownPrevalence(KnownPrevalenceMethod method) =>
        new(
            $"the known-prevalence {(method.MantelHaenszel ? "Mantel–Haenszel method" : "likelihood")}",
            method.MantelHaenszel ? "known prevalence, M–H" : "known prevalence",
            "Wald limits",
            [
                ByPrevalence,
                new(
                    method.Prevalence is null
                        ? "The prevalence is the exposed share of those at risk, so the likelihood is that of Cox regression with Breslow’s ties."
                        : "The prevalence is taken from the data, as known without error."
                ),
                .. method.MantelHaenszel ? [PrevalenceForm] : (Statement[])[],
                Wald,
            ]
        )
        {
            Strata = method.By,
        };

    private static EstimatorWording TwoStep(TwoStepMethod method)
    {
        var terms = string.Join(", ", method.Prevalence.Terms.Select(term => term.Name));
        var (brief, name, model) = method.Prevalence.Kind switch
        {
            PrevalenceKind.Empirical => (
                "empirical",
                "an empirical prevalence",
                "An empirical prevalence comes from the Kaplan–Meier distribution of the time of the dose."
            ),
            PrevalenceKind.Gamma => (
                "gamma",
                $"a gamma prevalence from {method.Prevalence.Origin!.ToText()}",
                "A gamma prevalence takes a share of people to be dosed, at times that follow a gamma distribution from a known origin."
            ),
            PrevalenceKind.LogisticCox => (
                "logistic and Cox",
                $"a prevalence from logistic and Cox models of {terms}",
                "A logistic and Cox prevalence models whether a person is dosed and, among the dosed, when. It does not allow for "
                    + "censoring."
            ),
            _ => (
                "Cox",
                $"a prevalence from a Cox model of {terms}",
                "A Cox prevalence models the time of the dose in everyone, under censoring."
            ),
        };
        return new(
            $"the two-step {(method.MantelHaenszel ? "Mantel–Haenszel " : "")}method with {name}",
            $"two-step, {brief}{(method.MantelHaenszel ? ", M–H" : "")}",
            "Wald limits that allow for estimating the prevalence",
            [
                new(
                    "The two-step method pools the base series to estimate the prevalence of exposure over time, and compares "
                        + "each case’s exposure with it. The standard error adds the variance of the first step, which the naive "
                        + "one leaves out.",
                    Citation.Saarela2015
                ),
                new(model),
                .. method.By.Count == 0
                    ? (Statement[])[]
                    :
                    [
                        new(
                            "With strata, that added variance is divided by the square of the total information, and not of each stratum’s as the "
                                + "paper prints it."
                        ),
                    ],
                .. method.MantelHaenszel ? [PrevalenceForm] : (Statement[])[],
                Wald,
            ]
        )
        {
            Strata = method.By,
            Assumptions =
            [
                "who enters the base series is unrelated to the time of their dose, given the strata and the prevalence model’s terms",
                "the base series’ doses are known beyond the time at which each member was sampled",
                "the base series is small beside the population, and shares few people with the cases",
            ],
        };
    }

    private static EstimatorWording ConditionalPoisson() =>
        new(
            "conditional Poisson regression",
            "conditional Poisson",
            "Wald limits",
            [
                new(
                    "Conditional Poisson regression asks when in a case’s own follow-up the events fell, given their number. Time "
                        + "is split wherever a term changes, and the rate is taken to be constant in between.",
                    Citation.Farrington1995
                ),
                Separation,
                Wald,
            ]
        );

    private static EstimatorWording CorrectedEffectiveness(CorrectedEffectivenessMethod method) =>
        new(
            method.Strata.Count == 0
                ? "logistic regression with a bias indicator"
                : "exact conditional logistic regression with a bias indicator",
            "bias indicator",
            "Wald limits",
            [
                new(
                    "The bias indicator compares the recently vaccinated, who should have no protection yet, with the unvaccinated. The "
                        + "conventional ratio compares the fully vaccinated with the unvaccinated, and the corrected ratio compares them "
                        + "with the recently "
                        + "vaccinated. All three come from one model.",
                    Citation.Hitchings2022
                ),
                Separation,
                Wald,
            ]
        )
        {
            Strata = method.Strata,
            Assumptions =
            [
                $"the vaccine has no effect yet in the window “{method.Recent}”, on infection or on being tested",
                $"people in “{method.Recent}” and in “{method.Full}” have the same contact with infection, and the same readiness to be tested",
                "people with symptoms do not put off their dose",
                "infection is rare enough for few of the unvaccinated to be immune; otherwise the indicator exceeds 1 with no "
                    + "confounding at all",
            ],
        };

    private static EstimatorWording Subcohort(EstimatorWording cox, SubcohortMethod method)
    {
        var (name, statement) = method switch
        {
            SubcohortMethod.Prentice => (
                "Prentice",
                new Statement(
                    "Prentice’s method adds a case from outside the subcohort to the risk set at its own event alone.",
                    Citation.Prentice1986
                )
            ),
            SubcohortMethod.SelfPrentice => (
                "Self–Prentice",
                new("The Self–Prentice method forms each risk set from the subcohort alone.", Citation.Self1988)
            ),
            _ => (
                "Lin–Ying",
                new(
                    "The Lin–Ying method keeps all cases in the risk sets, and weights the subcohort’s non-cases up to the cohort’s.",
                    Citation.Lin1993
                )
            ),
        };
        return cox with
        {
            Name = $"Cox regression by the {name} method",
            Brief = $"Cox, {name}",
            Methods =
            [
                cox.Methods[0],
                statement,
                new("The variance adds that of sampling the subcohort.", Citation.Therneau1999),
                .. cox.Methods.Skip(1),
            ],
        };
    }
}
