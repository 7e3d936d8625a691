namespace StudyLang.Language;

/// <summary>Mistakes in method that a plan shows with no data. Each is a warning, since an author may make one on purpose.</summary>
internal sealed class ModelAdvice(StudyPlan plan, EstimatorPlan estimator)
{
    private readonly TextPlace? place = estimator.Place.Value;
    private readonly Sampling sampling = estimator.Design.Sampling;
    private readonly TimeTraces traces = new(plan.Population, estimator.Design.Outcome);

    private bool IsSelfControlled => sampling is SelfMatchedSampling or CaseSeriesSampling;

    private bool IsConditional =>
        estimator.Method is ConditionalLogisticMethod or ConditionalPoissonMethod or LogisticMethod { InterceptPerSet: true };

    /// <summary>What the model compares like with like in.</summary>
    private IEnumerable<Factor> Controlled => estimator.Adjust.SelectMany(term => term.Inputs).Concat(estimator.Method.Inputs);

    public static IEnumerable<Diagnostic> For(StudyPlan plan) => plan.Estimators.SelectMany(own => new ModelAdvice(plan, own).All());

    private IEnumerable<Diagnostic> All() =>
        new[]
        {
            SetIndicators(),
            UnlessCrude(advice => advice.BrokenMatches()),
            UnlessCrude(advice => advice.NoAgeTerm()),
            UnlessCrude(advice => advice.NoCalendarTime()),
        }
            .OfType<Diagnostic>()
            .Concat(MatchedTerms())
            .Concat(LateValues());

    private IEnumerable<EstimatorPlan> OthersOfThisExposure =>
        plan.Estimators.Where(other => !ReferenceEquals(other, estimator) && other.Exposure.Equals(estimator.Exposure));

    /// <summary>
    /// A crude estimate is meant as one where it stands beside the same fit adjusted or, labelled as crude, beside any other.
    /// </summary>
    private Diagnostic? UnlessCrude(Func<ModelAdvice, Diagnostic?> lack)
    {
        var isLabelled = estimator.Label.Split('_').Any(word => word is "crude" or "unadjusted");
        return
            lack(this) is { } warning
            && !OthersOfThisExposure.Any(other => (isLabelled || IsAlike(other)) && lack(new(plan, other)) is null)
            ? warning
            : null;
    }

    private bool IsAlike(EstimatorPlan other) =>
        other.Design.Name == estimator.Design.Name
        && (other.Method.GetType() == estimator.Method.GetType() || estimator.Method is MantelHaenszelMethod)
        && other.Method is not LogisticMethod { InterceptPerSet: true };

    private IEnumerable<Diagnostic> MatchedTerms()
    {
        if (!IsConditional)
            return [];
        var terms = estimator.Exposure.Concat(estimator.Adjust);
        if (IsSelfControlled)
        {
            // Where the exposure is a column, the data were split into periods already, and any column may differ between them.
            var isSplit = plan.Population.Id is not null && estimator.Exposure.Any(IsFixed);
            return isSplit ? [] : terms.Where(IsFixed).Select(term => Mistake.AdjustsForFixed(place, term.Name));
        }

        return terms
            .Where(term => term.Inputs.All(input => IsMatched(input.Value)))
            .Select(term => Mistake.AdjustsForMatched(place, term.Name));

        static bool IsFixed(Term term) => term.Inputs.All(input => input.Value.Course() == TimeCourse.Fixed);
    }

    /// <summary>Whether a value is worked out from nothing but what the members of a set share.</summary>
    private bool IsMatched(Expression value) =>
        (value.Unnamed(), sampling) switch
        {
            (Constant or TextConstant, _) or (TimeValue, NestedCaseControlSampling) => true,
            (var own, NestedCaseControlSampling nested) when nested.Match.Any(factor => factor.Value.Unnamed() == own) => true,
            (var own, MatchedCaseControlSampling sets) when sets.Set.Value.Unnamed() == own => true,
            (Operation or Bands, _) => value.Unnamed().Operands.All(IsMatched),
            _ => false,
        };

    private Diagnostic? SetIndicators() =>
        estimator.Method switch
        {
            // With the penalty, and beside the conditional fit, it is the comparison that Cheung et al. make.
            LogisticMethod { InterceptPerSet: true, Firth: true }
                when OthersOfThisExposure.Any(other =>
                    other.Method is ConditionalLogisticMethod && other.Design.Name == estimator.Design.Name
                ) => null,
            LogisticMethod { InterceptPerSet: true } => Mistake.SetIndicators(place, "`intercepts: per_set`"),

            // Sets whose names are written out in the study are few, and so large.
            LogisticMethod when SetTerm() is { Value.Type.Levels: null } term => Mistake.SetIndicators(place, $"`{term.Name}`"),
            _ => null,
        };

    /// <summary>The term of an unconditional fit that has a level for each set.</summary>
    private ValueTerm? SetTerm() =>
        estimator
            .Adjust.OfType<ValueTerm>()
            .FirstOrDefault(term =>
            {
                var value = term.Value.Unnamed() is Operation { Operator: Operator.Category } of ? of.Arguments[0] : term.Value;
                return term.Value.Type.IsLabelled
                    && sampling switch
                    {
                        MatchedCaseControlSampling sets => sets.Set.Value.Unnamed() == value.Unnamed()
                            || sets.Set.Value.Unnamed() == term.Value.Unnamed(),
                        SelfMatchedSampling => (value.Unnamed() as ColumnValue)?.Column is { } column && column == plan.Population.Id,
                        _ => false,
                    };
            });

    private Diagnostic? BrokenMatches()
    {
        if (estimator.Method is not LogisticMethod { InterceptPerSet: false } || SetTerm() is not null)
            return null;
        var hasTime = Controlled.Any(input => traces.FollowsTime(input.Value));
        List<string> lacking = sampling switch
        {
            NestedCaseControlSampling nested => [.. hasTime ? [] : (string[])["time"], .. Unadjusted(nested)],
            MatchedCaseControlSampling when estimator.Design.Outcome.At is not null => hasTime ? [] : ["time"],

            // The study does not say what its sets were matched on, so any adjustment may be for that.
            MatchedCaseControlSampling => estimator.Adjust.Count > 0 ? [] : ["what the sets were matched on"],
            SelfMatchedSampling => ["the person, on whom the moments are matched"],
            _ => [],
        };
        return lacking.Count == 0 ? null : Mistake.BreaksMatches(place, lacking, canAdjust: sampling is not SelfMatchedSampling);
    }

    private IEnumerable<string> Unadjusted(NestedCaseControlSampling nested)
    {
        var modelled = Dependencies.Columns(Controlled.Concat(estimator.Subgroups).Select(input => input.Value)).ToHashSet();
        return nested
            .Match.Concat(nested.Within.Select(caliper => caliper.Factor))
            .Where(factor => Dependencies.Columns([factor.Value]).ToList() is [_, ..] columns && !columns.Exists(modelled.Contains))
            .Select(factor => $"`{factor.Name}`");
    }

    private Diagnostic? NoAgeTerm() =>
        IsSelfControlled && IsConditionalOrStratified && !estimator.Inputs.Any(input => MayBeAge(input.Value))
            ? Mistake.NoAgeTerm(place, estimator.Method is MantelHaenszelMethod ? "strata" : "adjust")
            : null;

    private bool IsConditionalOrStratified => IsConditional || estimator.Method is MantelHaenszelMethod;

    private static bool MayBeAge(Expression value) => TimeTraces.ReadsT(value) || TimeTraces.IsNamedAsTime(value);

    private Diagnostic? NoCalendarTime() =>
        sampling is TestNegativeSampling && !estimator.Inputs.Any(input => traces.IsCalendar(input.Value))
            ? Mistake.NoCalendarTime(place, estimator.Method is MantelHaenszelMethod ? "strata" : "adjust")
            : null;

    private IEnumerable<Diagnostic> LateValues()
    {
        // A self-controlled design compares a case with itself, and may well divide its cases by what happened later.
        if (plan.Population.Scale == TimeScale.None || IsSelfControlled)
            yield break;
        var matched = (sampling as NestedCaseControlSampling)?.Match ?? [];
        var inputs = estimator
            .Exposure.Concat(estimator.Adjust)
            .SelectMany(term => term.Inputs)
            .Concat(estimator.Subgroups)
            .Concat(matched)
            .Concat(estimator.Method is TwoStepMethod twoStep ? twoStep.By : estimator.Method.Inputs);
        foreach (var input in inputs.Distinct())
        {
            if (traces.LateQuery(input.Value) is { } query)
            {
                yield return Mistake.CountsLaterRecords(place, input.Name, query.Source.Table.Name);
            }
            else if (sampling.UsesFollowUp && traces.IsTakenAtEvent(input.Value))
                yield return Mistake.TakenAtEvent(place, input.Name);
        }
    }
}
