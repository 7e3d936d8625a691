using CsCheck;
using StudyLang.Reporting.Plots;

namespace StudyLang.Reporting.Tests;

public class FiguresTests
{
    [Theory]
    [InlineData(3.4912, 18.14, "3.49 to 18.1")]
    [InlineData(0.0123, 0.456, "0.012 to 0.46")]
    [InlineData(9.996, 99.96, "10.0 to 100")]
    [InlineData(1.003, 2.5, "1.003 to 2.500")]
    [InlineData(1.0001, 1.0004, "1.00010 to 1.00040")]
    [InlineData(0, 2_500_000, "0 to 2.5e6")]
    [InlineData(2, double.PositiveInfinity, "2.00 to ∞")]
    [InlineData(2, double.NaN, "2.00 to unknown")]
    public void Limits_have_the_digits_that_a_reader_needs(double lower, double upper, string text) =>
        Assert.Equal(text, Figures.Limits(Math.Log(lower), Math.Log(upper)));

    [Theory]
    [InlineData(0.0009, "<0.001")]
    [InlineData(0.0123, "0.012")]
    [InlineData(0.04999, "0.0499")]
    [InlineData(0.456, "0.46")]
    [InlineData(1, ">0.99")]
    public void A_p_value_is_not_rounded_across_a_convention(double p, string text) => Assert.Equal(text, Figures.P(p));

    [Theory]
    [InlineData(0.125, 2, "0.13")]
    [InlineData(-0.0001, 2, "0.00")]
    [InlineData(-1234.5, 1, "−1,234.5")]
    public void Halves_round_away_from_zero_and_zero_has_no_sign(double value, int decimals, string text) =>
        Assert.Equal(text, Figures.Fixed(value, decimals));

    [Fact]
    public void Any_axis_has_a_few_distinct_labels_within_its_ends() =>
        Gen.Select(Gen.Double[-7, 7], Gen.Double[0.0001, 14])
            .Sample(
                (low, width) =>
                {
                    foreach (var scale in new[] { Scale.Log(low, low + width), Scale.Linear(low, low + width) })
                    {
                        Assert.InRange(scale.Ticks.Count, 1, 8);
                        Assert.Distinct(scale.Ticks.Select(tick => tick.Label));
                        Assert.All(scale.Ticks, tick => Assert.InRange(tick.Value, low - 1e-6, low + width + 1e-6));
                    }
                },
                iter: 5000
            );
}
