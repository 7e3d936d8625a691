namespace StudyLang.Statistics;

/// <summary>
/// p = S(From) − S(Before), where S(x) is the Kaplan–Meier estimate of the share with no dose before x. Without censoring this is the
/// share of the base series dosed in the window, and Greenwood's covariance is the multinomial one of Saarela and Hanley (2015).
/// </summary>
internal sealed class EmpiricalPrevalence : IPrevalenceModel
{
    private readonly DoseTimes times;
    private readonly double[] undosed;
    private readonly double[] greenwood;
    private readonly int[] from;
    private readonly int[] before;

    private EmpiricalPrevalence(DoseWindows cases, BaseSeries series)
    {
        var (doses, censored) = series.Split();
        times = DoseTimes.Of(doses);
        BucketSort.Sort<long>(censored);

        undosed = new double[times.Count + 1];
        greenwood = new double[times.Count];
        undosed[0] = 1;
        double atRisk = series.Count;
        for (int u = 0, c = 0; u < times.Count; u++)
        {
            for (; c < censored.Length && censored[c] < times.Times[u]; c++)
                atRisk--;
            var left = atRisk - times.Doses[u];
            undosed[u + 1] = undosed[u] * (left / atRisk);
            greenwood[u] = left > 0 ? times.Doses[u] / (atRisk * left) : 0;
            atRisk = left;
        }

        (from, before) = (times.CountBefore(cases.From), times.CountBefore(cases.Before));
        Prevalence = Between(from, before);
    }

    public double[] Prevalence { get; }

    /// <summary>A series with no doses is fitted too, with a prevalence of zero: it may be one stratum among many.</summary>
    public static FirstStep Fit(DoseWindows cases, BaseSeries series) =>
        series.Count == 0 ? FirstStep.EmptyBase : FirstStep.Of(new EmpiricalPrevalence(cases, series));

    /// <summary>
    /// W = Σ gᵤ² dᵤ / (rᵤ(rᵤ − dᵤ)) over the dose times, with gᵤ = Σ cᵢ S(Beforeᵢ)[u &lt; Beforeᵢ] − Σ cᵢ S(Fromᵢ)[u &lt; Fromᵢ].
    /// Summing from the end gives every gᵤ in one pass, where the paper's form needs a 2n by 2n matrix.
    /// </summary>
    public double AddedVariance(double[] slopes)
    {
        var g = new double[undosed.Length];
        for (var i = 0; i < slopes.Length; i++)
        {
            if (from[i] >= before[i])
                continue;
            g[before[i]] += slopes[i] * undosed[before[i]];
            g[from[i]] -= slopes[i] * undosed[from[i]];
        }

        DoseTimes.SumFromEnd(g);
        var variance = 0.0;
        for (var u = 0; u < greenwood.Length; u++)
            variance += g[u + 1] * g[u + 1] * greenwood[u];
        return variance;
    }

    public double[] InPopulation(DoseWindows windows) => Between(times.CountBefore(windows.From), times.CountBefore(windows.Before));

    private double[] Between(int[] first, int[] last)
    {
        var shares = new double[first.Length];
        for (var i = 0; i < shares.Length; i++)
            shares[i] = Math.Max(0, undosed[first[i]] - undosed[last[i]]);
        return shares;
    }
}
