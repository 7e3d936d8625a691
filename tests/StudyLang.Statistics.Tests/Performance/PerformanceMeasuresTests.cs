namespace StudyLang.Statistics.Tests;

public class PerformanceMeasuresTests
{
    private const double None = double.NaN;

    [Fact]
    public void Four_replicates_and_two_failures_by_hand()
    {
        // The estimates have mean 3 and variance 14/3. Their errors are -1, 0, 1 and 4.
        var measures = PerformanceMeasures.Of(
            estimates: [1, 2, None, 3, 6, double.PositiveInfinity],
            ses: [1, 1, None, 1, 3, None],
            naiveSes: [0.5, 0.5, None, 0.5, 0.5, None],
            lower: [-1, 0.5, None, 2, 2.5, 4],
            upper: [3, 4, None, 5, 9, double.PositiveInfinity],
            truth: 2,
            cases: [10, 20, 0, 30, 40, 1]
        );

        var sd = Math.Sqrt(14.0 / 3);
        Assert.Equal((6, 2, 0), (measures.Replicates, measures.Failed, measures.WithoutLimits));
        AssertMeasure(25, Math.Sqrt(500.0 / 3) / 2, measures.MeanCases);
        AssertMeasure(3, sd / 2, measures.Mean);
        AssertMeasure(sd, sd / Math.Sqrt(6), measures.Sd);
        AssertMeasure(1.5, 0.5, measures.MeanSe);
        AssertMeasure(1, 0.25, measures.SdSe);
        AssertMeasure(0.5, 0, measures.MeanSeNaive);
        AssertMeasure(0, 0, measures.SdSeNaive);
        AssertMeasure(1, sd / 2, measures.Bias);
        AssertMeasure(0.5, sd / 4, measures.RelativeBias);
        AssertMeasure(Math.Sqrt(4.5), Math.Sqrt(59) / (4 * Math.Sqrt(4.5)), measures.Rmse);
        AssertMeasure(0.75, Math.Sqrt(3) / 8, measures.Coverage);
        AssertMeasure(0.75, Math.Sqrt(3) / 8, measures.Power);
        AssertMeasure(0.5, Math.Sqrt(0.25 / 6), measures.PowerWithFailures);

        // The influences are 20, 47, 56 and 87 eighty-fourths, whose variance is 763 / 84².
        AssertMeasure(1.5 / sd, 1.5 / sd * Math.Sqrt(763) / 84 / 2, measures.SeRatio);
    }

    [Fact]
    public void Measures_that_need_a_truth_or_a_naive_error_are_absent_without_one()
    {
        var measures = PerformanceMeasures.Of([1, -2], [1, 1], null, [-1, -4], [3, -0.1], null);
        Assert.All(
            [
                measures.Bias,
                measures.RelativeBias,
                measures.Rmse,
                measures.Coverage,
                measures.MeanSeNaive,
                measures.SdSeNaive,
                measures.MeanCases,
            ],
            measure => Assert.Equal(Measure.None, measure)
        );
        Assert.Equal(0.5, measures.Power.Value);
        Assert.Equal(Measure.None, PerformanceMeasures.Of([1, -2], [1, 1], null, [-1, -4], [3, 0], 0).RelativeBias);
    }

    [Fact]
    public void Where_every_replicate_fails_only_the_counts_and_a_power_of_zero_remain()
    {
        var measures = PerformanceMeasures.Of([None, None], [None, None], null, [None, None], [None, None], 1);
        Assert.Equal((2, 2, new Measure(0, 0)), (measures.Replicates, measures.Failed, measures.PowerWithFailures));
        Assert.All(
            [measures.Mean, measures.Sd, measures.SeRatio, measures.Bias, measures.Rmse, measures.Coverage, measures.Power],
            measure => Assert.Equal(Measure.None, measure)
        );
    }

    [Fact]
    public void One_replicate_has_no_spread_and_missing_limits_are_a_miss()
    {
        var measures = PerformanceMeasures.Of([1], [None], null, [None], [None], 1);
        Assert.Equal((new Measure(1, None), Measure.None), (measures.Mean, measures.Sd));
        Assert.Equal((1, 0, 0), (measures.WithoutLimits, measures.Coverage.Value, measures.Power.Value));
    }

    /// <summary>Over 1,000 simulations, a measure's SD is known to about 2.3%, and the bound is four times that.</summary>
    [Fact]
    public void Monte_Carlo_errors_match_the_spread_of_repeated_simulations()
    {
        var stream = StreamKey.Of(1, "performance").Open(0);
        var runs = Enumerable
            .Range(0, 1000)
            .Select(_ =>
            {
                var estimates = Enumerable.Range(0, 500).Select(_ => new NormalDistribution(1.2, 1).Draw(stream)).ToArray();
                var ses = Array.ConvertAll(estimates, b => 0.5 + (0.2 * Math.Abs(b)) + new GammaDistribution(4, 0.1).Draw(stream));
                return PerformanceMeasures.Of(
                    estimates,
                    ses,
                    null,
                    [.. estimates.Zip(ses, (b, se) => b - se)],
                    [.. estimates.Zip(ses, (b, se) => b + se)],
                    1
                );
            })
            .ToArray();

        Func<PerformanceMeasures, Measure>[] measures =
        [
            m => m.Mean,
            m => m.Sd,
            m => m.MeanSe,
            m => m.SdSe,
            m => m.SeRatio,
            m => m.RelativeBias,
            m => m.Rmse,
            m => m.Coverage,
            m => m.Power,
        ];
        Assert.All(measures, measure =>
        {
            var spread = MathNet.Numerics.Statistics.Statistics.StandardDeviation(runs.Select(run => measure(run).Value));
            Assert.Equal(1, runs.Average(run => measure(run).Mcse) / spread, 0.092);
        });
    }

    private static void AssertMeasure(double value, double mcse, Measure actual)
    {
        Assert.Equal(value, actual.Value, 1e-12);
        Assert.Equal(mcse, actual.Mcse, 1e-12);
    }
}
