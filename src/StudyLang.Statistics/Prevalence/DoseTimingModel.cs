namespace StudyLang.Statistics;

/// <summary>
/// A Cox model of the time of the dose, with Breslow's ties and his baseline H(x) = Σ dᵤ / s₀ᵤ over the dose times u &lt; x.
/// </summary>
internal sealed class DoseTimingModel
{
    private readonly ModelFit fit;
    private readonly DoseTimes times;
    private readonly double[] cumulative;

    // Sums of e = exp(φ′x) and of e x over each risk set. Dose time u is at place u + 1.
    private readonly double[] s0;
    private readonly double[][] s1;

    public DoseTimingModel(BaseSeries series, double[][] terms, ModelFit fit)
    {
        this.fit = fit;
        times = DoseTimes.Of(series.Split().Doses);
        var last = Array.ConvertAll(series.Time, times.CountThrough);
        var risk = RelativeHazards(terms, series.Count);

        double[] OverRiskSets(double[]? column)
        {
            var sums = new double[times.Count + 1];
            for (var j = 0; j < last.Length; j++)
                sums[last[j]] += risk[j] * (column?[j] ?? 1);
            DoseTimes.SumFromEnd(sums);
            return sums;
        }

        (s0, s1) = (OverRiskSets(null), Array.ConvertAll(terms, OverRiskSets));
        cumulative = new double[times.Count + 1];
        for (var u = 0; u < times.Count; u++)
            cumulative[u + 1] = cumulative[u] + (times.Doses[u] / s0[u + 1]);
    }

    public static ModelFit Regress(BaseSeries series, double[][] terms)
    {
        if (terms.Length == 0)
            return new([], new double[0, 0], double.NaN);

        // Only the order of the times matters, and ranks have no "never" to overflow.
        var times = DoseTimes.Of(series.Split().Doses);
        var ends = Array.ConvertAll(series.Time, time => times.CountThrough(time) + 1L);
        return Cox.Fit(terms, new RiskIntervals(new long[series.Count], ends, series.Dosed, null), true, new FitOptions());
    }

    public double[] RelativeHazards(double[][] terms, int rows) =>
        Array.ConvertAll(UptakeModel.LinearPredictors(fit, terms, rows), Math.Exp);

    public double[] CumulativeHazards(long[] moments) => Array.ConvertAll(times.CountBefore(moments), u => cumulative[u]);

    /// <summary>
    /// The variance of Σ wᵢ (S₀ᵢ − S₁ᵢ), where 0 and 1 are the ends of window i (after Tsiatis 1981): Σ gᵤ² dᵤ / s₀ᵤ² + q′V(φ)q, with
    /// gᵤ = Σ wᵢ eᵢ (S₁ᵢ[u &lt; Beforeᵢ] − S₀ᵢ[u &lt; Fromᵢ]) and q = Σ wᵢ eᵢ xᵢ (H₁ᵢ S₁ᵢ − H₀ᵢ S₀ᵢ) − Σ gᵤ dᵤ s₁ᵤ / s₀ᵤ².
    /// </summary>
    public double VarianceOfSum(DoseWindows windows, double[][] terms, double[] weights)
    {
        var (from, before) = (times.CountBefore(windows.From), times.CountBefore(windows.Before));
        var risk = RelativeHazards(terms, windows.Count);
        var g = new double[cumulative.Length];
        var q = new double[terms.Length];
        for (var i = 0; i < weights.Length; i++)
        {
            if (from[i] >= before[i])
                continue;
            var (h0, h1) = (cumulative[from[i]], cumulative[before[i]]);
            var (start, end) = (weights[i] * risk[i] * Math.Exp(-risk[i] * h0), weights[i] * risk[i] * Math.Exp(-risk[i] * h1));
            g[before[i]] += end;
            g[from[i]] -= start;
            for (var k = 0; k < q.Length; k++)
                q[k] += terms[k][i] * ((h1 * end) - (h0 * start));
        }

        DoseTimes.SumFromEnd(g);
        var variance = 0.0;
        for (var u = 1; u < g.Length; u++)
        {
            var share = g[u] * times.Doses[u - 1] / (s0[u] * s0[u]);
            variance += g[u] * share;
            for (var k = 0; k < q.Length; k++)
                q[k] -= share * s1[k][u];
        }

        for (var k = 0; k < q.Length; k++)
        {
            for (var l = 0; l < q.Length; l++)
                variance += q[k] * fit.Covariance[k, l] * q[l];
        }

        return variance;
    }
}
