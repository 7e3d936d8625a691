namespace StudyLang.Statistics;

/// <summary>Sample quantiles of type 7 (Hyndman and Fan 1996), which is R's default.</summary>
internal static class Quantiles
{
    public static double Of(ReadOnlySpan<double> sorted, double probability)
    {
        var place = (sorted.Length - 1) * probability;
        var below = (int)place;
        return Between(sorted, below, place - below);
    }

    /// <summary>
    /// The cuts between groups of equal size. Their places are worked out in whole numbers, so a cut on a value equals it.
    /// </summary>
    public static double[] Cuts(ReadOnlySpan<double> values, int groups)
    {
        var cuts = new double[groups - 1];
        if (values.IsEmpty)
            return cuts;

        // The rows of a matched set share their time, so runs of one value are sorted as one.
        var (sorted, upTo, runs) = (new double[values.Length], new int[values.Length], 0);
        for (var i = 0; i < values.Length; i++)
        {
            if (i == 0 || values[i] != values[i - 1])
                sorted[runs++] = values[i];
            upTo[runs - 1]++;
        }

        BucketSort.Sort(sorted.AsSpan(0, runs), upTo.AsSpan(0, runs));
        for (var run = 1; run < runs; run++)
            upTo[run] += upTo[run - 1];
        for (int k = 1, run = 0; k < groups; k++)
        {
            var (below, remainder) = Math.DivRem((values.Length - 1L) * k, groups);
            while (upTo[run] <= below)
                run++;
            cuts[k - 1] = Between(sorted, run, upTo[run] > below + 1 ? 0 : (double)remainder / groups);
        }

        return cuts;
    }

    /// <summary>One quantile of finite values, in linear time. It reorders them.</summary>
    public static double Select(double[] values, double probability) =>
        MathNet.Numerics.Statistics.ArrayStatistics.QuantileCustomInplace(
            values,
            probability,
            MathNet.Numerics.Statistics.QuantileDefinition.R7
        );

    private static double Between(ReadOnlySpan<double> sorted, int below, double share)
    {
        var low = sorted[below];
        if (share == 0 || double.IsInfinity(low))
            return low;
        return low + (share * (sorted[below + 1] - low));
    }
}
