using StudyLang.Engine.Results;

namespace StudyLang.Reporting.Simulation;

/// <summary>How a simulation's measures are named and printed.</summary>
internal static class MeasureWording
{
    public const string Bias = "bias",
        RelativeBias = "relative_bias",
        Coverage = "coverage";
    public const string Power = "power",
        PowerWithFailures = "power_with_failures";

    public static bool IsShare(string measure) => measure is RelativeBias or Coverage or Power or PowerWithFailures;

    public static string Title(string measure) =>
        measure switch
        {
            "mean_cases" => "Cases",
            "sd" => "SD",
            "mean_se" => "Mean SE",
            "sd_se" => "SD of SE",
            "mean_se_naive" => "Mean naive SE",
            "sd_se_naive" => "SD of naive SE",
            "se_ratio" => "SE / SD",
            "rmse" => "RMSE",
            PowerWithFailures => "Power, failures as misses",
            _ => Page.Model.Capital(measure.Replace('_', ' ')),
        };

    /// <summary>Three decimals, as papers give them, or three digits where the estimates' own spread is too small for that.</summary>
    public static string Text(TermPerformance term, string measure, double value) =>
        !double.IsFinite(value) ? Figures.None
        : IsShare(measure) ? Figures.Share(value)
        : measure is "mean_cases" ? Figures.Fixed(value, 1)
        : measure is "failed" or "replicates" ? Figures.Fixed(value, 0)
        : Figures.Fixed(
            value,
            term["sd"].Value is > 0 and < 0.1 and var sd && measure != "se_ratio" ? Math.Min(10, 2 - (int)Math.Floor(Math.Log10(sd))) : 3
        );

    /// <summary>With no zeros added, which would claim digits that the paper does not give.</summary>
    public static string Text(PublishedValue published) =>
        IsShare(published.Measure)
            ? Figures.Fixed(100 * published.Value, 6).TrimEnd('0').TrimEnd('.') + "%"
            : Figures.Fixed(published.Value, 10).TrimEnd('0').TrimEnd('.');

    public static double Value(TermPerformance term, string measure) =>
        measure switch
        {
            "failed" => term.Failed,
            "replicates" => term.Replicates,
            "truth" => term.Truth,
            _ => term[measure].Value,
        };
}
