namespace StudyLang.Statistics;

/// <summary>
/// The estimators of <see cref="KnownPrevalence"/> at an estimated prevalence (Saarela and Hanley 2015, section 2).
/// The adjusted variance adds W / (∂U/∂log θ)² to the naive one. It takes the base series as independent of the cases,
/// and has no finite-population correction.
/// </summary>
internal static class TwoStep
{
    public static PrevalenceFit Fit(bool[] exposed, IPrevalenceModel model, bool mantelHaenszel, double confidence)
    {
        var prevalence = model.Prevalence;
        var root = KnownPrevalence.Solve(exposed, prevalence, mantelHaenszel);
        if (root.Status != FitStatus.Ok)
            return root.ToFit(double.NaN, confidence);

        // −∂U/∂p is θ / (θp + 1 − p)² for the likelihood, and z + θ(1 − z) for the Mantel–Haenszel form.
        var theta = Math.Exp(root.Estimate);
        var slopes = new double[exposed.Length];
        for (var i = 0; i < slopes.Length; i++)
        {
            var total = (theta * prevalence[i]) + (1 - prevalence[i]);
            slopes[i] =
                !mantelHaenszel ? theta / (total * total)
                : exposed[i] ? 1
                : theta;
        }

        return root.ToFit(root.Variance + (model.AddedVariance(slopes) / (root.Steepness * root.Steepness)), confidence);
    }
}
