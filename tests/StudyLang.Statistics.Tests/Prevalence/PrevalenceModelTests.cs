using CsCheck;
using static StudyLang.Statistics.Tests.CaseBaseSample;

namespace StudyLang.Statistics.Tests;

public class PrevalenceModelTests
{
    private const long Never = BaseSeries.Never;

    private static readonly DoseWindows One = new([2], [5]);

    [Fact]
    public void Without_censoring_the_empirical_prevalence_is_a_count_with_a_multinomial_variance() =>
        Gen.Select(Gen.Int[0, 25].Array[1, 40], Gen.Select(Gen.Int[-3, 22], Gen.Int[0, 8], Gen.Double[0.1, 5]).Array[0, 20])
            .Sample(
                (days, cases) =>
                {
                    var series = Series([.. days.Select(day => day > 20 ? Never : day)]);
                    var windows = new DoseWindows([.. cases.Select(c => (long)c.Item1)], [.. cases.Select(c => (long)c.Item1 + c.Item2)]);
                    bool Exposes(long dose, int i) => windows.From[i] <= dose && dose < windows.Before[i];

                    var model = EmpiricalPrevalence.Fit(windows, series).Model!;
                    Assert.All(model.Prevalence, (p, i) => Assert.Equal(series.Time.Average(dose => Exposes(dose, i) ? 1 : 0), p, 1e-12));

                    var h = series.Time.Select(dose => cases.Where((_, i) => Exposes(dose, i)).Sum(c => c.Item3)).ToArray();
                    var variance = h.Sum(x => Math.Pow(x - h.Average(), 2)) / (h.Length * h.Length);
                    Assert.Equal(variance, model.AddedVariance([.. cases.Select(c => c.Item3)]), 1e-9);
                },
                iter: 500
            );

    [Fact]
    public void Someone_censored_on_a_dose_s_day_is_in_its_risk_set()
    {
        // S is 4/5 after day 2 and, with two left, 2/5 after day 4. Greenwood: S² (1/20 + 1/2).
        var series = new BaseSeries([4, 2, 3, 2, 9], [true, true, false, false, false]);
        var model = EmpiricalPrevalence.Fit(new([long.MinValue], [5]), series).Model!;
        Assert.Equal(0.6, model.Prevalence[0], 1e-15);
        Assert.Equal(0.16 * 0.55, model.AddedVariance([1]), 1e-15);
        Assert.Equal([0.2, 0.4, 0], model.InPopulation(new([2, 3, 5], [3, 5, 99])), (a, b) => Math.Abs(a - b) < 1e-15);
        Assert.Equal(2, series.CensoredEarly());
    }

    [Fact]
    public void Without_censoring_the_population_s_prevalence_does_not_depend_on_strata()
    {
        var sample = Read("complete_cohort");
        var fewCases = sample.Windows.Subset([0]);
        var stratified = StratifiedPrevalence.Fit(fewCases, Strata(sample.CaseTerms)[..1], sample.Series, Strata(sample.BaseTerms)).Model!;
        Assert.Equal(sample.Fit("empirical").Model!.Prevalence, stratified.InPopulation(sample.Windows), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void The_logistic_Cox_prevalence_over_all_time_is_nearly_the_share_dosed()
    {
        // Fitted logistic probabilities average to the observed share, and Breslow's survival ends near zero.
        var sample = Read("complete_cohort");
        var ever = sample.Fit("logistic_cox").Model!.InPopulation(new([long.MinValue], [Never]))[0];
        Assert.Equal(sample.Series.Dosed.Average(dosed => dosed ? 1 : 0), ever, 0.005);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_everyone_dosed_and_no_varying_term_both_models_are_Nelson_Aalen(bool logistic)
    {
        // H(2) = 1/4 and H(5) = 1/4 + 2/3, with variances 1/16 and 1/16 + 2/9.
        var model = ModelledPrevalence
            .Fit(
                One,
                [
                    [7],
                ],
                Series([1, 3, 3, 8]),
                [
                    [7, 7, 7, 7],
                ],
                logistic
            )
            .Model!;
        var (start, end) = (Math.Exp(-0.25), Math.Exp(-11.0 / 12));
        Assert.Equal(start - end, model.Prevalence[0], 1e-15);
        Assert.Equal((Math.Pow(start - end, 2) / 16) + (end * end * 2 / 9), model.AddedVariance([1]), 1e-15);
    }

    [Fact]
    public void The_gamma_fit_does_not_depend_on_the_ticks()
    {
        var sample = Read("censored_cohort");
        long[] Whole(long[] ticks) => [.. ticks.Select(tick => (tick / Day) - 20_000)];
        var days = GammaPrevalence.Fit(
            new(Whole(sample.Windows.From), Whole(sample.Windows.Before)),
            sample.Series with
            {
                Time = Whole(sample.Series.Time),
            },
            42 - 20_000,
            1
        );
        Assert.Equal(
            sample.Fit("gamma", 42).Model!.Prevalence,
            days.Model!.InPopulation(new(Whole(sample.Windows.From), Whole(sample.Windows.Before))),
            (a, b) => Math.Abs(a - b) < 1e-12
        );
    }

    /// <summary>From R's optim on the same likelihood, with the uptake bounded by 1.</summary>
    [Theory]
    [InlineData(new long[] { 3, 5, 6, 9, 14 }, new long[] { 2, 7, 12, 20, 30 }, 3.713853, 2.179905, 0.6362546)]
    [InlineData(new long[] { 3, 5, 6, 9, 14 }, new long[] { 2, 4, 7, 8 }, 4.261784, 2.039996, 1)]
    [InlineData(new long[] { 1, 2, 20, 60 }, new long[] { 61, 61, 61, 61, 61, 61 }, 0.4696307, 519.4057, 1)]
    [InlineData(new long[] { 3, 5, 6, 9, 14 }, new long[0], 3.882891, 1.905796, 1)]
    public void The_censored_gamma_fit_agrees_with_R(long[] doses, long[] ends, double shape, double scale, double uptake)
    {
        var series = new BaseSeries([.. doses, .. ends], [.. doses.Select(_ => true), .. ends.Select(_ => false)]);
        var model = Assert.IsType<GammaPrevalence>(GammaPrevalence.Fit(One, series, 0, 1).Model);
        Assert.Equal(1, model.Shape / shape, 1e-5);
        Assert.Equal(1, model.Scale / scale, 1e-5);
        Assert.Equal(uptake, model.Uptake, 1e-5);
    }

    [Fact]
    public void Every_small_base_series_gives_a_gamma_fit_with_a_variance() =>
        Gen.Select(Gen.Long[1, 100], Gen.Bool)
            .Array[0, 30]
            .Sample(
                rows =>
                {
                    var series = new BaseSeries([10, 30, .. rows.Select(row => row.Item1)], [true, true, .. rows.Select(row => row.Item2)]);
                    var model = GammaPrevalence.Fit(new([10], [40]), series, 0, 1).Model!;
                    Assert.InRange(model.Prevalence[0], 1e-6, 1);
                    Assert.InRange(model.AddedVariance([1]), 1e-12, 1);
                },
                iter: 2000
            );

    [Fact]
    public void What_cannot_be_fitted_says_why()
    {
        Assert.Contains("empty", EmpiricalPrevalence.Fit(One, Series([])).Reason);
        Assert.Contains("had a dose", GammaPrevalence.Fit(One, Series([Never]), 0, 1).Reason);
        Assert.Contains("had a dose", ModelledPrevalence.Fit(One, [], Series([Never]), [], true).Reason);
        Assert.Contains("origin", GammaPrevalence.Fit(One, Series([3, 4]), 3, 1).Reason);
        Assert.Contains("two different", GammaPrevalence.Fit(One, Series([3, 3, Never]), 0, 1).Reason);
        Assert.Equal(FitStatus.NotConverged, GammaPrevalence.Fit(One, Series([Day, Day + 1]), 0, 1).Status);

        var orphan = StratifiedPrevalence.Fit(One, [4], Series([3, 4]), [1, 2]);
        Assert.Equal((null, FitStatus.NotEstimable, 4), (orphan.Model, orphan.Status, orphan.Stratum));
    }

    [Fact]
    public void A_term_that_the_base_series_cannot_speak_for_is_named()
    {
        var series = Series([1, 3, Never, 4, 2, Never]);
        var unseen = ModelledPrevalence.Fit(
            One,
            [
                [0],
                [1],
            ],
            series,
            [
                [0, 0, 0, 0, 0, 0],
                [0, 0, 0, 0, 0, 0],
            ],
            false
        );
        Assert.Equal((null, 1), (unseen.Model, unseen.Column));

        var allDosed = ModelledPrevalence.Fit(
            One,
            [
                [1],
            ],
            series,
            [
                [1, 0, 0, 1, 0, 0],
            ],
            true
        );
        Assert.Equal((0, "a term has an infinite coefficient in the logistic model of who is dosed"), (allDosed.Column, allDosed.Reason));
    }

    private static BaseSeries Series(long[] times) => new(times, [.. times.Select(time => time != Never)]);
}
