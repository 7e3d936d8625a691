namespace StudyLang.Statistics.Tests;

public class BootstrapDistributionTests
{
    /// <summary>In R, <c>t &lt;- (1:999)^2 / 1e5 + 2</c>.</summary>
    private static readonly double[] Skewed = [.. Enumerable.Range(1, 999).Select(i => (i * i / 1e5) + 2)];

    [Fact]
    public void Limits_are_those_worked_out_in_R()
    {
        double[] data = [1, 2, 2, 3, 5, 8, 13, 21];
        var jackknife = Array.ConvertAll(data, left => (data.Sum() - left) / 7);
        var distribution = new BootstrapDistribution(Skewed);

        Close((2.0067345, 11.4877345), distribution.Percentile(0.95));
        Close((2.46355860499693, 11.97547352198501), distribution.Bca(data.Average(), jackknife, 0.95));
        Close((5 - (1.959963984540054 * 2.97974635413822), 5 + (1.959963984540054 * 2.97974635413822)), distribution.NormalTheory(5, 0.95));
    }

    [Theory]
    [InlineData(25, false)]
    [InlineData(26, true)]
    public void More_than_a_fortieth_of_failures_withholds_the_limits(int failed, bool withheld)
    {
        var distribution = new BootstrapDistribution([.. Skewed.Take(1000 - failed), .. Enumerable.Repeat(double.NaN, failed)]);
        Assert.Equal((failed, withheld), (distribution.Failed, double.IsNaN(distribution.Percentile(0.95).Lower)));
    }

    [Fact]
    public void Separated_replicates_are_infinite()
    {
        double[] replicates =
        [
            .. Skewed,
            .. Enumerable.Repeat(double.PositiveInfinity, 40),
            .. Enumerable.Repeat(double.NegativeInfinity, 40),
        ];
        Assert.Equal((double.NegativeInfinity, double.PositiveInfinity), new BootstrapDistribution(replicates).Percentile(0.95));
    }

    private static void Close((double Lower, double Upper) expected, (double Lower, double Upper) found)
    {
        Assert.Equal(expected.Lower, found.Lower, 1e-9);
        Assert.Equal(expected.Upper, found.Upper, 1e-9);
    }
}
