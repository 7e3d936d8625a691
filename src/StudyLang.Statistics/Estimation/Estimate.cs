using StudyLang.Statistics;

namespace StudyLang.Estimation;

/// <summary>Whether a coefficient has an estimate.</summary>
public enum EstimateStatus
{
    /// <summary>The estimate is finite.</summary>
    Ok,

    /// <summary>The likelihood has no maximum at a finite value of this coefficient.</summary>
    Separated,

    /// <summary>The maximum was not reached.</summary>
    NotConverged,

    /// <summary>The data say nothing about this coefficient: its column is constant, or a combination of earlier ones.</summary>
    NotEstimable,
}

/// <summary>One coefficient, on the log scale. What does not exist is NaN.</summary>
public sealed class Estimate
{
    private readonly Coefficient coefficient;

    internal Estimate(Coefficient coefficient) => this.coefficient = coefficient;

    /// <summary>This coefficient's own status. Where another is separated or aliased, this one is given at that limit.</summary>
    public EstimateStatus Status =>
        coefficient.Status switch
        {
            FitStatus.Ok => EstimateStatus.Ok,
            FitStatus.Separated => EstimateStatus.Separated,
            FitStatus.NotConverged => EstimateStatus.NotConverged,
            _ => EstimateStatus.NotEstimable,
        };

    /// <summary>The logarithm of the ratio. It is infinite where the coefficient is separated in a known direction.</summary>
    public double Value => coefficient.Estimate;

    /// <summary>The standard error of <see cref="Value"/>.</summary>
    public double StandardError => coefficient.Se;

    /// <summary>The lower confidence limit of <see cref="Value"/>.</summary>
    public double Lower => coefficient.Lower;

    /// <summary>The upper confidence limit of <see cref="Value"/>.</summary>
    public double Upper => coefficient.Upper;

    /// <summary>The p-value of a Wald test or, beside profile limits, of a likelihood-ratio test.</summary>
    public double P => coefficient.P;
}
