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

    /// <summary>The cuts between groups of equal size. Their places are worked out in whole numbers, so a cut on a value equals it.</summary>
    public static double[] Cuts(ReadOnlySpan<double> values, int groups)
    {
        var cuts = new double[groups - 1];
        if (values.IsEmpty) return cuts;

        var sorted = values.ToArray();
        Array.Sort(sorted);
        for (var k = 1; k < groups; k++)
        {
            var (below, remainder) = Math.DivRem((sorted.Length - 1L) * k, groups);
            cuts[k - 1] = Between(sorted, (int)below, (double)remainder / groups);
        }

        return cuts;
    }

    /// <summary>One quantile of finite values, in linear time. It reorders them.</summary>
    public static double Select(double[] values, double probability) =>
        MathNet.Numerics.Statistics.ArrayStatistics.QuantileCustomInplace(values, probability, MathNet.Numerics.Statistics.QuantileDefinition.R7);

    private static double Between(ReadOnlySpan<double> sorted, int below, double share)
    {
        var low = sorted[below];
        if (share == 0 || double.IsInfinity(low)) return low;
        return low + (share * (sorted[below + 1] - low));
    }
}
