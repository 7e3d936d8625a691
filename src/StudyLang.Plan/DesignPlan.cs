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

/// <summary>A value of any type that people are matched or stratified on, under its variable's name or its formatted text.</summary>
internal sealed record Factor(string Name, Expression Value);

/// <summary>A control's value lies no further than <paramref name="Width"/> from its case's. The value does not change with time.</summary>
internal sealed record Caliper(Factor Factor, Constant Width);
