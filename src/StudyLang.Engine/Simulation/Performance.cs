using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Simulation;

internal static class Performance
{
    public static TermPerformance Of(string term, TermRole role, double? truth, ReplicateEstimate[] replicates)
    {
        double[] Each(Converter<ReplicateEstimate, double> part) => Array.ConvertAll(replicates, part);
        var own = PerformanceMeasures.Of(
            Each(one => one.Status == TermStatus.Ok ? one.Estimate : double.NaN),
            Each(one => one.Se),
            Each(one => one.SeNaive),
            Each(one => one.Lower),
            Each(one => one.Upper),
            truth,
            Each(one => one.Cases)
        );
        (string Name, Measure Measure)[] measures =
        [
            ("mean_cases", own.MeanCases),
            ("mean", own.Mean),
            ("sd", own.Sd),
            ("mean_se", own.MeanSe),
            ("sd_se", own.SdSe),
            ("mean_se_naive", own.MeanSeNaive),
            ("sd_se_naive", own.SdSeNaive),
            ("se_ratio", own.SeRatio),
            ("bias", own.Bias),
            ("relative_bias", own.RelativeBias),
            ("rmse", own.Rmse),
            ("coverage", own.Coverage),
            ("power", own.Power),
            ("power_with_failures", own.PowerWithFailures),
        ];
        return new(
            term,
            role,
            truth ?? double.NaN,
            [.. measures.Select(each => new PerformanceValue(each.Name, each.Measure.Value, each.Measure.Mcse))],
            replicates
        );
    }
}
