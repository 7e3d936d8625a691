namespace StudyLang.Plan;

/// <param name="Exposure">The terms whose effect is sought.</param>
/// <param name="Adjust">Fitted, and reported apart.</param>
internal sealed record EstimatorPlan(string Label, DesignPlan Design, Items<Term> Exposure, Items<Term> Adjust, Method Method)
{
    /// <summary>For each of these, the effect in each of its levels and a test of interaction. Each is a flag or a category.</summary>
    public Items<Factor> Subgroups { get; init; } = [];

    public bool Bootstrapped { get; init; }

    public Incidental<TextPlace?> Place { get; init; }

    /// <summary>Every value that a row needs for this estimator.</summary>
    public IEnumerable<Factor> Inputs =>
        Exposure.Concat(Adjust).SelectMany(term => term.Inputs).Concat(Method.Inputs).Concat(Subgroups).Distinct();
}

/// <summary>An estimator's kind and its options.</summary>
internal abstract record Method
{
    public virtual IEnumerable<Factor> Inputs => [];
}

internal sealed record ConditionalLogisticMethod(bool Firth, bool Profile, bool Sandwich) : Method;

internal sealed record LogisticMethod(bool Firth, bool Profile, bool InterceptPerSet) : Method;

/// <summary>Its exposure is one flag, or one category of two levels. Its tables are the design's sets, crossed with any strata.</summary>
internal sealed record MantelHaenszelMethod(Items<Factor> Strata, bool TestBased) : Method
{
    public override IEnumerable<Factor> Inputs => Strata;
}

internal sealed record CoxMethod(bool Breslow, Items<Factor> Strata) : Method
{
    public override IEnumerable<Factor> Inputs => Strata;
}

internal sealed record PoissonMethod : Method;
