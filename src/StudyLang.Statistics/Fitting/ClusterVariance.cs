namespace StudyLang.Statistics;

/// <summary>The middle of the robust variance V (Σ u u') V, with u a cluster's share of the score (Liang and Zeger 1986).</summary>
internal static class ClusterVariance
{
    public static Func<Likelihood, double[]>? Meat(int[]? clusters) =>
        clusters is null
            ? null
            : likelihood =>
            {
                var meat = new double[likelihood.Size * likelihood.Size];
                AddSquares(meat, Sums(likelihood, clusters, clusters.Length == 0 ? 0 : clusters.Max() + 1), likelihood.Size, _ => 1);
                return meat;
            };

    /// <summary>Adds weight · u u' for each cluster.</summary>
    public static void AddSquares(double[] meat, double[] sums, int size, Func<int, double> weight)
    {
        for (var from = 0; from < sums.Length; from += size)
            Matrices.AddOuter(meat, weight(from / size), sums.AsSpan(from, size));
    }

    /// <summary>Each cluster's share of the score, one cluster after another. A row whose cluster is negative is in none.</summary>
    public static double[] Sums(Likelihood likelihood, int[] clusters, int count)
    {
        var (residuals, rows) = ((IHasResiduals)likelihood).ScoreResiduals();
        var sums = new double[count * residuals.Length];
        for (var j = 0; j < residuals.Length; j++)
        {
            for (var i = 0; i < residuals[j].Length; i++)
            {
                if (clusters[rows[i]] is >= 0 and var cluster)
                    sums[(cluster * residuals.Length) + j] += residuals[j][i];
            }
        }

        return sums;
    }
}
