namespace StudyLang.Language;

// Each kind of estimator's own options.
internal sealed partial class Binder
{
    /// <param name="sampling">Null, like <paramref name="exposure"/>, where it has a mistake.</param>
    private Method? Method(Arguments arguments, Sampling? sampling, Items<Term>? exposure) =>
        arguments.Owner switch
        {
            "conditional_logistic" => new ConditionalLogisticMethod(
                arguments.Word("penalty") == "firth",
                arguments.Word("interval") == "profile",
                arguments.Word("variance") == "sandwich"
            ),
            "logistic" => Logistic(arguments, sampling),
            "mantel_haenszel" => (Factors(arguments["strata"]), arguments.Word("variance"), HasTwoLevels(arguments, exposure))
                is ({ } strata, var variance, true)
                ? new MantelHaenszelMethod(strata, variance == "test_based")
                : null,
            "cox" => Cox(arguments, sampling),
            "poisson" => new PoissonMethod(),
            "conditional_poisson" => new ConditionalPoissonMethod(),
            "known_prevalence" => KnownPrevalence(arguments, sampling, exposure),
            "two_step" => TwoStep(arguments, sampling, exposure),
            _ => CorrectedEffectiveness(arguments, exposure),
        };

    private CoxMethod? Cox(Arguments arguments, Sampling? sampling)
    {
        if (sampling is CohortSampling)
            arguments.Forbid("method", "on a whole cohort", "Remove it.");
        var (breslow, method) = (
            arguments.Word("ties") == "breslow",
            arguments.Word("method") switch
            {
                "self_prentice" => SubcohortMethod.SelfPrentice,
                "lin_ying" => SubcohortMethod.LinYing,
                _ => SubcohortMethod.Prentice,
            }
        );
        return Factors(arguments["strata"]) is { } strata
            ? new(breslow, strata) { Subcohort = sampling is CaseCohortSampling ? method : null }
            : null;
    }

    private KnownPrevalenceMethod? KnownPrevalence(Arguments arguments, Sampling? sampling, Items<Term>? exposure)
    {
        Factor? prevalence = null;
        if (sampling is CohortSampling)
        {
            arguments.Forbid("prevalence", "on a cohort, where it is the exposed share of those at risk", "Remove it.");
        }

        if (sampling is CaseOnlySampling)
        {
            arguments.Forbid("by", "where each case has its own `prevalence`", "Remove it.");
            var syntax = arguments.Needed("prevalence", ", since cases alone cannot give it");
            prevalence = Numeric(syntax, Scope.Person) is { } value ? new(syntax.ToText(), value) : null;
        }

        return (Factors(arguments["by"]), arguments.Word("method"), HasTwoLevels(arguments, exposure)) is ({ } by, var method, true)
            ? new(method == "mantel_haenszel", by, prevalence)
            : null;
    }

    private TwoStepMethod? TwoStep(Arguments arguments, Sampling? sampling, Items<Term>? exposure)
    {
        if (exposure is not null && (exposure is not [var only] || DoseWindow.Of(only) is null))
        {
            log.Add(
                Mistake.WrongExposure(
                    arguments.Needed("exposure").Place,
                    arguments.Owner,
                    "an exposure with one window, at fixed offsets from one time a person",
                    "Write it as `window w: after dose through dose + 7 days`, in days or weeks and with no `where`. From a table of doses, "
                        + "take `earliest(...)` first."
                )
            );
        }

        Factor? history = null;
        if (sampling is MatchedCaseControlSampling)
        {
            var syntax = arguments.Needed("history", ", since field studies often stop recording doses at the index date");
            if (syntax is not NameSyntax { Text: "complete" } && Moment(syntax, Scope.Person, "the end of a history") is { } until)
            {
                history = new(syntax.ToText(), until);
            }
        }
        else if (sampling is not null)
        {
            arguments.Forbid("history", "on this design, where doses are known to the end of declared follow-up", "Remove it.");
        }

        var (by, model, byMantelHaenszel) = (
            Factors(arguments["by"]),
            PrevalenceModel(arguments["prevalence"]),
            arguments.Word("method") == "mantel_haenszel"
        );
        if (by is null || model is null)
            return null;
        var method = new TwoStepMethod(model, byMantelHaenszel, by, history);
        foreach (var input in method.Inputs)
        {
            Fixed(input.Value, new NameSyntax(arguments.Place, input.Name), "what the time of a dose is modelled on");
        }

        return method;
    }

    private PrevalenceModel? PrevalenceModel(ExpressionSyntax? syntax)
    {
        if (syntax is null)
            return new(PrevalenceKind.Empirical, null, []);
        if (Call(SignatureKind.Prevalence, syntax, "a model of the prevalence") is not { } arguments)
            return null;
        return arguments.Owner switch
        {
            "empirical" => new(PrevalenceKind.Empirical, null, []),
            "gamma" => Time(syntax.Place, "`gamma`") is { } time && ConstantLike(arguments["origin"], time.Type) is { } origin
                ? new(PrevalenceKind.Gamma, origin, [])
                : null,
            var name => Terms(arguments["terms"]) is { } terms
                ? new(name == "cox" ? PrevalenceKind.Cox : PrevalenceKind.LogisticCox, null, terms)
                : null,
        };
    }

    private CorrectedEffectivenessMethod? CorrectedEffectiveness(Arguments arguments, Items<Term>? exposure)
    {
        var strata = Factors(arguments["strata"]);
        if (exposure is not [ValueTerm { Value.Type.Levels: { Count: > 2 } levels } term])
        {
            return exposure is null
                ? null
                : log.Refuse<CorrectedEffectivenessMethod>(
                    Mistake.WrongExposure(
                        arguments.Needed("exposure").Place,
                        arguments.Owner,
                        "one exposure with a window for the recently vaccinated and one for the fully vaccinated",
                        "Declare both windows in one `exposure`, or use a category with the unvaccinated as its first level."
                    )
                );
        }

        string? Level(ExpressionSyntax syntax) =>
            syntax is BrokenSyntax ? null
            : syntax.LevelText() is var label && levels.IndexOf(label) > 0 ? label
            : log.Refuse<string>(Mistake.UnknownLevel(syntax, label, term.Name, [.. levels.Skip(1)]));
        foreach (var level in arguments.All("recent").Concat(arguments.All("full")))
            UseWindow(term.Value, level);
        if (All([Level(arguments.Needed("recent")), Level(arguments.Needed("full"))]) is not [var recent, var full] || strata is null)
        {
            return null;
        }

        return recent == full
            ? log.Refuse<CorrectedEffectivenessMethod>(Mistake.GivenTwice(arguments.Needed("full").Place, $"The level `{full}`"))
            : new(recent, full, strata);
    }

    private static LogisticMethod Logistic(Arguments arguments, Sampling? sampling)
    {
        var perSet = arguments.Word("intercepts") == "per_set";
        if (perSet && sampling is not (null or NestedCaseControlSampling or MatchedCaseControlSampling or SelfMatchedSampling))
        {
            arguments.Forbid("intercepts", "on a design that has no sets", "Remove it.");
        }

        return new(arguments.Word("penalty") == "firth", arguments.Word("interval") == "profile", perSet);
    }

    private bool HasTwoLevels(Arguments arguments, Items<Term>? exposure)
    {
        if (exposure is [ValueTerm { Value.Type: { Kind: TypeKind.Flag } or { Levels.Count: 2 } }])
            return true;
        if (exposure is null)
            return false;
        log.Add(
            Mistake.WrongExposure(
                arguments.Needed("exposure").Place,
                arguments.Owner,
                "one exposure with two levels",
                "Give it a flag, such as `dose > 0`, a category with two declared levels, or an exposure with one window. A regression "
                    + "takes any terms."
            )
        );
        return false;
    }
}
