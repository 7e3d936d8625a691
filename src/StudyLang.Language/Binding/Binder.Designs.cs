namespace StudyLang.Language;

// Designs, and what each needs of the population and the outcome.
internal sealed partial class Binder
{
    private Arguments? DesignCall(SectionSyntax section) =>
        Once($"the kind of {section.Name!.Text}", section.Place, () => Call(SignatureKind.Design, section.Value!, "a kind of design"));

    private DesignPlan? Design(SectionSyntax section) => Once($"design {section.Name!.Text}", section.Place, () =>
        {
            if (DesignCall(section) is not { } arguments)
                return null;
            var sampling = Sampling(arguments);
            if (sampling is CaseOnlySampling && !sections["outcome"].Any() && arguments["outcome"] is null)
            {
                return new(
                    section.Name.Text,
                    new("event", At: null, new Constant(1, StudyType.Flag), Recurrent: false, EndsFollowUp: true),
                    sampling
                );
            }

            var outcomeSection = Pick(SymbolKind.Outcome, arguments["outcome"], arguments.Place, "outcome:");
            if (sampling is null || outcomeSection is null || Outcome(outcomeSection) is not { } outcome)
                return null;
            var (settings, why) = (OutcomeSettings(outcomeSection), $" for a `{arguments.Owner}` design");
            if (!sampling.UsesFollowUp)
            {
                if (settings["at"] is not null && sampling is not CaseOnlySampling)
                    settings.Needed("when", why);
                if (sampling is not TestNegativeSampling)
                {
                    settings.Forbid(
                        "from",
                        $"for a `{arguments.Owner}` design, whose rows are the population's",
                        "Use `any(...)` in `when:`."
                    );
                }

                if (sampling is TestNegativeSampling { Keep: not KeptTests.All })
                {
                    settings.Needed("at", ", by which `keep` finds the first test");
                    PopulationSettings.Needed("id", ", by which `keep` finds one person's tests");
                }
            }
            else if (settings["at"] is null)
            {
                // Where no outcome has a time, declared follow-up has said so already.
                if (HasTime || PopulationSettings["follow_up"] is null)
                    settings.Needed("at", why);
            }
            else
            {
                Once("the lack of follow-up", arguments.Place, () => PopulationSettings.Needed("follow_up", why));
            }

            return new DesignPlan(section.Name.Text, outcome, sampling);
        });

    private Sampling? Sampling(Arguments arguments) =>
        arguments.Owner switch
        {
            "cohort" => new CohortSampling(),
            "case_control" => new CaseControlSampling(),
            "nested_case_control" => Nested(arguments),
            "matched_case_control" => Matched(arguments),
            "case_only" => new CaseOnlySampling(),
            "case_cohort" => CaseCohort(arguments),
            "case_base" => Moments(arguments) is { } moments ? new CaseBaseSampling(moments) : null,
            "self_matched" => SelfMatched(arguments),
            "case_series" => new CaseSeriesSampling(),
            _ => new TestNegativeSampling(
                arguments.Word("keep") switch
                {
                    "first" => KeptTests.First,
                    "first_positive" => KeptTests.FirstPositive,
                    _ => KeptTests.All,
                }
            ),
        };

    private int? Moments(Arguments arguments)
    {
        Samples(arguments);
        return Count(arguments["moments"]);
    }

    private SelfMatchedSampling? SelfMatched(Arguments arguments)
    {
        var (moments, informative) = (Moments(arguments), arguments.Word("intensity") == "informative");
        if (!informative)
            arguments.Forbid("exposure", "with a uniform intensity", "Add `intensity: informative`, or remove it.");
        var exposure =
            informative && Pick(SymbolKind.Exposure, arguments["exposure"], arguments.Place, "exposure:") is { } section
                ? Exposure(section)
                : null;
        return moments is null ? null : new(moments.Value, exposure);
    }

    private CaseCohortSampling CaseCohort(Arguments arguments)
    {
        if (arguments.OneOf("size", "members") == "size")
        {
            if (arguments["size"] is not null)
                Samples(arguments);
            arguments.Forbid("cohort_size", "beside `size`, which draws from the whole cohort", "Remove it.");
        }

        return new(
            Count(arguments["size"]),
            FixedCondition(arguments["members"], Scope.Person, "membership"),
            Count(arguments["cohort_size"], 1, int.MaxValue)
        );
    }

    private void Samples(Arguments design) => DrawsAtRandom(design.Place, $"`{design.Owner}`");

    private NestedCaseControlSampling? Nested(Arguments arguments)
    {
        Samples(arguments);
        var (controls, cases, replace) = (Count(arguments["controls"]), Count(arguments["cases"]), Flag(arguments["replace"]));
        var (match, within) = (Factors(arguments["match"]), All(ListItems(arguments["within"]).Select(Caliper)));
        foreach (var factor in (match ?? []).Where(factor => factor.Value.IsSmooth()))
        {
            log.Add(
                Mistake.SmoothInTime(
                    arguments["match"]!.Place,
                    factor.Name,
                    "so cannot be matched exactly",
                    "Controls share their case's `t` already. For another scale, match on `bands(...)`, or use a caliper on a date."
                )
            );
        }

        return controls is null || match is null || within is null ? null : new(controls.Value, match, within, cases, replace ?? false);
    }

    private MatchedCaseControlSampling? Matched(Arguments arguments)
    {
        if (arguments["controls"] is not null)
            Samples(arguments);
        var (syntax, controls) = (arguments.Needed("set"), Count(arguments["controls"]));
        return Factor(syntax, Value(syntax, Scope.Person)) is { } set ? new(set, controls) : null;
    }
}
