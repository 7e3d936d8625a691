namespace StudyLang.Statistics;

/// <summary>Unconditional logistic regression. Without both a case and a control, nothing is estimable.</summary>
internal static class Logistic
{
    /// <param name="x">One array for each column, without the intercept.</param>
    public static ModelFit Fit(double[][] x, bool[] isCase, double[]? offset, FitOptions options)
    {
        if (!HasBoth(isCase))
            return ModelFit.Failed(x.Length, FitStatus.NotEstimable);
        using var workspace = new Workspace();
        return LikelihoodFit.Of(LogisticLikelihood.Of(workspace, x, isCase, offset), options, ClusterVariance.Meat(options.Clusters));
    }

    /// <summary>
    /// With an intercept for each set. One without a case or a control adds nothing, unless a penalty keeps its intercept finite.
    /// </summary>
    public static ModelFit FitPerSet(double[][] x, bool[] isCase, int[] setStarts, FitOptions options)
    {
        if (!HasBoth(isCase))
            return ModelFit.Failed(x.Length, FitStatus.NotEstimable);
        using var workspace = new Workspace();
        if (!options.Firth)
        {
            return LikelihoodFit.Of(new SetInterceptLikelihood(SetRows.OfCases(workspace, x, isCase, setStarts, null)), options);
        }

        var fit =
            x is [var column] && SetLanes.Of(workspace, column, isCase, setStarts) is { } lanes
                ? LikelihoodFit.OfPenalised(new OneColumnLikelihood(lanes), options, _ => new OneColumnSetFirth(lanes))
                : PenalisedPerSet(workspace, x, isCase, setStarts, options);
        return fit with { PairsPastMidpoint = HasPairPastMidpoint(x, isCase, setStarts, fit.Coefficients) };
    }

    private static ModelFit PenalisedPerSet(Workspace workspace, double[][] x, bool[] isCase, int[] setStarts, FitOptions options)
    {
        // A term that varies only where no case meets a control would be estimated from the penalty alone, so it counts as aliased.
        var compared = SetRows.OfCases(workspace, x, isCase, setStarts, null);
        var all = compared.Count == isCase.Length ? compared : SetRows.OfCases(workspace, x, isCase, setStarts, null, keepAll: true);
        all.Rescale(compared.Scale);
        return LikelihoodFit.OfPenalised(new MultinomialLikelihood(compared), options, kept => new SetInterceptFirth(all, kept));
    }

    private static bool HasBoth(ReadOnlySpan<bool> isCase) => isCase.Contains(true) && isCase.Contains(false);

    private static bool HasPairPastMidpoint(double[][] x, bool[] isCase, int[] setStarts, Coefficient[] coefficients)
    {
        for (var set = 0; set + 1 < setStarts.Length; set++)
        {
            var (first, gap) = (setStarts[set], 0.0);
            if (setStarts[set + 1] != first + 2 || isCase[first] == isCase[first + 1])
                continue;
            for (var j = 0; j < x.Length; j++)
            {
                if (coefficients[j].Status == FitStatus.Ok)
                    gap += coefficients[j].Estimate * (x[j][first] - x[j][first + 1]);
            }

            if (Math.Abs(gap) > SetInterceptFirth.MidpointLimit)
                return true;
        }

        return false;
    }
}
