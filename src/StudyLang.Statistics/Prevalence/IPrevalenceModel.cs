namespace StudyLang.Statistics;

/// <summary>The first step of a two-step estimator: the prevalence of exposure, as estimated from a base series.</summary>
internal interface IPrevalenceModel
{
    /// <summary>The prevalence at each case's moment, among people like that case.</summary>
    double[] Prevalence { get; }

    /// <summary>W, the variance of Σ cᵢ pᵢ over base series, by the delta method.</summary>
    /// <param name="slopes">Each case's cᵢ = −∂U/∂pᵢ, where U is the second step's estimating function.</param>
    double AddedVariance(double[] slopes);

    /// <summary>The prevalence at any moments in the whole population, averaged over the base series' strata and terms.</summary>
    double[] InPopulation(DoseWindows windows);
}

/// <summary>A fitted model of the prevalence, or the reason why there is none.</summary>
/// <param name="Reason">A clause in lower case, such as "the base series is empty".</param>
internal sealed record FirstStep(IPrevalenceModel? Model, FitStatus Status, string? Reason)
{
    public static FirstStep EmptyBase { get; } = Failed("the base series is empty");

    public static FirstStep NoDoses { get; } = Failed("no one in the base series had a dose");

    /// <summary>The stratum that the reason is about, if any.</summary>
    public int? Stratum { get; init; }

    /// <summary>The column of terms that the reason is about, if any.</summary>
    public int? Column { get; init; }

    public static FirstStep Of(IPrevalenceModel model) => new(model, FitStatus.Ok, null);

    public static FirstStep Failed(string reason, FitStatus status = FitStatus.NotEstimable) => new(null, status, reason);
}
