using System.Globalization;
using MathNet.Numerics;

namespace StudyLang.Statistics.Tests;

public class DistributionTests
{
    public static TheoryData<string, double, double> Kinds =>
        new()
        {
            { "uniform", 2, 5 },
            { "normal", 3, 2 },
            { "lognormal", 1, 0.5 },
            { "exponential", 0.25, 0 },
            { "weibull", 0.5, 7 },
            { "weibull", 3, 7 },
            { "gompertz", 0.002, 0.09 },
            { "gompertz", 0.002, 0 },
            { "gamma", 0.1, 2 },
            { "gamma", 1, 2 },
            { "gamma", 5, 3.5 },
            { "gamma", 5000, 1 },
        };

    /// <summary>tails.csv is from R 4.2's d, p and q functions, and for the Gompertz from its closed form in R.</summary>
    [Fact]
    public void Densities_tails_and_quantiles_agree_with_R()
    {
        var lines = File.ReadAllLines(Repository.PathTo("tests", "StudyLang.Statistics.Tests", "Distributions", "tails.csv"))[1..];
        Assert.NotEmpty(lines);
        Assert.All(lines, line =>
        {
            var cells = line.Split(',');
            var numbers = Array.ConvertAll(cells[1..], cell => double.Parse(cell, CultureInfo.InvariantCulture));
            var (distribution, x, cdf, survival) = (Make(cells[0], numbers[0], numbers[1]), numbers[2], numbers[4], numbers[5]);
            Assert.Equal(1, distribution.Density(x) / numbers[3], 1e-9);
            Assert.Equal(1, distribution.Cdf(x) / cdf, 1e-9);
            Assert.Equal(1, distribution.Survival(x) / survival, 1e-9);
            Assert.Equal(1, (cdf < survival ? distribution.Quantile(cdf) : distribution.UpperQuantile(survival)) / x, 1e-9);
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_ends_of_the_range_are_handled(string name, double a, double b)
    {
        var distribution = Make(name, a, b);
        Assert.Null(distribution.Problem);
        foreach (var (x, cdf) in new[] { (double.NegativeInfinity, 0.0), (-1e300, 0), (1e300, 1), (double.PositiveInfinity, 1) })
            Assert.Equal((0, cdf, 1 - cdf), (distribution.Density(x), distribution.Cdf(x), distribution.Survival(x)));

        var (least, greatest) = name == "uniform" ? (a, b) : (name == "normal" ? double.NegativeInfinity : 0, double.PositiveInfinity);
        Assert.Equal((least, least), (distribution.Quantile(0), distribution.UpperQuantile(1)));
        Assert.Equal((greatest, greatest), (distribution.Quantile(1), distribution.UpperQuantile(0)));
    }

    /// <summary>Pearson's test, on cells of equal chance and finer ones in the tails, where a ziggurat takes another path.</summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    public void Draws_follow_the_distribution_function(string name, double a, double b)
    {
        var distribution = Make(name, a, b);
        double[] tail = [2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3];
        var cuts = tail.Concat(Enumerable.Range(1, 199).Select(i => i / 200.0))
            .Concat(tail.Select(q => 1 - q))
            .Order()
            .Select(distribution.Quantile)
            .ToArray();
        var stream = StreamKey.Of(1, name).Open(0);
        Assert.InRange(Pearson(cuts, distribution.Cdf, () => distribution.Draw(stream), 1_000_000), 1e-4, 1);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(3)]
    [InlineData(9.99)]
    [InlineData(10)]
    [InlineData(100)]
    [InlineData(1344.5)]
    [InlineData(1e14)]
    public void Poisson_draws_follow_the_distribution_function(double mean)
    {
        double Cdf(double k) =>
            mean > 1e9
                ? MathNet.Numerics.Distributions.Normal.CDF(mean, Math.Sqrt(mean), k)
                : SpecialFunctions.GammaUpperRegularized(k + 0.5, mean);
        var cuts = Enumerable
            .Range(-40, 200)
            .Select(i => Math.Floor(mean + (i * Math.Sqrt(mean) / 10)) + 0.5)
            .Distinct()
            .Where(k => k > 0 && Cdf(k) is > 4e-5 and < 1 - 4e-5)
            .ToArray();
        var stream = StreamKey.Of(1, "poisson").Open(0);
        Assert.InRange(Pearson(cuts, Cdf, () => new PoissonDistribution(mean).Draw(stream), 500_000), 1e-4, 1);
    }

    /// <summary>From a separate implementation of docs/randomness.md. The sum of 50,000 draws pins the rare paths too.</summary>
    [Theory]
    [InlineData("uniform", 2, 5, 2.867505322600581, 174890.08036903496)]
    [InlineData("normal", 3, 2, 2.123791954931115, 150467.49894442759)]
    [InlineData("lognormal", 1, 0.5, 2.1835412571622084, 154285.62365829703)]
    [InlineData("exponential", 0.25, 0, 1.8889320180495541, 200330.0388738616)]
    [InlineData("weibull", 3, 7, 5.451091670862869, 312737.3808448639)]
    [InlineData("gompertz", 0.002, 0.09, 34.470709058371895, 1847890.428678774)]
    [InlineData("gamma", 5, 3.5, 13.239766829879741, 878116.2225144671)]
    [InlineData("gamma", 0.3, 2, 0.01623152792393955, 30263.439991460684)]
    public void Draws_are_pinned(string name, double a, double b, double first, double sum)
    {
        var (distribution, stream) = (Make(name, a, b), StreamKey.Of(1, "vectors").Open(0));
        var draws = Enumerable.Range(0, 50_000).Select(_ => distribution.Draw(stream)).ToArray();
        Assert.Equal(1, draws[0] / first, 1e-12);
        Assert.Equal(1, draws.Sum() / sum, 1e-12);
    }

    [Theory]
    [InlineData(0.5, 0, 25010)]
    [InlineData(9.5, 8, 474622)]
    [InlineData(10, 8, 499715)]
    [InlineData(1344.5, 1321, 67224180)]
    public void Poisson_draws_are_pinned(double mean, long first, long sum)
    {
        var stream = StreamKey.Of(1, "vectors").Open(0);
        var draws = Enumerable.Range(0, 50_000).Select(_ => new PoissonDistribution(mean).Draw(stream)).ToArray();
        Assert.Equal((first, sum), (draws[0], draws.Sum()));
    }

    [Fact]
    public void A_falling_Gompertz_hazard_spares_some_for_ever()
    {
        var distribution = new GompertzDistribution(0.5, -1);
        Assert.Equal(Math.Exp(-0.5), distribution.Survival(double.PositiveInfinity), 1e-15);
        Assert.Equal(-Math.Log(1 + (2 * Math.Log(0.7))), distribution.Quantile(0.3), 1e-14);
        Assert.Equal(double.PositiveInfinity, distribution.Quantile(0.4));
    }

    [Theory]
    [InlineData("uniform", 5, 2, "high")]
    [InlineData("normal", double.NaN, 1, "mean")]
    [InlineData("normal", 0, -1, "sd")]
    [InlineData("lognormal", 0, 0, "sd_log")]
    [InlineData("exponential", 0, 0, "rate")]
    [InlineData("weibull", 1, double.PositiveInfinity, "scale")]
    [InlineData("gompertz", -1, 1, "rate")]
    [InlineData("gamma", -3, 1, "shape")]
    [InlineData("gamma", 1e30, 1, "shape")]
    public void An_impossible_parameter_is_named(string name, double a, double b, string parameter) =>
        Assert.Equal(parameter, Make(name, a, b).Problem?.Name);

    [Theory]
    [InlineData(0, true)]
    [InlineData(-1, false)]
    [InlineData(double.NaN, false)]
    [InlineData(double.PositiveInfinity, false)]
    public void A_Poisson_mean_of_zero_or_an_impossible_one_draws_zero(double mean, bool possible)
    {
        var distribution = new PoissonDistribution(mean);
        Assert.Equal((possible, 0L), (distribution.Problem is null, distribution.Draw(StreamKey.Of(1, "poisson").Open(0))));
    }

    [Theory]
    [InlineData(0.3, 0.01)]
    [InlineData(0.3, 4)]
    [InlineData(1, 2.5)]
    [InlineData(5, 0.2)]
    [InlineData(5, 5.9)]
    [InlineData(5, 6)]
    [InlineData(5, 60)]
    [InlineData(400, 380)]
    [InlineData(400, 450)]
    public void The_gamma_tails_derivatives_in_the_shape_match_differences(double shape, double y)
    {
        const double Step = 1e-5;
        var (below, at, above) = (
            new IncompleteGamma(shape - Step).At(y),
            new IncompleteGamma(shape).At(y),
            new IncompleteGamma(shape + Step).At(y)
        );
        var rise = y < shape ? above.Lower - below.Lower : below.Upper - above.Upper;
        Assert.Equal(1, rise / (2 * Step) / at.ByShape, 1e-5);
        Assert.Equal(1, (above.ByShape - below.ByShape) / (2 * Step) / at.ByShapeTwice, 1e-5);
    }

    private static IContinuousDistribution Make(string name, double a, double b) =>
        name switch
        {
            "uniform" => new UniformDistribution(a, b),
            "normal" => new NormalDistribution(a, b),
            "lognormal" => new LogNormalDistribution(a, b),
            "exponential" => new ExponentialDistribution(a),
            "weibull" => new WeibullDistribution(a, b),
            "gompertz" => new GompertzDistribution(a, b),
            _ => new GammaDistribution(a, b),
        };

    private static double Pearson(double[] cuts, Func<double, double> cdf, Func<double> draw, int draws)
    {
        var counts = new int[cuts.Length + 1];
        for (var i = 0; i < draws; i++)
            counts[Array.BinarySearch(cuts, draw()) is var place && place < 0 ? ~place : place]++;

        double[] edges = [0, .. cuts.Select(cdf), 1];
        var statistic = counts
            .Select((count, i) => (Count: count, Expected: draws * (edges[i + 1] - edges[i])))
            .Sum(cell => Math.Pow(cell.Count - cell.Expected, 2) / cell.Expected);
        return SpecialFunctions.GammaUpperRegularized(cuts.Length / 2.0, statistic / 2);
    }
}
