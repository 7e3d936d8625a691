using static StudyLang.Statistics.Tests.SmallStudy;

namespace StudyLang.Statistics.Tests;

/// <summary>Results worked by hand, and methods that must agree.</summary>
public class IdentityTests
{
    private readonly System.Random random = new(4);

    [Fact]
    public void On_pairs_every_method_has_a_closed_form()
    {
        var study = Pairs(12, 5);
        var expected = Coefficient.Wald(Math.Log(12.0 / 5), Math.Sqrt((1.0 / 12) + (1.0 / 5)), 0.95);
        AssertSame(expected, study.Fit("conditional").Coefficients[0], 1e-12);
        AssertSame(
            expected,
            MantelHaenszel.Fit([.. study.X[0].Select(value => value == 1)], study.IsCase, study.Starts, false, 0.95),
            1e-12
        );
        Assert.Equal(Math.Log(12.5 / 5.5), study.Fit("conditional", Firth).Coefficients[0].Estimate, 1e-12);

        // An intercept for each pair squares the odds ratio (Breslow and Day 1980, section 7.1).
        Assert.Equal(2 * expected.Estimate, study.Fit("per_set").Coefficients[0].Estimate, 1e-12);

        // With the penalty, a discordant pair adds ½ ln w and the slope adds ½ ln w once, so p = (24 + 9) / (34 + 18).
        Assert.Equal(2 * Math.Log(33.0 / 19), study.Fit("per_set", Firth).Coefficients[0].Estimate, 1e-9);
    }

    [Fact]
    public void A_pair_far_apart_is_reported_as_past_its_midpoint()
    {
        var study = Pairs(60, 5);
        Assert.False(study.Fit("per_set", Firth).PairsPastMidpoint);
        study.X[0][0] = 4;
        Assert.True(study.Fit("per_set", Firth).PairsPastMidpoint);
    }

    [Fact]
    public void One_table_gives_Woolfs_variance_and_with_the_penalty_adds_a_half_to_each_cell()
    {
        var study = Pairs(6, 2, 3);
        var expected = Coefficient.Wald(Math.Log(9.0 * 6 / (2 * 5)), Math.Sqrt((1.0 / 9) + (1.0 / 2) + (1.0 / 5) + (1.0 / 6)), 0.95);
        AssertSame(expected, study.Fit("logistic").Coefficients[0], 1e-9);
        AssertSame(expected, MantelHaenszel.Fit([.. study.X[0].Select(value => value == 1)], study.IsCase, [0, 22], false, 0.95), 1e-12);
        Assert.Equal(Math.Log(9.5 * 6.5 / (2.5 * 5.5)), study.Fit("logistic", Firth).Coefficients[0].Estimate, 1e-9);
    }

    [Fact]
    public void The_test_based_variance_has_a_limit_at_an_odds_ratio_of_one()
    {
        var study = Pairs(4, 4);
        var fit = MantelHaenszel.Fit([.. study.X[0].Select(value => value == 1)], study.IsCase, study.Starts, true, 0.95);
        AssertSame(Coefficient.Wald(0, Math.Sqrt(0.5), 0.95), fit, 1e-12);
    }

    /// <summary>The first test data of Therneau and Grambsch (2000), appendix E, out of order.</summary>
    [Fact]
    public void Six_rows_with_a_tie_give_the_roots_of_the_score_equations()
    {
        double[][] x =
        [
            [0, 1, 1, 1, 0, 0],
        ];
        var rows = new RiskIntervals(new long[6], [9, 1, 1, 6, 6, 8], [true, true, false, true, true, false], null);
        Assert.Equal(Math.Log((3 + Math.Sqrt(33)) / 2), Cox.Fit(x, rows, true, Plain).Coefficients[0].Estimate, 1e-12);

        // Efron's score is 1 / (r + 1) + 3 / (r + 3) − r / (r + 5).
        var r = Math.Exp(Cox.Fit(x, rows, false, Plain).Coefficients[0].Estimate);
        Assert.Equal(r / (r + 5), (1 / (r + 1)) + (3 / (r + 3)), 1e-12);
    }

    [Fact]
    public void With_one_case_a_set_the_conditional_likelihoods_are_one_even_under_separation()
    {
        for (var trial = 0; trial < 200; trial++)
        {
            var study = Draw(random, random.Next(3, 15), 5, 3, () => random.Next(3) / 2);
            var options = new FitOptions { Profile = true };
            var expected = study.Fit("conditional", options);
            AssertSame(expected, study.Fit("efron", options));
            AssertSame(expected, study.Fit("conditional_poisson", options));

            // Exchanging cases and controls changes the sign, and takes the recursion for several cases.
            var mirror = study.With([.. study.X.Select(column => column.Select(value => -value).ToArray())]);
            AssertSame(expected, (mirror with { IsCase = [.. study.IsCase.Select(isCase => !isCase)] }).Fit("conditional", options));
        }
    }

    [Theory]
    [InlineData("Prentice", false)]
    [InlineData("LinYing", false)]
    [InlineData("SelfPrentice", true)]
    public void A_subcohort_of_everyone_is_the_cohort(string method, bool breslow)
    {
        var data = new ReferenceData("periods");
        var intervals = data.Intervals with { Strata = data.Whole("stratum") };
        var everyone = new Subcohort([.. Enumerable.Range(0, 160)], [.. Enumerable.Repeat(true, 160)], 160);
        var fit = CaseCohort.Fit(data.X, intervals, everyone, Enum.Parse<CaseCohortMethod>(method), breslow, Plain);
        var expected = Cox.Fit(data.X, intervals, breslow, Plain);

        // Prentice's variance is Self and Prentice's, which has Breslow's ties.
        var se = method == "LinYing" ? expected : Cox.Fit(data.X, intervals, true, Plain);
        for (var j = 0; j < 3; j++)
        {
            AssertSame(Coefficient.Wald(expected.Coefficients[j].Estimate, se.Coefficients[j].Se, 0.95), fit.Coefficients[j]);
        }
    }

    [Theory]
    [InlineData("Prentice")]
    [InlineData("LinYing")]
    [InlineData("SelfPrentice")]
    public void Splitting_follow_up_changes_no_case_cohort_fit(string name)
    {
        var (data, method) = (new ReferenceData("subcohort"), Enum.Parse<CaseCohortMethod>(name));
        var ((start, end, isEvent, _), people, members) = (data.Intervals, data.Whole("cluster"), data.Flags("member"));
        long[] middle = [.. start.Zip(end, (from, to) => (from + to) / 2)];
        var split = new RiskIntervals([.. middle, .. start], [.. end, .. middle], [.. isEvent, .. new bool[end.Length]], null);
        double[][] x = [.. data.X.Select(column => column.Concat(column).ToArray())];
        AssertSame(
            CaseCohort.Fit(data.X, data.Intervals, new(people, members, 400), method, false, Plain),
            CaseCohort.Fit(x, split, new([.. people, .. people], [.. members, .. members], 400), method, false, Plain)
        );
    }

    [Theory]
    [MemberData(nameof(Models), MemberType = typeof(SmallStudy))]
    public void A_change_of_unit_and_origin_only_rescales_a_coefficient(string model)
    {
        var study = Draw(random, 60, 5, 2, () => random.Next(50) / 16.0, cases: 2);
        var expected = study.Fit(model).Coefficients;
        var moved = study
            .With([.. study.X[0].Select(value => value * 1e-40)], [.. study.X[1].Select(value => (value * 16) + 1e12)])
            .Fit(model);
        AssertSame(expected[0], Coefficient.Wald(moved.Coefficients[0].Estimate * 1e-40, moved.Coefficients[0].Se * 1e-40, 0.95));
        AssertSame(expected[1], Coefficient.Wald(moved.Coefficients[1].Estimate * 16, moved.Coefficients[1].Se * 16, 0.95));
    }

    [Fact]
    public void A_Wald_test_counts_only_independent_contrasts()
    {
        Coefficient[] coefficients =
        [
            .. new[] { 1.0, 2, 4 }.Select(value => Coefficient.Wald(value, 1, 0.95)),
            Coefficient.Failed(FitStatus.Separated),
        ];
        var fit = new ModelFit(
            coefficients,
            new double[,]
            {
                { 1, 0, 0, 0 },
                { 0, 1, 0, 0 },
                { 0, 0, 1, 0 },
                { 0, 0, 0, double.NaN },
            },
            0
        );

        // Independent estimates of equal variance give their sum of squares about the mean, and two degrees have the tail exp(−χ² / 2).
        var (chiSquared, degrees, p) = WaldTest.Of(
            fit,
            [
                [-1, 1, 0, 0],
                [-1, 0, 1, 0],
                [0, -1, 1, 0],
            ]
        );
        Assert.Equal(14.0 / 3, chiSquared, 1e-12);
        Assert.Equal(2, degrees);
        Assert.Equal(Math.Exp(-7.0 / 3), p, 1e-12);
        Assert.Equal(
            double.NaN,
            WaldTest
                .Of(
                    fit,
                    [
                        [-1, 0, 0, 1],
                    ]
                )
                .P
        );
    }

    /// <summary>pchisq(value, degrees, lower.tail = FALSE)</summary>
    [Theory]
    [InlineData(1e-08, 1, 0.999920211544053)]
    [InlineData(3.84, 1, 0.0500435212487052)]
    [InlineData(900, 1, 9.81342785429638e-198)]
    [InlineData(0.5, 7, 0.999446481390425)]
    [InlineData(700, 3, 2.09913085342041e-151)]
    [InlineData(520, 499, 0.249306811359314)]
    public void Tails_are_those_of_R(double value, int degrees, double p) => Assert.Equal(1, Tails.ChiSquared(value, degrees) / p, 1e-9);
}
