namespace StudyLang.Statistics;

/// <summary>
/// log(1 + x) and exp(x) − 1 to full precision, by Kahan's device of dividing out the rounding error (Goldberg 1991).
/// .NET's own LogP1 and ExpM1 cancel near zero, and MathNet's Log1p keeps only nine digits at −0.02.
/// </summary>
internal static class NearZero
{
    public static double Log1p(double x)
    {
        var sum = 1 + x;
        return sum == 1 ? x
            : Math.Abs(x) > 0.5 ? Math.Log(sum)
            : Math.Log(sum) * x / (sum - 1);
    }

    public static double Expm1(double x)
    {
        var power = Math.Exp(x);
        return power == 1 ? x
            : Math.Abs(x) > 0.5 ? power - 1
            : (power - 1) * x / Math.Log(power);
    }
}
