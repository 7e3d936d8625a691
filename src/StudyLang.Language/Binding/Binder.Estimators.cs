namespace StudyLang.Language;

// Estimators, their fit to design and exposure, and the bootstrap.
internal sealed partial class Binder
{
    private (Items<EstimatorPlan>? Estimators, BootstrapPlan? Bootstrap) Estimators()
    {
        List<(NameSyntax Label, ExpressionSyntax Call, SectionSyntax? Design)> written = [];
        foreach (var section in sections["estimators"])
        {
            var design = Pick(SymbolKind.Design, section.Header.ElementAtOrDefault(1), section.Place, "on");
            foreach (var (label, call) in sections.OwnNames([section], areValues: false).Values)
            {
                if (design is not null && written.Exists(other => ReferenceEquals(other.Design, design) && other.Label.Text == label.Text))
                {
                    log.Add(Mistake.GivenTwice(label.Place, $"`{label.Text}`"));
                }

                written.Add((label, call, design));
            }
        }

        if (written.Count == 0)
            NoSection<string>("estimators", "or none that holds an estimator");
        var (bootstrap, bootstrapped) = Bootstrap([.. written.Select(estimator => estimator.Label.Text)]);
        var plans = written.Select(own => Estimator(own.Label, own.Call, own.Design));
        return (All(plans.Select(plan => plan is null ? null : plan with { Bootstrapped = bootstrapped.Contains(plan.Label) })), bootstrap);
    }

    private (BootstrapPlan? Plan, Items<string> Labels) Bootstrap(Items<string> labels)
    {
        if (sections["bootstrap"].FirstOrDefault() is not { } section)
            return (null, []);
        DrawsAtRandom(section.Place, "A bootstrap");
        var settings = Arguments.Of(section, log);
        var interval = settings.Word("interval") switch
        {
            "bca" => BootstrapInterval.Bca,
            "normal" => BootstrapInterval.Normal,
            _ => BootstrapInterval.Percentile,
        };
        if (settings["estimators"] is { } chosen)
        {
            var listed = (chosen as ListSyntax)?.Items ?? [chosen];
            labels = All(listed.Select(label => Known(SymbolKind.Estimator, label, "an estimator's label", labels))) ?? [];
        }

        return (Count(settings["replicates"], 2, Limits.Replicates) is { } replicates ? new(replicates, interval) : null, labels);
    }

    private EstimatorPlan? Estimator(NameSyntax label, ExpressionSyntax call, SectionSyntax? designSection)
    {
        if (Call(SignatureKind.Estimator, call, "a kind of estimator") is not { } arguments)
            return null;
        var (exposure, adjust) = (Terms(arguments.Needed("exposure")), Terms(arguments["adjust"]));
        var subgroups = Factors(arguments["subgroups"], type => type.Kind is TypeKind.Flag or TypeKind.Category, "a flag or a category");
        if (exposure is [])
        {
            exposure = log.Refuse<Items<Term>>(Mistake.OutOfRange(arguments.Needed("exposure"), "a list of at least one term"));
        }

        var design = designSection is null ? null : Design(designSection);
        var signature = Catalogue.Find(SignatureKind.Estimator, arguments.Owner)!;
        if (designSection is not null && DesignCall(designSection) is { Owner: var kind } && !signature.Designs.Contains(kind))
        {
            return log.Refuse<EstimatorPlan>(
                Mistake.WrongDesign(new(arguments.Place, arguments.Owner), signature, designSection.Name!.Text, kind)
            );
        }

        if (design?.Sampling is SelfMatchedSampling { Informative: not null } && arguments.Owner != "conditional_logistic")
        {
            log.Add(
                Mistake.Conflicts(
                    arguments.Place,
                    $"`{arguments.Owner}` cannot allow for an informative intensity of sampling.",
                    "Use `conditional_logistic`."
                )
            );
        }

        var method = Method(arguments, design?.Sampling, exposure);
        if (design is null || exposure is null || adjust is null || subgroups is null || method is null)
            return null;
        var estimator = new EstimatorPlan(label.Text, design, exposure, adjust, method) { Subgroups = subgroups, Place = label.Place };
        CheckTerms(estimator, arguments);
        return estimator;
    }

    private void CheckTerms(EstimatorPlan estimator, Arguments arguments)
    {
        foreach (var input in estimator.Inputs.Where(factor => factor.Value.Course() != TimeCourse.Fixed))
        {
            if (sections["outcome"].FirstOrDefault(own => own.Name!.Text == estimator.Design.Outcome.Name) is { } outcome)
            {
                OutcomeSettings(outcome).Needed("at", $", since `{input.Name}` changes with time");
            }

            if (
                estimator.Method is not (PoissonMethod or ConditionalPoissonMethod)
                || Scale != TimeScale.Continuous
                || !input.Value.IsSmooth()
            )
            {
                continue;
            }

            log.Add(
                Mistake.SmoothInTime(
                    arguments.Place,
                    input.Name,
                    $"`{arguments.Owner}` needs pieces of time within which nothing changes",
                    "Use `bands(t, [...])`, or a design that samples moments: `case_base`, `self_matched` or `nested_case_control`."
                )
            );
        }
    }
}
