namespace StudyLang.Statistics;

internal enum FitStatus
{
    Ok,

    /// <summary>The likelihood has no maximum at a finite value of this coefficient.</summary>
    Separated,
    NotConverged,

    /// <summary>The data say nothing about this coefficient: it is constant, or aliased with earlier ones.</summary>
    NotEstimable,
}

/// <summary>One coefficient, on the log scale. What does not exist is NaN.</summary>
/// <param name="Estimate">Finite only where the status is ok. Infinite where it is separated in a known direction.</param>
/// <param name="Lower">Under separation there are no Wald limits, but profile limits exist, and one is infinite.</param>
/// <param name="P">Of a Wald test, or of a likelihood-ratio test beside profile limits.</param>
internal readonly record struct Coefficient(FitStatus Status, double Estimate, double Se, double Lower, double Upper, double P)
{
    public static Coefficient Failed(FitStatus status, double estimate = double.NaN) =>
        new(status, estimate, double.NaN, double.NaN, double.NaN, double.NaN);

    public static Coefficient Wald(double estimate, double se, double confidence)
    {
        var margin = Tails.NormalCritical(confidence) * se;
        var p = MathNet.Numerics.SpecialFunctions.Erfc(Math.Abs(estimate / se) / Math.Sqrt(2));
        return new(FitStatus.Ok, estimate, se, estimate - margin, estimate + margin, p);
    }
}

/// <param name="Coefficients">One for each column that was given, and none for intercepts.</param>
/// <param name="Covariance">Of the coefficients; NaN in the row and column of one that is not ok.</param>
/// <param name="LogLikelihood">At the estimate or in the limit, with any penalty.</param>
internal sealed record ModelFit(Coefficient[] Coefficients, double[,] Covariance, double LogLikelihood)
{
    /// <summary>With an intercept for each pair and Firth's penalty: some pair's midpoint intercept is no longer a maximum.</summary>
    public bool PairsPastMidpoint { get; init; }

    /// <summary>Each column that was left out as constant or aliased, and the earlier columns of which it is a combination.</summary>
    public IReadOnlyList<(int Column, int[] With)> Aliases { get; init; } = [];

    public static ModelFit Failed(int columns, FitStatus status)
    {
        var covariance = new double[columns, columns];
        for (var cell = 0; cell < columns * columns; cell++)
            covariance[cell / columns, cell % columns] = double.NaN;
        return new([.. Enumerable.Repeat(Coefficient.Failed(status), columns)], covariance, double.NaN);
    }
}

internal sealed record FitOptions
{
    public double Confidence { get; init; } = 0.95;

    public bool Firth { get; init; }

    public bool Profile { get; init; }

    /// <summary>The variance H⁻¹ I H⁻¹, with H the curvature of the penalised likelihood.</summary>
    public bool Sandwich { get; init; }

    /// <summary>
    /// Each row's cluster, from zero, for a variance that allows rows of one cluster to be correlated. The likelihood takes rows to be
    /// independent, so a clustered fit has Wald limits even where <see cref="Profile"/> is set.
    /// </summary>
    public int[]? Clusters { get; init; }

    /// <summary>A guess at the estimates, which saves iterations. A penalised fit may have several maxima, and starts from zero.</summary>
    public double[]? Start { get; init; }
}
