using static StudyLang.Plan.Registration.CanonicalValue;

namespace StudyLang.Plan.Registration;

// Designs, estimators and their terms, and the bootstrap.
internal sealed partial class Statements
{
    private void Design(DesignPlan design)
    {
        Say(
            "kind",
            design.Sampling switch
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
                var other => throw Unknown(other),
            }
        );
        Say("outcome", design.Outcome.Name);
        Use(new($"outcome {design.Outcome.Name}"));
        Options(design.Sampling);
    }

    private void Options(Sampling sampling)
    {
        switch (sampling)
        {
            case NestedCaseControlSampling nested:
                Say("controls", nested.Controls);
                SayFactors("match", nested.Match);
                SayList("within", nested.Within.Select(own => Call("caliper", ("", Text(own.Factor.Value)), ("", Text(own.Width)))));
                Say("cases", nested.Cases);
                SayIf(nested.Replace, "replace", "true");
                break;
            case MatchedCaseControlSampling matched:
                Say("set", matched.Set.Value);
                Say("controls", matched.Controls);
                break;
            case CaseCohortSampling subcohort:
                Say("size", subcohort.Size);
                Say("members", subcohort.Members);
                Say("cohort_size", subcohort.CohortSize);
                break;
            case CaseBaseSampling caseBase:
                Say("moments", caseBase.Moments);
                break;
            case SelfMatchedSampling selfMatched:
                Say("moments", selfMatched.Moments);
                SayIf(selfMatched.Informative is not null, "intensity", "informative");
                Say("exposure", selfMatched.Informative is { } exposure ? new ExposureValue(exposure) : null);
                break;
            case TestNegativeSampling tests:
                Say(
                    "keep",
                    tests.Keep switch
                    {
                        KeptTests.All => null,
                        KeptTests.First => "first",
                        KeptTests.FirstPositive => "first_positive",
                        var other => throw Unknown(other),
                    }
                );
                break;
        }
    }

    private void Estimator(EstimatorPlan estimator)
    {
        Use(new($"design {estimator.Design.Name}"));
        Say(
            "kind",
            estimator.Method switch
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
                var other => throw Unknown(other),
            }
        );
        SayList("exposure", estimator.Exposure.Select(Text));
        SayList("adjust", estimator.Adjust.Select(Text));
        Options(estimator.Method);
        SayFactors("subgroups", estimator.Subgroups);
        SayIf(estimator.Bootstrapped, "bootstrap", "true");
    }

    private void Options(Method method)
    {
        switch (method)
        {
            case ConditionalLogisticMethod conditional:
                SayIf(conditional.Firth, "penalty", "firth");
                SayIf(conditional.Profile, "interval", "profile");
                SayIf(conditional.Sandwich, "variance", "sandwich");
                break;
            case LogisticMethod logistic:
                SayIf(logistic.Firth, "penalty", "firth");
                SayIf(logistic.Profile, "interval", "profile");
                SayIf(logistic.InterceptPerSet, "intercepts", "per_set");
                break;
            case MantelHaenszelMethod tables:
                SayFactors("strata", tables.Strata);
                SayIf(tables.TestBased, "variance", "test_based");
                break;
            case CoxMethod cox:
                SayFactors("strata", cox.Strata);
                SayIf(cox.Breslow, "ties", "breslow");
                Say(
                    "method",
                    cox.Subcohort switch
                    {
                        null or SubcohortMethod.Prentice => null,
                        SubcohortMethod.SelfPrentice => "self_prentice",
                        SubcohortMethod.LinYing => "lin_ying",
                        var other => throw Unknown(other),
                    }
                );
                break;
            case KnownPrevalenceMethod known:
                Say("prevalence", known.Prevalence?.Value);
                SayFactors("by", known.By);
                SayIf(known.MantelHaenszel, "method", "mantel_haenszel");
                break;
            case TwoStepMethod twoStep:
                Say("prevalence", Text(twoStep.Prevalence));
                SayFactors("by", twoStep.By);
                SayIf(twoStep.MantelHaenszel, "method", "mantel_haenszel");
                Say("history", twoStep.History?.Value);
                break;
            case CorrectedEffectivenessMethod corrected:
                Say("recent", Level(corrected.Recent));
                Say("full", Level(corrected.Full));
                SayFactors("strata", corrected.Strata);
                break;
        }
    }

    private void Bootstrap(BootstrapPlan bootstrap)
    {
        Say("replicates", bootstrap.Replicates);
        Say(
            "interval",
            bootstrap.Interval switch
            {
                BootstrapInterval.Percentile => null,
                BootstrapInterval.Bca => "bca",
                BootstrapInterval.Normal => "normal",
                var other => throw Unknown(other),
            }
        );
    }

    private void SayFactors(string setting, Items<Factor> factors) => SayList(setting, factors.Select(factor => Text(factor.Value)));

    private string? Text(PrevalenceModel model) =>
        model.Kind switch
        {
            PrevalenceKind.Empirical => null,
            PrevalenceKind.Gamma => Call("gamma", ("origin", Text(model.Origin))),
            PrevalenceKind.LogisticCox => Call("logistic_cox", ("", List(model.Terms.Select(Text)))),
            PrevalenceKind.Cox => Call("cox", ("", List(model.Terms.Select(Text)))),
            var other => throw Unknown(other),
        };

    /// <summary>A name that the author gave a term is kept. One that only repeats how the term was written is not.</summary>
    private string Text(Term term)
    {
        var text = term switch
        {
            ValueTerm value => Text(value.Value),
            SplineTerm spline => Call(
                "spline",
                ("", Text(spline.Of.Value)),
                ("df", spline.Df is { } df ? Number(df) : null),
                ("knots", spline.Knots.Count == 0 ? null : Cuts(spline.Knots, spline.Of.Value.Type))
            ),
            PolynomialTerm polynomial => Call("polynomial", ("", Text(polynomial.Of.Value)), ("", Number(polynomial.Degree))),
            QuantilesTerm groups when Call("quantiles", ("", Text(groups.Of.Value)), ("", Number(groups.Groups))) is var call =>
                groups.Trend ? Call("trend_within", ("", call)) : call,
            InteractionTerm both => Call("interaction", ("", Text(both.Left)), ("", Text(both.Right))),
            _ => throw Unknown(term),
        };
        return IsName(term.Name) && term.Name != text ? $"{term.Name}: {text}" : text;
    }
}
