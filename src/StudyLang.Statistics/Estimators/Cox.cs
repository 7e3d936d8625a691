namespace StudyLang.Statistics;

/// <summary>Proportional hazards regression, with late entry, strata and terms that change between rows.</summary>
internal static class Cox
{
    /// <param name="breslow">Breslow's handling of tied events, and otherwise Efron's.</param>
    public static ModelFit Fit(double[][] x, RiskIntervals intervals, bool breslow, FitOptions options)
    {
        using var workspace = new Workspace();
        return LikelihoodFit.Of(new CoxLikelihood(workspace, x, intervals, null, breslow), options, ClusterVariance.Meat(options.Clusters));
    }
}
