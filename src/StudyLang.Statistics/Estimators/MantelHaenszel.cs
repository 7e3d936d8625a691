namespace StudyLang.Statistics;

/// <summary>
/// The common odds ratio ΣR / ΣS of 2 × 2 tables, with R = ad / n and S = bc / n (Mantel and Haenszel 1959), for a exposed cases,
/// b exposed controls, c unexposed cases and d unexposed controls.
/// </summary>
internal static class MantelHaenszel
{
    /// <param name="testBased">
    /// The standard error |ln OR| / χ, with χ² the Mantel-Haenszel statistic without continuity correction (Miettinen 1976).
    /// Otherwise that of Robins, Breslow and Greenland (1986).
    /// </param>
    public static Coefficient Fit(bool[] exposed, bool[] isCase, int[] setStarts, bool testBased, double confidence)
    {
        double sumR = 0,
            sumS = 0,
            pr = 0,
            mixed = 0,
            qs = 0,
            nullVariance = 0;
        for (var set = 0; set + 1 < setStarts.Length; set++)
        {
            var (n, cases, exposures, both) = ((double)(setStarts[set + 1] - setStarts[set]), 0, 0, 0);
            if (n < 2)
                continue;
            for (var row = setStarts[set]; row < setStarts[set + 1]; row++)
            {
                cases += isCase[row] ? 1 : 0;
                exposures += exposed[row] ? 1 : 0;
                both += isCase[row] & exposed[row] ? 1 : 0;
            }

            double a = both,
                b = exposures - both,
                c = cases - both,
                d = n - a - b - c;
            var (r, s, p, q) = (a * d / n, b * c / n, (a + d) / n, (b + c) / n);
            (sumR, sumS, pr, mixed, qs) = (sumR + r, sumS + s, pr + (p * r), mixed + (p * s) + (q * r), qs + (q * s));
            nullVariance += (a + b) * (c + d) * (a + c) * (b + d) / (n * n * (n - 1));
        }

        if (sumR == 0 && sumS == 0)
            return Coefficient.Failed(FitStatus.NotEstimable);
        var estimate = Math.Log(sumR / sumS);
        if (double.IsInfinity(estimate))
            return Coefficient.Failed(FitStatus.Separated, estimate);

        // Σ (a − E a) = ΣR − ΣS, so at an odds ratio of one the test-based ratio is 0 / 0, and takes its limit.
        var slope = Math.Abs(estimate) < 1e-6 ? 2 / (sumR + sumS) : estimate / (sumR - sumS);
        var variance = testBased
            ? slope * slope * nullVariance
            : ((pr / (sumR * sumR)) + (mixed / (sumR * sumS)) + (qs / (sumS * sumS))) / 2;
        return Coefficient.Wald(estimate, Math.Sqrt(variance), confidence);
    }
}
