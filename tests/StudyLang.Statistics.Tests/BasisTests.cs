namespace StudyLang.Statistics.Tests;

public class BasisTests
{
    [Fact]
    public void Cuts_are_those_of_R()
    {
        // quantile(c(5, 1, 9, 3, 3, 12, 7), 1:4 / 5)
        Assert.Equal([3, 3.8, 6.2, 8.6], Quantiles.Cuts([5, 1, 9, 3, 3, 12, 7], 5), (a, b) => Math.Abs(a - b) < 1e-14);
        Assert.Equal(8.6, Quantiles.Select([5, 1, 9, 3, 3, 12, 7], 0.8), 1e-14);
    }

    [Fact]
    public void A_spline_is_that_of_R()
    {
        // bs(c(1, 2, 4, 7, 11), knots = c(3, 8))
        double[][] expected =
        [
            [0, 0.70663265306122458, 0.26122448979591839, 0.00408163265306122, 0],
            [0, 0.161224489795918, 0.558418367346939, 0.253061224489796, 0],
            [0, 0.00714285714285714, 0.17723214285714287, 0.54285714285714293, 0],
            [0, 0, 0.003125, 0.2, 0],
            [0, 0, 0, 0, 1],
        ];
        Assert.Equal(expected.SelectMany(x => x), CubicSpline.Basis([1, 2, 4, 7, 11], [3, 8]).SelectMany(x => x), (a, b) =>
            Math.Abs(a - b) < 1e-14
        );
    }

    [Fact]
    public void A_spline_is_finite_with_knots_beyond_the_data_or_no_spread()
    {
        Assert.All(CubicSpline.Basis([1, 2, 3], [0, 2, 2, 9]).SelectMany(x => x), value => Assert.InRange(value, 0, 1));
        Assert.All(CubicSpline.Basis([4, 4], [4]).SelectMany(x => x), value => Assert.Equal(0, value));
    }
}
