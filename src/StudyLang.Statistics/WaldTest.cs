namespace StudyLang.Statistics;

/// <summary>The test of Cβ = 0 by (Cβ)' (C V C')⁻¹ (Cβ).</summary>
internal readonly record struct WaldTest(double ChiSquared, int DegreesOfFreedom, double P)
{
    /// <summary>
    /// A contrast that follows from earlier ones adds no degree of freedom. One that uses a failed coefficient gives NaN.
    /// </summary>
    public static WaldTest Of(ModelFit fit, double[][] contrasts)
    {
        var count = contrasts.Length;
        var used = Enumerable.Range(0, fit.Coefficients.Length).Where(j => Array.Exists(contrasts, contrast => contrast[j] != 0)).ToArray();
        if (Array.Exists(used, j => fit.Coefficients[j].Status != FitStatus.Ok))
            return new(double.NaN, count, double.NaN);

        var values = Array.ConvertAll(contrasts, contrast => used.Sum(j => contrast[j] * fit.Coefficients[j].Estimate));
        double[] variance = new double[count * count],
            diagonal = new double[count],
            solved = new double[count];
        for (var a = 0; a < count; a++)
        {
            var half = Array.ConvertAll(used, k => used.Sum(j => contrasts[a][j] * fit.Covariance[j, k]));
            for (var b = 0; b < count; b++)
                variance[(a * count) + b] = Matrices.Dot(half, Array.ConvertAll(used, k => contrasts[b][k]));
            diagonal[a] = variance[a * (count + 1)];
        }

        var cholesky = new Cholesky(count);
        var rank = cholesky.Independent(variance, diagonal, Matrices.Indices(count), []).Length;
        cholesky.Solve(values, solved);
        var chiSquared = rank == 0 ? double.NaN : Matrices.Dot(values, solved);
        return new(chiSquared, rank, Tails.ChiSquared(chiSquared, rank));
    }
}
