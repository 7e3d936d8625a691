namespace StudyLang.Language;

// Each kind of estimator's own options.
internal sealed partial class Binder
{
    /// <param name="sampling">Null, like <paramref name="exposure"/>, where it has a mistake.</param>
    private Method? Method(Arguments arguments, Sampling? sampling, Items<Term>? exposure) => arguments.Owner switch
    {
        "conditional_logistic" =>
            new ConditionalLogisticMethod(arguments.Word("penalty") == "firth", arguments.Word("interval") == "profile", arguments.Word("variance") == "sandwich"),
        "logistic" => Logistic(arguments, sampling),
        "mantel_haenszel" => (Factors(arguments["strata"]), arguments.Word("variance"), HasTwoLevels(arguments, exposure)) is ({ } strata, var variance, true)
            ? new MantelHaenszelMethod(strata, variance == "test_based")
            : null,
        "cox" => (Factors(arguments["strata"]), arguments.Word("ties")) is ({ } strata, var ties) ? new CoxMethod(ties == "breslow", strata) : null,
        _ => new PoissonMethod(),
    };

    private static LogisticMethod Logistic(Arguments arguments, Sampling? sampling)
    {
        var perSet = arguments.Word("intercepts") == "per_set";
        if (perSet && sampling is not (null or NestedCaseControlSampling or MatchedCaseControlSampling))
        {
            arguments.Forbid("intercepts", "on a design that has no sets", "Remove it.");
        }

        return new(arguments.Word("penalty") == "firth", arguments.Word("interval") == "profile", perSet);
    }

    private bool HasTwoLevels(Arguments arguments, Items<Term>? exposure)
    {
        if (exposure is [ValueTerm { Value.Type: { Kind: TypeKind.Flag } or { Levels.Count: 2 } }]) return true;
        if (exposure is null) return false;
        log.Add(Mistake.WrongExposure(
            arguments.Needed("exposure").Place,
            arguments.Owner,
            "one exposure with two levels",
            "Give it a flag, such as `dose > 0`, a category with two declared levels, or an exposure with one window. A regression takes any terms."));
        return false;
    }
}
