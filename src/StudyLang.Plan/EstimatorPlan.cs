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

internal enum SubcohortMethod
{
    Prentice,
    SelfPrentice,
    LinYing,
}

internal sealed record CoxMethod(bool Breslow, Items<Factor> Strata) : Method
{
    /// <summary>Present on a case-cohort design, and only there.</summary>
    public SubcohortMethod? Subcohort { get; init; }

    public override IEnumerable<Factor> Inputs => Strata;
}

internal sealed record PoissonMethod : Method;

internal sealed record ConditionalPoissonMethod : Method;

/// <summary>Its exposure is one flag, or one category of two levels.</summary>
/// <param name="Prevalence">Present for cases alone. In a cohort it is the exposed share of those at risk.</param>
internal sealed record KnownPrevalenceMethod(bool MantelHaenszel, Items<Factor> By, Factor? Prevalence) : Method
{
    public override IEnumerable<Factor> Inputs => Prevalence is null ? By : By.Append(Prevalence);
}

/// <summary>Its exposure has a <see cref="DoseWindow"/>. None of its inputs changes with time.</summary>
/// <param name="History">On sets drawn already, the moment up to which a row's doses are known, or null where they all are.</param>
internal sealed record TwoStepMethod(PrevalenceModel Prevalence, bool MantelHaenszel, Items<Factor> By, Factor? History) : Method
{
    public override IEnumerable<Factor> Inputs =>
        By.Concat(Prevalence.Terms.SelectMany(term => term.Inputs)).Concat(History is null ? [] : [History]);
}

internal enum PrevalenceKind
{
    Empirical,
    Gamma,
    LogisticCox,
    Cox,
}

/// <summary>How the time of the dose is modelled.</summary>
/// <param name="Origin">For the gamma model: the time on <c>t</c> from which it runs.</param>
/// <param name="Terms">For the regression models.</param>
internal sealed record PrevalenceModel(PrevalenceKind Kind, Constant? Origin, Items<Term> Terms);

/// <summary>
/// Its exposure is one category, of which <paramref name="Recent"/> and <paramref name="Full"/> are levels other than the first.
/// </summary>
internal sealed record CorrectedEffectivenessMethod(string Recent, string Full, Items<Factor> Strata) : Method
{
    public const string BiasIndicator = "bias_indicator";
    public const string Conventional = "conventional";
    public const string Corrected = "corrected";

    public override IEnumerable<Factor> Inputs => Strata;
}
