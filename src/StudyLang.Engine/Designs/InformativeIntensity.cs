using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Designs;

/// <summary>
/// Samples where events are likely: in proportion to b(t) × 3^z, with b a kernel estimate of the baseline rate and z the exposure.
/// The model then takes log b(t) as part of the effect of age, which cancels it from the sampling offset and leaves −z log 3.
/// </summary>
/// <param name="Pieces">The cases' follow-up, split wherever the intensity changes.</param>
/// <param name="Bandwidth">The kernel's standard deviation, in ticks.</param>
internal sealed record InformativeIntensity(FollowUp Pieces, double[] Rates, double[] Offsets, double Bandwidth)
{
    private const double Oversampling = 3;
    private const int Cells = 100;

    /// <summary>As a share of the mean, so that no time goes unsampled.</summary>
    private const double LeastRate = 0.001;

    public static InformativeIntensity Of(Draw series, ExposurePlan exposure, Evaluator evaluator)
    {
        var level = new ExposureValue(exposure);
        var (followUp, everyone) = (series.FollowUp!, series.Cohort!.Declared.SplitAtSteps([level], evaluator));
        bool[] Exposed(FollowUp pieces) => Array.ConvertAll(evaluator.At(level, pieces.Ends).Values, own => own > 0);

        // Each event's weight is its step of Breslow's baseline, so that the exposure's own excess is no part of the shape.
        var counts = new RiskSetCounts(everyone, Exposed(everyone), strata: null);
        var (atRisk, shares) = counts.Count(copies: null);
        var fit = KnownPrevalence.Fit(counts.EventExposed, shares, mantelHaenszel: false, confidence: 0.95).Coefficient;
        var ratio = fit.Status == FitStatus.Ok ? Math.Exp(fit.Estimate) : 1;
        double[] weights = [.. atRisk.Zip(shares, (count, share) => 1 / (count * (1 + ((ratio - 1) * share))))];

        var first = followUp.Start.Min();
        var width = Math.Max(1, (followUp.End.Max() - first + Cells - 1) / Cells);
        var times = Array.ConvertAll(everyone.End.Pick(counts.Events), time => time - first - 0.5);
        var bandwidth = Math.Max(width, Silverman(times));
        var baseline = Smooth(times, weights, width, (int)((followUp.End.Max() - first + width - 1) / width), bandwidth);

        long[] edges = [.. Enumerable.Range(1, baseline.Length - 1).Select(cell => first + (cell * width))];
        var split = followUp.SplitAtSteps([level], evaluator).SplitAt(_ => edges);
        var exposed = Exposed(split);
        return new(
            split,
            [.. split.Start.Select((start, piece) => baseline[(start - first) / width] * (exposed[piece] ? Oversampling : 1))],
            Array.ConvertAll(exposed, flag => flag ? -Math.Log(Oversampling) : 0),
            bandwidth
        );
    }

    /// <summary>Silverman's (1986) rule: 0.9 min(SD, IQR / 1.34) n^(−1/5).</summary>
    private static double Silverman(double[] times)
    {
        var (quartiles, mean) = (Quantiles.Cuts(times, 4), times.Average());
        var sd = Math.Sqrt(times.Average(time => (time - mean) * (time - mean)));
        return 0.9 * Math.Min(sd, (quartiles[2] - quartiles[0]) / 1.34) * Math.Pow(times.Length, -0.2);
    }

    /// <summary>A Gaussian kernel's mean of the weights in each cell, which does not fall away at either end.</summary>
    private static double[] Smooth(double[] times, double[] weights, long width, int cells, double bandwidth)
    {
        var binned = new double[cells];
        for (var i = 0; i < times.Length; i++)
            binned[Math.Min(cells - 1, (int)(times[i] / width))] += weights[i];
        double[] kernel = [.. Enumerable.Range(0, cells).Select(apart => Math.Exp(-0.5 * Math.Pow(apart * (width / bandwidth), 2)))];
        var (smooth, least) = (new double[cells], LeastRate * binned.Average());
        for (var cell = 0; cell < cells; cell++)
        {
            var (sum, mass) = (0.0, 0.0);
            for (var other = 0; other < cells; other++)
            {
                sum += kernel[Math.Abs(cell - other)] * binned[other];
                mass += kernel[Math.Abs(cell - other)];
            }

            smooth[cell] = Math.Max(least, sum / mass);
        }

        return smooth;
    }
}
