namespace StudyLang.Statistics;

/// <summary>Poisson regression for rates.</summary>
internal static class Poisson
{
    /// <summary>
    /// Maximising over the intercept leaves the likelihood of one set, given its number of events, so the estimates and both variances
    /// are those of the conditional fit. The log-likelihood is Σ [y ln μ − μ], without the factorials.
    /// </summary>
    public static ModelFit Fit(double[][] x, double[] events, double[] time, FitOptions options)
    {
        var fit = ConditionalPoisson.Fit(x, events, time, [0, events.Length], options);
        var total = events.Sum();
        return total > 0 ? fit with { LogLikelihood = fit.LogLikelihood + (total * (Math.Log(total) - 1)) } : fit;
    }
}

/// <summary>Poisson regression given each set's number of events, as in the self-controlled case series (Farrington 1995).</summary>
internal static class ConditionalPoisson
{
    /// <summary>A row with no time adds nothing. An event in one has no likelihood, and then nothing is estimable.</summary>
    public static ModelFit Fit(double[][] x, double[] events, double[] time, int[] setStarts, FitOptions options)
    {
        var offset = new double[time.Length];
        for (var row = 0; row < offset.Length; row++)
        {
            if (!(events[row] >= 0) || (events[row] > 0 && time[row] == 0))
                return ModelFit.Failed(x.Length, FitStatus.NotEstimable);
            offset[row] = Math.Log(time[row]);
        }

        using var workspace = new Workspace();
        var rows = SetRows.Of(workspace, Rivals.AllRows, x, events, setStarts, offset);
        return LikelihoodFit.Of(new MultinomialLikelihood(rows), options, ClusterVariance.Meat(options.Clusters));
    }
}
