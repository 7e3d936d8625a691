using static StudyLang.Statistics.Tests.CaseBaseSample;

namespace StudyLang.Statistics.Tests;

public class TwoStepTests
{
    /// <summary>
    /// See Data/SOURCE.txt. The reference leaves out the slight censoring of the complete cohort, which moves the gamma fit.
    /// </summary>
    [Theory]
    [InlineData("complete_cohort", "gamma", 50, 1.481642711, 0.1470524722, 0.1406177423, 2e-5)]
    [InlineData("complete_cohort", "empirical", 0, 1.481007372, 0.1465159789, 0.1398768528)]
    [InlineData("complete_cohort", "stratified", 0, 1.538694212, 0.1543724275, 0.1453418578)]
    [InlineData("complete_cohort", "cox", 0, 1.49002673, 0.1472600698, 0.1404355793)]
    [InlineData("complete_cohort", "logistic_cox", 0, 1.49947561, 0.1494713703, 0.1422389473)]
    [InlineData("censored_cohort", "gamma", 42, 0.6562538178, 0.1640831922, 0.1614435907)]
    [InlineData("censored_cohort", "empirical", 0, 0.6429013061, 0.1642419046, 0.1611996601)]
    [InlineData("censored_cohort", "stratified", 0, 0.5984659616, 0.1666441678, 0.1625396398)]
    [InlineData("censored_cohort", "cox", 0, 0.629759318, 0.164631642, 0.1615937408)]
    [InlineData("pooled_controls", "gamma", 50, 1.480435873, 0.1447044622, 0.1430213135)]
    [InlineData("pooled_controls", "empirical", 0, 1.476775516, 0.1446289027, 0.1427890659)]
    public void Estimates_agree_with_R(
        string data,
        string model,
        int origin,
        double estimate,
        double se,
        double naive,
        double tolerance = 1e-8
    )
    {
        var sample = Read(data);
        var fit = TwoStep.Fit(sample.Exposed, sample.Fit(model, origin).Model!, false, 0.95);
        Assert.Equal(estimate, fit.Coefficient.Estimate, tolerance);
        Assert.Equal(se, fit.Coefficient.Se, tolerance);
        Assert.Equal(naive, fit.SeNaive, tolerance);
    }

    [Theory]
    [InlineData("complete_cohort", 1.455223919)]
    [InlineData("censored_cohort", 0.6390488835)]
    public void The_Mantel_Haenszel_form_agrees_with_R(string data, double estimate)
    {
        var sample = Read(data);
        Assert.Equal(estimate, TwoStep.Fit(sample.Exposed, sample.Fit("empirical").Model!, true, 0.95).Coefficient.Estimate, 1e-8);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_added_variance_follows_the_estimate_s_numerical_derivative(bool mantelHaenszel)
    {
        const double Step = 1e-5;
        bool[] exposed = [true, false, false, true, false, true];
        double[] prevalence = [0.1, 0.3, 0.05, 0.6, 0.2, 0.15],
            direction = [1, -2, 0.5, 3, 1, 2];
        double Moved(double by) =>
            KnownPrevalence.Fit(exposed, [.. prevalence.Zip(direction, (p, d) => p + (by * d))], mantelHaenszel, 0.95).Coefficient.Estimate;

        var fit = TwoStep.Fit(exposed, new UncertainAlong(prevalence, direction), mantelHaenszel, 0.95);
        var added = Math.Sqrt(Math.Pow(fit.Coefficient.Se, 2) - Math.Pow(fit.SeNaive, 2));
        Assert.Equal(Math.Abs(Moved(Step) - Moved(-Step)) / (2 * Step), added, 1e-5);
    }

    /// <summary>
    /// 600 cases and 150 base members, so that the first step adds much. With 2,000 replicates the SD is known to 1.6% and the
    /// coverage to 0.5%, and the bounds are four times those.
    /// </summary>
    [Theory]
    [InlineData("empirical", true, false)]
    [InlineData("empirical", true, true)]
    [InlineData("empirical", false, true)]
    [InlineData("gamma", true, false)]
    [InlineData("gamma", false, true)]
    [InlineData("cox", true, true)]
    public void Adjusted_limits_cover_at_their_rate_where_naive_ones_are_too_narrow(string model, bool mantelHaenszel, bool censored)
    {
        const double Truth = 1;
        var fits = Enumerable
            .Range(0, 2000)
            .Select(replicate =>
            {
                var sample = Simulate(StreamKey.Of(1, "two step").Open(replicate), Truth, censored);
                return TwoStep.Fit(sample.Exposed, sample.Fit(model, 50).Model!, mantelHaenszel, 0.95);
            })
            .ToArray();

        double[] Each(Func<PrevalenceFit, double> part) => [.. fits.Select(part)];
        var measures = PerformanceMeasures.Of(
            Each(f => f.Coefficient.Estimate),
            Each(f => f.Coefficient.Se),
            Each(f => f.SeNaive),
            Each(f => f.Coefficient.Lower),
            Each(f => f.Coefficient.Upper),
            Truth
        );
        Assert.Equal(0, measures.Failed);
        Assert.Equal(1, measures.SeRatio.Value, 0.064);
        Assert.Equal(0.95, measures.Coverage.Value, 0.02);
        Assert.InRange(measures.MeanSeNaive.Value / measures.Sd.Value, 0, 1 - 0.064);
    }

    private static CaseBaseSample Simulate(RandomStream stream, double effect, bool censored)
    {
        long Dose() => stream.Uniform() < 0.75 ? (long)((50 + new GammaDistribution(5, 3.5).Draw(stream)) * Day) : BaseSeries.Never;

        var cases = new List<(long Time, bool Exposed)>();
        while (cases.Count < 600)
        {
            var (time, dose) = ((long)(new GammaDistribution(20, 4.5).Draw(stream) * Day), Dose());
            var exposed = dose >= time - (7 * Day) && dose < time;
            if (exposed || stream.Uniform() < Math.Exp(-effect))
                cases.Add((time, exposed));
        }

        var members = Enumerable
            .Range(0, 150)
            .Select(_ => (Dose: Dose(), End: censored ? (50 * Day) + stream.Below(150 * Day) : BaseSeries.Never - 1))
            .ToArray();
        var series = new BaseSeries([.. members.Select(m => Math.Min(m.Dose, m.End))], [.. members.Select(m => m.Dose <= m.End)]);
        return new([.. cases.Select(c => c.Exposed)], WeekBefore([.. cases.Select(c => c.Time)]), series, [], []);
    }

    /// <summary>A prevalence whose error is a standard normal multiple of one direction.</summary>
    private sealed record UncertainAlong(double[] Prevalence, double[] Direction) : IPrevalenceModel
    {
        public double AddedVariance(double[] slopes) => Math.Pow(slopes.Zip(Direction, (c, d) => c * d).Sum(), 2);

        public double[] InPopulation(DoseWindows windows) => Prevalence;
    }
}
