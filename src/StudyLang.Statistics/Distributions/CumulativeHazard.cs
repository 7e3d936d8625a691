using MathNet.Numerics;

namespace StudyLang.Statistics;

/// <summary>
/// F = 1 − exp(−H) and its inverse, without the cancellation near zero that .NET's own ExpM1 and LogP1 still have.
/// </summary>
internal static class CumulativeHazard
{
    public static double ToRisk(double hazard) => hazard == 0 ? 0 : -SpecialFunctions.Expm1(-hazard);

    public static double FromRisk(double risk) => risk >= 1 ? double.PositiveInfinity : risk == 0 ? 0 : -SpecialFunctions.Log1p(-risk);

    public static double FromSurvival(double survival) => Math.Abs(Math.Log(survival));
}
