using System.Runtime.Intrinsics;
using static StudyLang.Statistics.Tests.SmallStudy;

namespace StudyLang.Statistics.Tests;

/// <summary>Each fast path against the plain one, which a further, constant column forces.</summary>
public class FastPathTests
{
    private readonly System.Random random = new(5);

    [Theory]
    [InlineData("conditional", false, false)]
    [InlineData("conditional", false, true)]
    [InlineData("conditional", true, false)]
    [InlineData("conditional", true, true)]
    [InlineData("per_set", true, false)]
    [InlineData("per_set", true, true)]
    public void One_column_is_fitted_as_several_are(string model, bool firth, bool profile)
    {
        var options = new FitOptions
        {
            Firth = firth,
            Profile = profile,
            Sandwich = !profile,
        };
        for (var trial = 0; trial < 200; trial++)
        {
            Func<double> value = trial % 2 == 0 ? () => random.Next(2) : () => -Math.Log(random.NextDouble());
            var study = Draw(random, random.Next(1, 60), random.Next(2, 12), 1, value, effect: trial % 3 / 2.0);
            var (plain, fast) = (WithConstant(study).Fit(model, options), study.Fit(model, options));
            AssertSame(plain, fast, 1e-6);
            Assert.Equal(plain.LogLikelihood, fast.LogLikelihood, 1e-8);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Counted_risk_sets_give_the_fit_of_their_rows(bool breslow)
    {
        for (var trial = 0; trial < 20; trial++)
        {
            T[] Column<T>(Func<int, T> value) => [.. Enumerable.Range(0, 1500).Select(value)];
            var start = Column(_ => (long)random.Next(-20, 10));
            var intervals = new RiskIntervals(
                start,
                Column(row => start[row] + random.Next(15)),
                Column(_ => random.Next(30) == 0),
                trial % 2 == 0 ? null : Column(row => row % 2)
            );
            double[][] x = [Column(_ => (double)random.Next(2)), Column(_ => random.Next(40) == 0 ? 1.0 : 0)];
            Assert.NotNull(CountedRiskSets.Of(x, intervals));
            var (plain, fast) = (Cox.Fit([.. x, Column(_ => 2.0)], intervals, breslow, Plain), Cox.Fit(x, intervals, breslow, Plain));
            AssertSame(plain, fast);
            Assert.Equal(plain.LogLikelihood, fast.LogLikelihood, 1e-8);
        }
    }

    [Theory]
    [MemberData(nameof(Models), MemberType = typeof(SmallStudy))]
    public void No_start_changes_a_fit(string model)
    {
        for (var trial = 0; trial < 40; trial++)
        {
            var study = Draw(random, random.Next(3, 30), 5, 2, () => random.Next(3), cases: 1 + (trial % 2));
            foreach (var start in new double[][] { [1, 0], [-30, 900], [double.PositiveInfinity, double.NaN] })
            {
                AssertSame(study.Fit(model), study.Fit(model, new() { Start = start }));
            }
        }
    }

    [Fact]
    public void The_exponential_is_right_to_rounding()
    {
        for (var x = -708.0; x < 709; x += 0.0137)
            Assert.Equal(1, Kernels.Exp(Vector256.Create(x))[0] / Math.Exp(x), 5e-16);
        Assert.Equal(
            Vector256.Create(0, 0, 1, double.PositiveInfinity),
            Kernels.Exp(Vector256.Create(double.NegativeInfinity, -1e30, 0, 710))
        );
        Assert.Equal(double.NaN, Kernels.Exp(Vector256.Create(double.NaN))[0]);
    }

    [Fact]
    public void Fits_on_many_threads_have_the_bits_of_fits_on_one()
    {
        var studies = Enumerable.Range(0, 100).Select(trial => Draw(random, 30, 6, 1 + (trial % 3), random.NextDouble)).ToArray();
        static Coefficient[] All(SmallStudy study) =>
            [.. new[] { "conditional", "per_set", "logistic", "efron" }.SelectMany(model => study.Fit(model, Firth).Coefficients)];
        Assert.Equal(studies.SelectMany(All), studies.AsParallel().AsOrdered().WithDegreeOfParallelism(4).SelectMany(All));
    }

    private static SmallStudy WithConstant(SmallStudy study) => study.With([.. study.X, new double[study.Rows]]);
}
