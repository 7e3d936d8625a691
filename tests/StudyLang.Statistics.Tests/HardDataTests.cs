using static StudyLang.Statistics.Tests.SmallStudy;

namespace StudyLang.Statistics.Tests;

public class HardDataTests
{
    private readonly System.Random random = new(6);

    [Fact]
    public void Two_sets_of_2000_rows_with_half_of_them_cases_have_an_exact_estimate()
    {
        // Each set has 600 of 1,000 cases and 400 of 1,000 controls exposed.
        double[] x = [.. Enumerable.Range(0, 4000).Select(row => row / 2 % 5 < (row % 2 == 0 ? 3 : 2) ? 1.0 : 0)];
        var study = new SmallStudy([x], [.. x.Select((_, row) => row % 2 == 0)], [0, 2000, 4000]);
        var fit = study.Fit("conditional").Coefficients[0];

        // The number of exposed cases is then non-central hypergeometric, with mean 600 and with the information as its variance.
        var logs = Enumerable
            .Range(0, 1001)
            .Select(k => (2 * MathNet.Numerics.SpecialFunctions.BinomialLn(1000, k)) + (k * fit.Estimate))
            .ToArray();
        var largest = logs.Max();
        double Moment(int power) => logs.Select((log, k) => Math.Exp(log - largest) * Math.Pow(k - 600, power)).Sum();
        Assert.Equal(0, Moment(1) / Moment(0), 1e-7);
        Assert.Equal(1 / Math.Sqrt(2 * Moment(2) / Moment(0)), fit.Se, 1e-10);
        Assert.Equal(4e6, ConditionalLogistic.Work(1, study.IsCase, study.Starts, Plain));
    }

    [Theory]
    [MemberData(nameof(Models), MemberType = typeof(SmallStudy))]
    public void No_cases_no_exposed_one_row_and_no_rows_are_not_estimable(string model)
    {
        var pairs = Pairs(3, 2);
        SmallStudy[] studies =
        [
            pairs with
            {
                IsCase = new bool[pairs.Rows],
            },
            pairs.With(new double[pairs.Rows]),
            new(
                [
                    [1],
                ],
                [true],
                [0, 1]
            ),
            new(
                [
                    [],
                ],
                [],
                [0]
            ),
        ];
        foreach (
            var options in new[]
            {
                Plain,
                new() { Firth = true, Profile = true },
            }
        )
        {
            Assert.All(studies, study =>
                Assert.Equal([Coefficient.Failed(FitStatus.NotEstimable)], study.Fit(model, options).Coefficients)
            );
        }

        Assert.Empty(pairs.With([]).Fit(model).Coefficients);
    }

    [Theory]
    [InlineData("conditional")]
    [InlineData("logistic")]
    [InlineData("per_set")]
    public void Cases_without_controls_are_not_estimable(string model)
    {
        var study = Pairs(3, 2) with { IsCase = [.. Enumerable.Repeat(true, 16)] };
        Assert.Equal(FitStatus.NotEstimable, study.Fit(model, Firth).Coefficients[0].Status);
        bool[] exposed = [.. study.X[0].Select(x => x == 1)];
        Assert.Equal(FitStatus.NotEstimable, MantelHaenszel.Fit(exposed, study.IsCase, study.Starts, false, 0.95).Status);
    }

    [Theory]
    [MemberData(nameof(Models), MemberType = typeof(SmallStudy))]
    public void A_later_column_gives_way_to_those_that_it_is_made_of(string model)
    {
        var study = Draw(random, 3000, 5, 3, random.NextDouble, cases: model == "conditional" ? 2 : 1);
        var (a, b, c) = (study.X[0], study.X[1], study.X[2]);
        foreach (var options in new[] { Plain, Firth })
        {
            var fit = study.With(a, b, c, [.. a.Zip(c, (u, v) => (0.1 * u) - (7 * v) + 3.3)], [.. a.Select(_ => 0.1)]).Fit(model, options);
            AssertSame(study.Fit(model, options), fit);
            Assert.All(fit.Coefficients[3..], own => Assert.Equal(FitStatus.NotEstimable, own.Status));
            Assert.Equal(["3: 0 2", "4: "], fit.Aliases.Select(alias => $"{alias.Column}: {string.Join(' ', alias.With)}"));
        }
    }

    [Theory]
    [MemberData(nameof(Models), MemberType = typeof(SmallStudy))]
    public void A_raw_quadratic_in_calendar_year_fits_as_a_centred_one_does(string model)
    {
        var study = Draw(random, 400, 5, 2, () => random.Next(16), effect: 0.1);
        SmallStudy From(int first) =>
            study.With([
                study.X[0],
                .. Enumerable.Range(1, 2).Select(power => study.X[1].Select(year => Math.Pow(first + year, power)).ToArray()),
            ]);
        var (centred, raw) = (From(-8).Fit(model), From(2000).Fit(model));
        AssertSame(centred.Coefficients[0], raw.Coefficients[0]);
        AssertSame(centred.Coefficients[2], raw.Coefficients[2]);
    }

    [Fact]
    public void A_term_that_depends_only_on_time_is_not_estimable_by_Cox()
    {
        var study = Draw(random, 2000, 30, 1, random.NextDouble);
        long[] times = [.. study.Sets.Select(set => (long)set)];
        var intervals = new RiskIntervals(times, [.. times.Select(time => time + 1)], study.IsCase, null);
        var fit = Cox.Fit([study.X[0], [.. times.Select(time => Math.Log(time + 1))]], intervals, false, Plain);
        AssertSame(study.Fit("conditional"), fit);
        Assert.Equal(FitStatus.NotEstimable, fit.Coefficients[1].Status);
    }

    [Fact]
    public void Late_entry_of_rows_with_far_higher_risks_costs_no_digits()
    {
        // Every risk set is a matched set, and the risks grow by a factor of about exp(100) over the sets.
        var study = Draw(random, 200, 5, 1, () => 3 * random.NextDouble());
        long[] times = [.. study.Sets.Select(set => (long)set)];
        var intervals = new RiskIntervals(times, [.. times.Select(time => time + 1)], study.IsCase, null);
        AssertSame(
            study.Fit("conditional"),
            Cox.Fit(
                [
                    [.. study.X[0].Zip(times, (x, time) => x + (time / 2.0))],
                ],
                intervals,
                false,
                Plain
            ),
            1e-9
        );
    }

    [Theory]
    [MemberData(nameof(Models), MemberType = typeof(SmallStudy))]
    public void A_control_whose_value_rules_it_out_counts_for_nothing(string model)
    {
        foreach (var columns in new[] { 1, 2 })
        {
            var study = Draw(random, 100, 5, columns, random.NextDouble, effect: 3);
            var row = Array.IndexOf(study.IsCase, false);
            study.X[0][row] = -100;
            var expected = study.Fit(model);
            study.X[0][row] = -99_999_999;
            AssertSame(expected, study.Fit(model));
        }
    }

    [Fact]
    public void A_profile_limit_that_is_not_found_is_not_a_number()
    {
        var profile = new Profile(new UndefinedAboveOne(), [], 0, 0, 0.95);
        Assert.Equal(-1.959963984540054, profile.Limit([0], -0.5), 1e-8);
        Assert.Equal(double.NaN, profile.Limit([0], 0.5));
    }

    [Theory]
    [MemberData(nameof(Models), MemberType = typeof(SmallStudy))]
    public void Any_values_give_a_status_and_are_left_as_they_were(string model)
    {
        double[] odd = [double.NaN, double.PositiveInfinity, double.MaxValue, double.MinValue, double.Epsilon, 1e-300, -1e150, 1e15, -0.0];
        double Value() => random.Next(15) == 0 ? odd[random.Next(odd.Length)] : random.Next(3);
        for (var trial = 0; trial < 400; trial++)
        {
            var study = Draw(random, random.Next(1, 8), 5, random.Next(1, 4), Value);
            if (trial % 2 == 0)
                study.IsCase[random.Next(study.Rows)] ^= true;
            double[] before = [.. study.X.SelectMany(column => column)];
            var options = new FitOptions
            {
                Firth = random.Next(2) == 0,
                Profile = random.Next(4) == 0,
                Sandwich = random.Next(2) == 0,
            };
            Assert.All(study.Fit(model, options).Coefficients, own =>
                Assert.Equal(own.Status == FitStatus.Ok, double.IsFinite(own.Estimate))
            );
            Assert.Equal(before, study.X.SelectMany(column => column));
        }
    }

    private sealed class UndefinedAboveOne : IObjective
    {
        public int Iterations => 5;

        public double[] Origin() => [0];

        public double Evaluate(ReadOnlySpan<double> at) => at[0] > 1 ? double.NaN : -at[0] * at[0] / 2;

        public double Step(ReadOnlySpan<int> free, Span<double> step) => step[0] = 0;
    }
}
