using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Designs;

/// <summary>What a design drew, for its estimators to work on.</summary>
/// <param name="Eligibility">From the data to those who could be drawn.</param>
internal sealed record Draw(DesignPlan Design, Items<FlowStep> Eligibility, ResamplingUnits Units)
{
    private readonly Dictionary<object, object> shared = [];

    /// <summary>The sampled person-moments. Null where the design uses follow-up itself.</summary>
    public Sample? Sample { get; init; }

    /// <summary>
    /// The follow-up that is analysed, its people numbered as the resampling units. Null where the design samples moments.
    /// </summary>
    public FollowUp? FollowUp { get; init; }

    /// <summary>Those who were drawn from. Null for data that were sampled already.</summary>
    public Cohort? Cohort { get; init; }

    /// <summary>From those who could be drawn to those who were.</summary>
    public Items<FlowStep> Flow { get; init; } = [];

    public Items<Finding> Findings { get; init; } = [];

    /// <summary>Present for a case-cohort design.</summary>
    public SubcohortDraw? Subcohort { get; init; }

    /// <summary>From the outcome's own table to the tests, where there is no cohort to count them.</summary>
    public Items<FlowStep> OwnRecordFlow { get; init; } = [];

    /// <summary>Work that several estimators of this draw have in common, done once.</summary>
    public T Shared<T>(object key, Func<T> make)
        where T : class => (T)shared.Once(key, make);

    public Moments Cases => Sample is { } sample ? sample.Moments.Pick(Indices.Where(sample.IsCase)) : FollowUp!.Events;
}

/// <summary>What a bootstrap resamples.</summary>
/// <param name="Name">In the plural.</param>
internal sealed record ResamplingUnits(string Name, int Count);

/// <summary>Person-moments of cases and controls.</summary>
/// <param name="Units">Each moment's resampling unit.</param>
/// <param name="SetStarts">
/// Where each set's moments start, and then the end. Null where there are no sets. A set lies within one unit.
/// </param>
internal sealed record Sample(Moments Moments, bool[] IsCase, int[] Units, int[]? SetStarts)
{
    /// <summary>Less the logarithm of the intensity at which each moment was sampled. Null where the design has no use for it.</summary>
    public double[]? Offsets { get; init; }

    public int SetCount => SetStarts!.Length - 1;

    public int CaseCount => IsCase.AsSpan().Count(true);

    /// <summary>Sets that are each their own resampling unit.</summary>
    public static Sample OfSets(Moments moments, bool[] isCase, int[] setStarts) =>
        new(moments, isCase, Indices.RunNumbers(setStarts), setStarts);

    /// <summary>The last boxes of a flow diagram.</summary>
    public IEnumerable<FlowStep> Totals()
    {
        if (SetStarts is not null)
            yield return new(FlowKind.Total, "Matched sets", SetCount, "sets");
        yield return new(FlowKind.Noted, "Cases", CaseCount, "cases");
        yield return new(FlowKind.Noted, "Controls", IsCase.Length - CaseCount, "controls");
    }
}
