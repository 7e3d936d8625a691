using StudyLang.Plan;

namespace StudyLang.Engine.Results;

/// <param name="Terms">Exposure terms first. Never empty, even where the estimator failed.</param>
/// <param name="Flow">What this estimator alone left out, ending with what it analysed.</param>
internal sealed record EstimatorResults(
    EstimatorPlan Estimator,
    Items<TermEstimate> Terms,
    int Cases,
    Items<FlowStep> Flow,
    Items<Finding> Findings
)
{
    public BootstrapRun? Bootstrap { get; init; }

    public Items<InteractionTest> Interactions { get; init; } = [];
}

internal enum TermStatus
{
    Ok,
    Separated,
    NotConverged,
    NotEstimable,
}

internal enum TermRole
{
    Exposure,
    Adjustment,
}

/// <summary>One row of estimates.csv, on the log scale. What does not exist is NaN.</summary>
/// <param name="Estimate">Finite only where the status is ok. Infinite where the term is separated in a known direction.</param>
internal sealed record TermEstimate(
    string Term,
    TermRole Role,
    TermStatus Status,
    double Estimate,
    double Se,
    double Lower,
    double Upper,
    double P
)
{
    /// <summary>The level that this one is compared with, where the term is a level of a category.</summary>
    public string? Reference { get; init; }

    /// <summary>What the ratio compares.</summary>
    public TermContrast Contrast { get; init; }

    /// <summary>
    /// Set where this row is the effect within one subgroup, such as "sex[f]". The term then reads "vaccine[week1] | sex[f]".
    /// </summary>
    public string? Subgroup { get; init; }

    public int Cases { get; init; }

    public double SeNaive { get; init; } = double.NaN;

    public BootstrapEstimate? Bootstrap { get; init; }
}

internal enum TermContrast
{
    /// <summary>A flag against its absence, or a level against its reference.</summary>
    Level,

    /// <summary>One unit more of a number.</summary>
    PerUnit,

    /// <summary>A ratio of ratios.</summary>
    Interaction,

    /// <summary>One column of a curve, which means nothing alone.</summary>
    Basis,
}

/// <summary>A Wald test that the exposure's effect is the same in each subgroup. NaN where it cannot be made.</summary>
internal sealed record InteractionTest(string Subgroups, double ChiSquared, int DegreesOfFreedom, double P);

/// <param name="Units">What was resampled, in the plural: sets, cases or people.</param>
internal sealed record BootstrapRun(int Replicates, BootstrapInterval Interval, string Units);

/// <summary>On the log scale. The limits are NaN where too many replicates failed.</summary>
/// <param name="Separated">Replicates that entered the limits as infinite.</param>
/// <param name="Failed">Replicates that gave no estimate for another reason.</param>
/// <param name="Distribution">Of the finite replicates.</param>
internal sealed record BootstrapEstimate(double Se, double Lower, double Upper, int Separated, int Failed, Histogram Distribution);

/// <summary>Bins of one width, the first of which begins at <paramref name="Start"/>.</summary>
internal sealed record Histogram(double Start, double Width, Items<int> Counts);
