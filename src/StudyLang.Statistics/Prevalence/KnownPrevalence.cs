namespace StudyLang.Statistics;

/// <param name="Coefficient">The log rate ratio.</param>
/// <param name="SeNaive">The standard error that takes the prevalence as known.</param>
/// <param name="Conflicts">Cases exposed at a prevalence of 0, or unexposed at one of 1. They stay in the estimating equation.</param>
internal readonly record struct PrevalenceFit(Coefficient Coefficient, double SeNaive, int Conflicts);

/// <summary>
/// The rate ratio θ from each case's exposure z and the prevalence p of exposure at its moment
/// (Saarela and Hanley 2015, equations 1 and 2).
/// </summary>
internal static class KnownPrevalence
{
    // Steps are at most 1, and no log odds that a double can hold is beyond ±750.
    private const int MaxSteps = 1000;

    public static PrevalenceFit Fit(bool[] exposed, double[] prevalence, bool mantelHaenszel, double confidence)
    {
        var root = Solve(exposed, prevalence, mantelHaenszel);
        return root.ToFit(root.Variance, confidence);
    }

    public static Root Solve(bool[] exposed, double[] prevalence, bool mantelHaenszel)
    {
        int informative = 0,
            conflicts = 0,
            target = 0;
        for (var i = 0; i < exposed.Length; i++)
        {
            var p = prevalence[i];
            if (p is not (>= 0 and <= 1))
                return new(FitStatus.NotEstimable);

            if (p is > 0 and < 1)
                informative++;
            else if (exposed[i] != (p == 1))
                conflicts++;
            target += (exposed[i] ? 1 : 0) - (p == 1 ? 1 : 0);
        }

        var root =
            informative == 0 ? new(FitStatus.NotEstimable)
            : mantelHaenszel ? MantelHaenszel(exposed, prevalence)
            : target <= 0 ? new(FitStatus.Separated, double.NegativeInfinity)
            : target >= informative ? new(FitStatus.Separated, double.PositiveInfinity)
            : Likelihood(target, prevalence);
        return root with { Conflicts = conflicts };
    }

    /// <summary>U = R − θS, with R = Σ z(1 − p) and S = Σ (1 − z)p. The variance of log θ is Σ p(1 − p) / RS.</summary>
    private static Root MantelHaenszel(bool[] exposed, double[] prevalence)
    {
        double r = 0,
            s = 0,
            spread = 0;
        for (var i = 0; i < exposed.Length; i++)
        {
            var p = prevalence[i];
            if (exposed[i])
                r += 1 - p;
            else
                s += p;
            spread += p * (1 - p);
        }

        var estimate = Math.Log(r) - Math.Log(s);
        return double.IsFinite(estimate) ? new(FitStatus.Ok, estimate, spread / r / s, r) : new(FitStatus.Separated, estimate);
    }

    /// <summary>
    /// U = Σ (z − μ), with μ = θp / (θp + 1 − p), and I = Σ μ(1 − μ). Where p is 0 or 1, μ does not depend on θ, so those cases
    /// are in <paramref name="target"/> already. U falls with θ, so Newton's steps are kept inside a bracket of the root.
    /// </summary>
    private static Root Likelihood(int target, double[] prevalence)
    {
        double estimate = 0,
            low = double.NegativeInfinity,
            high = double.PositiveInfinity;
        for (var turn = 0; turn < MaxSteps; turn++)
        {
            double theta = Math.Exp(estimate),
                score = target,
                information = 0;
            foreach (var p in prevalence)
            {
                if (p is 0 or 1)
                    continue;
                var inverse = 1 / ((theta * p) + (1 - p));
                var mu = theta * p * inverse;
                score -= mu;
                information += mu * (1 - p) * inverse;
            }

            var step = score / information;
            if (double.IsNaN(step))
                break;
            if (Math.Abs(step) < 1e-11 || high - low < 1e-11)
                return new(FitStatus.Ok, estimate, 1 / information, information);

            if (score > 0)
                low = estimate;
            else
                high = estimate;
            var next = estimate + Math.Clamp(step, -1, 1);
            estimate = next > low && next < high ? next : (low + high) / 2;
        }

        return new(FitStatus.NotConverged);
    }

    /// <summary>The solution of U = 0, with its variance at a known prevalence and the steepness −∂U/∂log θ.</summary>
    internal readonly record struct Root(
        FitStatus Status,
        double Estimate = double.NaN,
        double Variance = double.NaN,
        double Steepness = double.NaN,
        int Conflicts = 0
    )
    {
        public PrevalenceFit ToFit(double variance, double confidence) =>
            Status != FitStatus.Ok ? new(Coefficient.Failed(Status, Estimate), double.NaN, Conflicts)
            : !double.IsFinite(variance) ? new(Coefficient.Failed(FitStatus.NotEstimable), double.NaN, Conflicts)
            : new(Coefficient.Wald(Estimate, Math.Sqrt(variance), confidence), Math.Sqrt(Variance), Conflicts);
    }
}
