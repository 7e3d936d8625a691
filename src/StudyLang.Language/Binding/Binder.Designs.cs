namespace StudyLang.Language;

// Designs, and what each needs of the population and the outcome.
internal sealed partial class Binder
{
    private Arguments? DesignCall(SectionSyntax section) =>
        Once($"the kind of {section.Name!.Text}", section.Place, () => Call(SignatureKind.Design, section.Value!, "a kind of design"));

    private DesignPlan? Design(SectionSyntax section) => Once($"design {section.Name!.Text}", section.Place, () =>
    {
        if (DesignCall(section) is not { } arguments) return null;
        var sampling = Sampling(arguments);
        var outcomeSection = Pick("outcome", arguments["outcome"], arguments.Place, "outcome:");
        if (sampling is null || outcomeSection is null || Outcome(outcomeSection) is not { } outcome) return null;
        var (settings, why) = (OutcomeSettings(outcomeSection), $" for a `{arguments.Owner}` design");
        if (!sampling.UsesFollowUp)
        {
            if (settings["at"] is not null) settings.Needed("when", why);
        }
        else if (settings["at"] is null)
        {
            // Where no outcome has a time, declared follow-up has said so already.
            if (HasTime || PopulationSettings["follow_up"] is null) settings.Needed("at", why);
        }
        else
        {
            Once("the lack of follow-up", arguments.Place, () => PopulationSettings.Needed("follow_up", why));
        }

        return new DesignPlan(section.Name.Text, outcome, sampling);
    });

    private Sampling? Sampling(Arguments arguments) => arguments.Owner switch
    {
        "cohort" => new CohortSampling(),
        "case_control" => new CaseControlSampling(),
        "nested_case_control" => Nested(arguments),
        _ => Matched(arguments),
    };

    private void Samples(Arguments design) => DrawsAtRandom(design.Place, $"`{design.Owner}`");

    private NestedCaseControlSampling? Nested(Arguments arguments)
    {
        Samples(arguments);
        var (controls, cases, replace) = (Count(arguments["controls"]), Count(arguments["cases"]), Flag(arguments["replace"]));
        var (match, within) = (Factors(arguments["match"]), All(ListItems(arguments["within"]).Select(Caliper)));
        foreach (var factor in (match ?? []).Where(factor => factor.Value.IsSmooth()))
        {
            log.Add(Mistake.SmoothInTime(
                arguments["match"]!.Place,
                factor.Name,
                "so cannot be matched exactly",
                "Controls share their case's `t` already. For another scale, match on `bands(...)`, or use a caliper on a date."));
        }

        return controls is null || match is null || within is null ? null : new(controls.Value, match, within, cases, replace ?? false);
    }

    private MatchedCaseControlSampling? Matched(Arguments arguments)
    {
        if (arguments["controls"] is not null) Samples(arguments);
        var (syntax, controls) = (arguments.Needed("set"), Count(arguments["controls"]));
        return Factor(syntax, Value(syntax, Scope.Person)) is { } set ? new(set, controls) : null;
    }
}
