namespace StudyLang.Plan;

/// <summary>What is drawn from the population for analysis.</summary>
internal sealed record DesignPlan(string Name, OutcomePlan Outcome, Sampling Sampling);

/// <summary>A design's kind and its arguments.</summary>
internal abstract record Sampling
{
    /// <summary>Whether the design works on follow-up, and not on rows that were sampled already.</summary>
    public abstract bool UsesFollowUp { get; }

    public virtual IEnumerable<Expression> Expressions => [];
}

internal sealed record CohortSampling : Sampling
{
    public override bool UsesFollowUp => true;
}

/// <param name="Match">Judged at the case's time. None is smooth in time.</param>
/// <param name="Cases">The size of a random subset of cases, or null for all.</param>
internal sealed record NestedCaseControlSampling(int Controls, Items<Factor> Match, Items<Caliper> Within, int? Cases, bool Replace)
    : Sampling
{
    public override bool UsesFollowUp => true;

    public override IEnumerable<Expression> Expressions =>
        Match.Select(factor => factor.Value).Concat(Within.Select(caliper => caliper.Factor.Value));
}

/// <param name="Controls">The size of a random subset of each set's controls, or null for all.</param>
internal sealed record MatchedCaseControlSampling(Factor Set, int? Controls) : Sampling
{
    public override bool UsesFollowUp => false;

    public override IEnumerable<Expression> Expressions => [Set.Value];
}

internal sealed record CaseControlSampling : Sampling
{
    public override bool UsesFollowUp => false;
}

/// <summary>Every row is a case.</summary>
internal sealed record CaseOnlySampling : Sampling
{
    public override bool UsesFollowUp => false;
}

/// <summary>
/// The cases and a subcohort, which has either a <paramref name="Size"/> to be drawn or <paramref name="Members"/> flagged in the data.
/// </summary>
/// <param name="CohortSize">For a file that holds only the cases and the subcohort.</param>
internal sealed record CaseCohortSampling(int? Size, Expression? Members, int? CohortSize) : Sampling
{
    public override bool UsesFollowUp => true;

    public override IEnumerable<Expression> Expressions => Members is null ? [] : [Members];
}

/// <param name="Moments">For each case, from all time at risk.</param>
internal sealed record CaseBaseSampling(int Moments) : Sampling
{
    public override bool UsesFollowUp => true;
}

/// <param name="Moments">The expected number for each case, from the cases' own follow-up.</param>
/// <param name="Informative">The exposure whose windows are sampled more densely, or null for a uniform intensity.</param>
internal sealed record SelfMatchedSampling(int Moments, ExposurePlan? Informative) : Sampling
{
    public override bool UsesFollowUp => true;

    public override IEnumerable<Expression> Expressions => Informative is null ? [] : [new ExposureValue(Informative)];
}

internal sealed record CaseSeriesSampling : Sampling
{
    public override bool UsesFollowUp => true;
}

internal enum KeptTests
{
    All,
    First,

    /// <summary>A person's first positive test or, where they have none, their first.</summary>
    FirstPositive,
}

/// <summary>The population's rows are tests or, where the outcome has a table of its own, that table's are.</summary>
internal sealed record TestNegativeSampling(KeptTests Keep) : Sampling
{
    public override bool UsesFollowUp => false;
}

/// <summary>A value of any type that people are matched or stratified on, under its variable's name or its formatted text.</summary>
internal sealed record Factor(string Name, Expression Value);

/// <summary>A control's value lies no further than <paramref name="Width"/> from its case's. The value does not change with time.</summary>
internal sealed record Caliper(Factor Factor, Constant Width);
