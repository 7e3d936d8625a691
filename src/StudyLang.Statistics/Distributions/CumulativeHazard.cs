namespace StudyLang.Statistics;

/// <summary>Between a cumulative hazard H, the risk 1 − exp(−H) and the survival exp(−H).</summary>
internal static class CumulativeHazard
{
    public static double ToRisk(double hazard) => -NearZero.Expm1(-hazard);

    public static double FromRisk(double risk) => -NearZero.Log1p(-risk);

    public static double FromSurvival(double survival) => Math.Abs(Math.Log(survival));
}
