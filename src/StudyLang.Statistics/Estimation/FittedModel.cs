using StudyLang.Statistics;

namespace StudyLang.Estimation;

/// <summary>The result of a regression.</summary>
public sealed class FittedModel
{
    private readonly ModelFit fit;

    internal FittedModel(ModelFit fit) => (this.fit, Estimates) = (fit, [.. fit.Coefficients.Select(own => new Estimate(own))]);

    /// <summary>One for each column, in their order, and none for intercepts.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>At the estimates or in their limit, with any penalty.</summary>
    public double LogLikelihood => fit.LogLikelihood;

    /// <summary>The covariance of two columns' estimates, or NaN unless both are <see cref="EstimateStatus.Ok"/>.</summary>
    public double Covariance(int first, int second)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfNegative(second);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(first, Estimates.Count);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(second, Estimates.Count);
        return fit.Covariance[first, second];
    }
}
