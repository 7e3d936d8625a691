using CsCheck;

namespace StudyLang.Statistics.Tests;

public class KnownPrevalenceTests
{
    [Theory]
    [InlineData(0.2)]
    [InlineData(1e-200)]
    [InlineData(1 - 1e-12)]
    public void At_one_prevalence_both_forms_give_the_ratio_of_odds(double p)
    {
        // Three exposed of five: θ = (3/2) / (p / (1 − p)), with variance 1/3 + 1/2.
        Assert.All([false, true], mantelHaenszel =>
        {
            var fit = KnownPrevalence.Fit([true, true, true, false, false], [p, p, p, p, p], mantelHaenszel, 0.95);
            Assert.Equal(Math.Log(1.5 * (1 - p) / p), fit.Coefficient.Estimate, 1e-9);
            Assert.Equal(Math.Sqrt(5.0 / 6), fit.Coefficient.Se, 1e-9);
            Assert.Equal((fit.Coefficient.Se, 0), (fit.SeNaive, fit.Conflicts));
        });
    }

    [Fact]
    public void A_conflict_adds_to_the_score_and_not_to_the_information()
    {
        // One of four exposed at p = 1/2, and two more at p = 0: 3 = 4μ. The last two cases say nothing.
        bool[] exposed = [true, false, false, false, true, true, false, true];
        double[] prevalence = [0.5, 0.5, 0.5, 0.5, 0, 0, 0, 1];
        var fit = KnownPrevalence.Fit(exposed, prevalence, false, 0.95);
        Assert.Equal(2, fit.Conflicts);
        Assert.Equal(Math.Log(3), fit.Coefficient.Estimate, 1e-10);
        Assert.Equal(Math.Sqrt(4.0 / 3), fit.Coefficient.Se, 1e-10);
        Assert.Equal(Math.Log(2.5 / 1.5), KnownPrevalence.Fit(exposed, prevalence, true, 0.95).Coefficient.Estimate, 1e-12);
    }

    [Theory]
    [InlineData(new bool[0], new double[0], double.NaN)]
    [InlineData(new[] { true, false }, new[] { 0.0, 1 }, double.NaN)]
    [InlineData(new[] { true, false, true }, new[] { 0.5, 0.5, 1.5 }, double.NaN)]
    [InlineData(new[] { true, false, true }, new[] { 0.5, 0.5, double.NaN }, double.NaN)]
    [InlineData(new[] { false, false, true }, new[] { 0.1, 0.2, 1 }, double.NegativeInfinity)]
    [InlineData(new[] { true, true, false }, new[] { 0.1, 0.2, 0 }, double.PositiveInfinity)]
    public void Data_with_no_finite_estimate_give_a_status(bool[] exposed, double[] prevalence, double limit) =>
        Assert.All([false, true], mantelHaenszel =>
            Assert.Equal(
                Coefficient.Failed(double.IsNaN(limit) ? FitStatus.NotEstimable : FitStatus.Separated, limit),
                KnownPrevalence.Fit(exposed, prevalence, mantelHaenszel, 0.95).Coefficient
            )
        );

    [Fact]
    public void Swapping_exposed_and_unexposed_inverts_the_ratio() =>
        Gen.Select(Gen.Bool, Gen.Int[0, 16])
            .Array[0, 30]
            .Select(Gen.Bool)
            .Sample(
                (cases, mantelHaenszel) =>
                {
                    var fit = KnownPrevalence.Fit(
                        [.. cases.Select(c => c.Item1)],
                        [.. cases.Select(c => c.Item2 / 16.0)],
                        mantelHaenszel,
                        0.95
                    );
                    var swapped = KnownPrevalence.Fit(
                        [.. cases.Select(c => !c.Item1)],
                        [.. cases.Select(c => 1 - (c.Item2 / 16.0))],
                        mantelHaenszel,
                        0.95
                    );
                    Assert.NotEqual(FitStatus.NotConverged, fit.Coefficient.Status);
                    Assert.Equal((fit.Coefficient.Status, fit.Conflicts), (swapped.Coefficient.Status, swapped.Conflicts));
                    Assert.Equal(fit.Coefficient.Estimate, -swapped.Coefficient.Estimate, 1e-9);
                    Assert.Equal(fit.Coefficient.Se, swapped.Coefficient.Se, 1e-9);
                },
                iter: 1000
            );
}
