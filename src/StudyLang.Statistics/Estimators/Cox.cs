namespace StudyLang.Statistics;

/// <summary>Proportional hazards regression, with late entry, strata and terms that change between rows.</summary>
internal static class Cox
{
    /// <param name="breslow">Breslow's handling of tied events, and otherwise Efron's.</param>
    public static ModelFit Fit(double[][] x, RiskIntervals intervals, bool breslow, FitOptions options)
    {
        using var workspace = new Workspace();
        var ties = breslow ? EventsAtRisk.Breslow : EventsAtRisk.Efron;
        var likelihood =
            options.Clusters is null && CountedRiskSets.Of(x, intervals) is { } counted
                ? new CoxLikelihood(workspace, counted.X, counted.Intervals, counted.LogCounts, ties)
                : new CoxLikelihood(workspace, x, intervals, null, ties);
        return LikelihoodFit.Of(likelihood, options, ClusterVariance.Meat(options.Clusters));
    }
}
