using static StudyLang.Statistics.Tests.SmallStudy;

namespace StudyLang.Statistics.Tests;

public class FollowUpEdgeTests
{
    [Theory]
    [InlineData("efron")]
    [InlineData("breslow")]
    [InlineData("poisson")]
    [InlineData("logistic")]
    public void At_a_limit_the_clustered_variance_is_that_of_the_remaining_rows(string model)
    {
        var data = new ReferenceData("periods");
        var ((start, end, isEvent, _), clusters) = (data.Intervals, data.Whole("cluster"));
        double[] band = [.. isEvent.Select((happened, row) => !happened && row % 2 == 0 ? 1.0 : 0)];
        ModelFit Fit(double[][] all, Func<int, bool> keeps)
        {
            T[] Pick<T>(T[] values) => [.. values.Where((_, row) => keeps(row))];
            var (x, options) = (Array.ConvertAll(all, Pick), new FitOptions { Clusters = Pick(clusters) });
            return model switch
            {
                "poisson" => Poisson.Fit(x, Pick(data["case"]), Pick(data["end"]), options),
                "logistic" => Logistic.Fit(x, Pick(isEvent), null, options),
                _ => Cox.Fit(x, new(Pick(start), Pick(end), Pick(isEvent), null), model == "breslow", options),
            };
        }

        var fit = Fit([.. data.X, band], _ => true);
        AssertSame(Fit(data.X, row => band[row] == 0), fit);
        Assert.Equal(double.NegativeInfinity, fit.Coefficients[3].Estimate);
    }

    [Fact]
    public void Only_the_order_of_times_matters_to_Cox()
    {
        var data = new ReferenceData("periods");
        static long[] Stretch(long[] times) =>
            Array.ConvertAll(times, time => (time - 23) * (time - 23) * (time - 23) * 700_000_000_000_000);
        var stretched = data.Intervals with { Start = Stretch(data.Intervals.Start), End = Stretch(data.Intervals.End) };
        Assert.Equal(Cox.Fit(data.X, data.Intervals, false, Plain).Coefficients, Cox.Fit(data.X, stretched, false, Plain).Coefficients);
    }

    [Theory]
    [InlineData("Prentice")]
    [InlineData("SelfPrentice")]
    [InlineData("LinYing")]
    public void An_exposure_that_no_member_of_the_subcohort_has_gets_no_estimate(string method)
    {
        // No two events are tied, so that no case outside the subcohort is compared with another in Prentice's fit.
        var data = new ReferenceData("subcohort");
        var ((start, end, isEvent, _), members) = (data.Intervals, data.Flags("member"));
        long[] exits = [.. end.Select((time, row) => members[row] || row % 4 > 0 ? (time * 1000) + row : row + 1)];
        var intervals = new RiskIntervals([.. start.Select(_ => 0L)], exits, isEvent, null);
        double[] early = [.. exits.Select(time => time < 1000 ? 1.0 : 0)];
        var subcohort = new Subcohort(data.Whole("cluster"), members, 400);
        var fit = CaseCohort.Fit([early, data.X[1]], intervals, subcohort, Enum.Parse<CaseCohortMethod>(method), false, Plain);
        Assert.Equal(method == "SelfPrentice" ? FitStatus.NotEstimable : FitStatus.Separated, fit.Coefficients[0].Status);
        Assert.True(fit.Coefficients[1] is { Status: FitStatus.Ok, Se: > 0 });
    }

    [Fact]
    public void Any_small_case_cohort_sample_gives_a_status()
    {
        var random = new System.Random(8);
        for (var trial = 0; trial < 1500; trial++)
        {
            var rows = random.Next(15);
            T[] Column<T>(Func<T> value) => [.. Enumerable.Range(0, rows).Select(_ => value())];
            var intervals = new RiskIntervals(
                Column(() => random.NextInt64(4)),
                Column(() => random.NextInt64(9)),
                Column(() => random.Next(2) == 0),
                trial % 2 == 0 ? null : Column(() => random.Next(3))
            );
            var subcohort = new Subcohort([.. Enumerable.Range(0, rows)], Column(() => random.Next(2) == 0), random.Next(40));
            double[][] x = [Column<double>(() => random.Next(2)), Column(random.NextDouble)];
            var options = new FitOptions { Clusters = trial % 5 == 0 ? subcohort.People : null };
            foreach (var own in CaseCohort.Fit(x, intervals, subcohort, (CaseCohortMethod)(trial % 3), false, options).Coefficients)
            {
                Assert.Equal(own.Status == FitStatus.Ok, double.IsFinite(own.Estimate) && double.IsFinite(own.Se));
            }
        }
    }
}
