using static StudyLang.Statistics.Tests.SmallStudy;

namespace StudyLang.Statistics.Tests;

public class SeparationTests
{
    /// <summary>
    /// With three columns of 0, 1 or 2, each edge of the cone is a cross product of two comparisons, so its entries lie within ±8.
    /// Trying every such direction in whole numbers is therefore exact.
    /// </summary>
    [Theory]
    [MemberData(nameof(Models), MemberType = typeof(SmallStudy))]
    public void Statuses_are_those_of_a_search_of_all_directions(string model)
    {
        var random = new System.Random(1);
        var range = Enumerable.Range(-8, 17).ToArray();
        int[][] directions = [.. from a in range from b in range from c in range select new[] { a, b, c }];
        HashSet<FitStatus> seen = [];
        for (var trial = 0; trial < 300; trial++)
        {
            var study = Draw(random, random.Next(2, 9), 4, 3, () => random.Next(2 + (trial % 2)), effect: trial % 3, cases: 2);
            var (x, sets, rows) = (study.X, study.Sets, Enumerable.Range(0, study.Rows).ToArray());
            var comparisons = (
                from i in rows
                from k in rows
                where study.IsCase[i] && (sets[i] == sets[k] || model is "logistic" or "poisson")
                where !study.IsCase[k] || model is not ("conditional" or "logistic" or "per_set")
                select (A: x[0][i] - x[0][k], B: x[1][i] - x[1][k], C: x[2][i] - x[2][k])
            )
                .Distinct()
                .ToArray();
            var cone = Array.FindAll(directions, d => Array.TrueForAll(comparisons, a => (a.A * d[0]) + (a.B * d[1]) + (a.C * d[2]) >= 0));
            var isAliased = cone.Count(d => Array.TrueForAll(comparisons, a => (a.A * d[0]) + (a.B * d[1]) + (a.C * d[2]) == 0)) > 1;

            var fit = study.Fit(model);
            Assert.Equal(isAliased, fit.Aliases.Count > 0);
            for (var j = 0; j < 3 && !isAliased; j++)
            {
                var (up, down, own) = (cone.Any(d => d[j] > 0), cone.Any(d => d[j] < 0), fit.Coefficients[j]);
                seen.Add(own.Status);
                if (up == down)
                    Assert.Equal(!up, own.Status == FitStatus.Ok && double.IsFinite(own.Estimate));
                else
                    Assert.Equal(Coefficient.Failed(FitStatus.Separated, up ? double.PositiveInfinity : double.NegativeInfinity), own);
            }
        }

        Assert.Contains(FitStatus.Separated, seen);
        Assert.DoesNotContain(FitStatus.NotConverged, seen);
    }

    [Theory]
    [MemberData(nameof(Models), MemberType = typeof(SmallStudy))]
    public void With_no_cases_in_a_band_the_other_terms_are_those_of_the_other_rows(string model)
    {
        var random = new System.Random(2);
        var study = Draw(random, 40, 6, 2, random.NextDouble, cases: 2);
        var band = study.IsCase.Select((isCase, row) => !isCase && row % 5 == 0).ToArray();
        T[] Others<T>(T[] values) => [.. values.Where((_, row) => !band[row])];
        var rest = new SmallStudy(
            [.. study.X.Select(Others)],
            Others(study.IsCase),
            [.. study.Starts.Select(start => band.Take(start).Count(b => !b))]
        );

        var fit = study.With([.. study.X, [.. band.Select(isIn => isIn ? 1.0 : 0)]]).Fit(model, new() { Profile = true });
        AssertSame(rest.Fit(model, new() { Profile = true }), fit);
        Assert.Equal(rest.Fit(model).LogLikelihood, fit.LogLikelihood, 1e-9);
        Assert.Equal((FitStatus.Separated, double.NegativeInfinity), (fit.Coefficients[2].Status, fit.Coefficients[2].Lower));
        Assert.True(double.IsFinite(fit.Coefficients[2].Upper));
        Assert.True(double.IsNaN(fit.Covariance[0, 2]));
    }

    [Fact]
    public void Where_every_discordant_pair_has_an_exposed_case_only_the_profile_has_a_limit()
    {
        var study = Pairs(7, 0);
        Assert.Equal(Coefficient.Failed(FitStatus.Separated, double.PositiveInfinity), study.Fit("conditional").Coefficients[0]);

        // The deviance is 14 ln(1 + exp(−b)), which is 14 ln 2 at zero.
        var lower = -Math.Log(Math.Exp(3.841458820694124 / 14) - 1);
        var expected = new Coefficient(FitStatus.Separated, double.PositiveInfinity, double.NaN, lower, double.PositiveInfinity, 0);
        expected = expected with { P = MathNet.Numerics.SpecialFunctions.Erfc(Math.Sqrt(7 * Math.Log(2))) };
        AssertSame(expected, study.Fit("conditional", new() { Profile = true }).Coefficients[0]);
        AssertSame(expected, study.With(study.X[0], new double[study.Rows]).Fit("conditional", new() { Profile = true }).Coefficients[0]);
    }

    [Fact]
    public void One_small_discordance_makes_a_large_estimate_finite()
    {
        // The score is 20 / (1 + exp(b)) − ε / (1 + exp(−εb)), so b is near ln(40 / ε).
        var study = Pairs(20, 1, 0);
        study.X[0][^1] = 1e-7;
        foreach (var fit in new[] { study.Fit("conditional"), study.Fit("efron"), study.Fit("conditional_poisson") })
        {
            Assert.Equal(Math.Log(4e8), fit.Coefficients[0].Estimate, 1e-5);
        }
    }

    [Fact]
    public void Two_terms_that_each_separate_everything_are_separated_in_no_known_direction()
    {
        var study = new SmallStudy(
            [
                [2, 0, 1, 0],
                [1, 0, 2, 0],
            ],
            [true, false, true, false],
            [0, 2, 4]
        );
        Assert.All(study.Fit("conditional").Coefficients, own => Assert.Equal(Coefficient.Failed(FitStatus.Separated), own));
    }

    [Theory]
    [InlineData("logistic")]
    [InlineData("poisson")]
    public void Against_a_reference_level_with_no_cases_every_level_with_a_case_is_infinite(string model)
    {
        var random = new System.Random(7);
        var study = Draw(random, 100, 20, 1, random.NextDouble);
        int[] levels = [.. study.IsCase.Select(isCase => random.Next(isCase ? 1 : 0, 60))];
        var fit = study
            .With([study.X[0], .. Enumerable.Range(1, 59).Select(level => levels.Select(own => own == level ? 1.0 : 0).ToArray())])
            .Fit(model);
        Assert.Equal(FitStatus.Ok, fit.Coefficients[0].Status);
        for (var level = 1; level < 60; level++)
        {
            var hasCase = levels.Where((_, row) => study.IsCase[row]).Contains(level);
            var expected = hasCase
                ? Coefficient.Failed(FitStatus.Separated, double.PositiveInfinity)
                : Coefficient.Failed(FitStatus.NotEstimable);
            Assert.Equal(expected, fit.Coefficients[level]);
        }
    }

    [Fact]
    public void A_term_that_orders_all_deaths_is_separated()
    {
        long[] ends = [.. Enumerable.Range(1, 3000).Select(day => (long)day)];
        double[][] x =
        [
            [.. ends.Select(day => -Math.Sqrt(day))],
            [.. ends.Select(day => Math.Sin(day))],
        ];
        var fit = Cox.Fit(x, new(new long[3000], ends, [.. ends.Select(day => day % 3 > 0)], null), false, Plain);
        Assert.Equal(double.PositiveInfinity, fit.Coefficients[0].Estimate);
        Assert.Equal(FitStatus.NotEstimable, fit.Coefficients[1].Status);
    }

    [Theory]
    [MemberData(nameof(Models), MemberType = typeof(SmallStudy))]
    public void Many_terms_on_few_rows_always_reach_a_maximum_or_a_limit(string model)
    {
        var random = new System.Random(3);
        for (var trial = 0; trial < 200; trial++)
        {
            var study = Draw(
                random,
                random.Next(5, 30),
                5,
                random.Next(4, 14),
                () => trial % 2 == 0 ? random.Next(5) / 4 : random.NextDouble(),
                2
            );
            Assert.DoesNotContain(FitStatus.NotConverged, study.Fit(model).Coefficients.Select(own => own.Status));
            if (model is not ("conditional" or "logistic" or "per_set"))
                continue;
            Assert.All(study.Fit(model, Firth).Coefficients, own =>
                Assert.True(own.Status is FitStatus.Ok or FitStatus.NotEstimable, $"{trial}")
            );
        }
    }
}
