using MathNet.Numerics.LinearAlgebra;

namespace StudyLang.Statistics;

/// <summary>
/// A share α of people is dosed, at a known origin o plus a gamma time with distribution function G, so that
/// p = α (G(Before − o) − G(From − o)) (Saarela and Hanley 2015, section 2.3). W = g′Vg, with g = Σ cᵢ ∂pᵢ/∂(log shape, log scale, α).
/// </summary>
internal sealed class GammaPrevalence : IPrevalenceModel
{
    private readonly GammaUptake fit;
    private readonly long origin;
    private readonly double ticksPerDay;
    private readonly (double Share, double ByShape, double ByScale)[] windows;

    private GammaPrevalence(DoseWindows cases, GammaUptake fit, long origin, double ticksPerDay)
    {
        (this.fit, this.origin, this.ticksPerDay) = (fit, origin, ticksPerDay);
        windows = Within(cases);
        Prevalence = Array.ConvertAll(windows, window => fit.Uptake * window.Share);
    }

    public double[] Prevalence { get; }

    public double Shape => fit.Shape;

    /// <summary>In days.</summary>
    public double Scale => fit.Scale;

    public double Uptake => fit.Uptake;

    /// <param name="origin">In ticks, like every other time.</param>
    public static FirstStep Fit(DoseWindows cases, BaseSeries series, long origin, double ticksPerDay)
    {
        if (series.Count == 0)
            return FirstStep.EmptyBase;

        var (doses, censored) = series.Split();
        if (doses.Length == 0)
            return FirstStep.NoDoses;

        var (first, last) = (doses.Min(), doses.Max());
        if (first <= origin)
            return FirstStep.Failed("a dose in the base series is not after the origin of the gamma distribution");
        if (first == last)
            return FirstStep.Failed("a gamma distribution needs doses at two different times in the base series");

        var ends = DoseTimes.Of(censored);
        var likelihood = new GammaUptakeLikelihood(
            Array.ConvertAll(doses, time => Days(time, origin, ticksPerDay)),
            Array.ConvertAll(ends.Times, time => Days(time, origin, ticksPerDay)),
            ends.Doses
        );
        return likelihood.Maximise() is { } fit
            ? FirstStep.Of(new GammaPrevalence(cases, fit, origin, ticksPerDay))
            : FirstStep.Failed("the gamma distribution could not be fitted to the doses of the base series", FitStatus.NotConverged);
    }

    public double AddedVariance(double[] slopes)
    {
        double byShape = 0,
            byScale = 0,
            byUptake = 0;
        for (var i = 0; i < slopes.Length; i++)
        {
            byShape += slopes[i] * windows[i].ByShape;
            byScale += slopes[i] * windows[i].ByScale;
            byUptake += slopes[i] * windows[i].Share;
        }

        var g = Vector<double>.Build.Dense([fit.Uptake * byShape, fit.Uptake * byScale, byUptake]);
        return g * fit.Covariance * g;
    }

    public double[] InPopulation(DoseWindows windows) => Array.ConvertAll(Within(windows), window => fit.Uptake * window.Share);

    private static double Days(long time, long origin, double ticksPerDay) =>
        time == BaseSeries.Never ? double.PositiveInfinity : ((double)time - origin) / ticksPerDay;

    /// <summary>
    /// G(Before) − G(From) and its derivatives. Beyond the mean it is a difference of upper tails, which does not cancel.
    /// </summary>
    private (double Share, double ByShape, double ByScale)[] Within(DoseWindows moments)
    {
        var gamma = new IncompleteGamma(fit.Shape);
        var result = new (double, double, double)[moments.Count];
        for (var i = 0; i < result.Length; i++)
        {
            if (moments.From[i] >= moments.Before[i])
                continue;
            var start = Days(moments.From[i], origin, ticksPerDay) / fit.Scale;
            var (low, high) = (gamma.At(start), gamma.At(Days(moments.Before[i], origin, ticksPerDay) / fit.Scale));
            var share = start > fit.Shape ? low.Upper - high.Upper : high.Lower - low.Lower;
            result[i] = (Math.Max(0, share), fit.Shape * (high.ByShape - low.ByShape), low.Kernel - high.Kernel);
        }

        return result;
    }
}
