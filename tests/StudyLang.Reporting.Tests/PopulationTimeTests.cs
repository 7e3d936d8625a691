using StudyLang.Engine.Results;

namespace StudyLang.Reporting.Tests;

public class PopulationTimeTests
{
    /// <summary>The day of each eligible child's dose in <see cref="Studies.Cohort"/>.</summary>
    private static readonly int[] Doses =
    [
        .. Enumerable.Range(0, 300).Where(child => child % 100 >= 4).Select(child => 30 + (child * 13 % 58)),
    ];

    [Theory]
    [InlineData("after dose through dose + 7 days", 1, 7)]
    [InlineData("from dose before dose + 3 days", 0, 2)]
    [InlineData("from dose - 14 days before dose", -14, -1)]
    [InlineData("from dose + 3 days", 3, 1000)]
    public void Prevalence_is_the_exposed_share_on_each_day(string window, int first, int last)
    {
        var plot = Plot(Studies.Cohort(window: window), "everyone");
        Assert.Equal(100, plot.Bins.Count);
        Assert.All(plot.Bins, bin =>
            Assert.Equal(Doses.Count(dose => bin.End - dose >= first && bin.End - dose <= last) / 288.0, bin.Prevalence, 1e-12)
        );
        Assert.All(plot.Uptake, point => Assert.Equal(Doses.Count(dose => dose <= point.Time) / 288.0, point.Share, 1e-12));
    }

    [Theory]
    [InlineData("after dose through dose + 7 days")]
    [InlineData("from dose before dose + 3 days")]
    [InlineData("from dose + 3 days")]
    public void A_moment_is_drawn_inside_the_band_exactly_where_it_is_exposed(string window)
    {
        var plot = Plot(Studies.Cohort(window: window), "nested");
        Assert.Equal((72, 288), (plot.Cases.Shown.Count, plot.BaseSeries.Shown.Count));
        Assert.All(plot.Cases.Shown.Concat(plot.BaseSeries.Shown), moment =>
        {
            var (below, above) = plot.Uptake.Zip(plot.Uptake.Skip(1)).First(step => step.Second.Share >= moment.Height);
            var dose = double.Lerp(below.Time, above.Time, (moment.Height - below.Share) / (above.Share - below.Share));
            var since = Math.Round(moment.Time - dose, 6);
            Assert.Equal(moment.Exposed, since > plot.Opens && since <= plot.Closes);
        });
    }

    [Fact]
    public void The_lowest_panel_counts_every_case()
    {
        var bins = Plot(Studies.Cohort(), "everyone").Bins;
        Assert.Equal(24, bins.Sum(bin => bin.ExposedCases));
        Assert.Equal([(20.0, 24), (99.0, 24)], bins.Where(bin => bin.UnexposedCases > 0).Select(bin => (bin.End, bin.UnexposedCases)));
    }

    [Fact]
    public void A_prevalence_estimated_from_everyone_is_the_known_one()
    {
        var folder = Studies.Cohort(more: "design all: case_cohort(size: 288)\nestimators on all { pooled: two_step(vaccine) }");
        var (known, estimated) = (Plot(folder, "everyone"), Plot(folder, "all"));
        Assert.Equal(("pooled", 288), (estimated.EstimatedBy, estimated.People));
        Assert.All(known.Bins.Zip(estimated.Bins), pair => Assert.Equal(pair.First.Prevalence, pair.Second.Prevalence, 1e-9));
        Assert.All(known.Uptake.Zip(estimated.Uptake), pair => Assert.Equal(pair.First.Share, pair.Second.Share, 1e-9));
    }

    [Fact]
    public void A_plot_that_cannot_draw_every_case_says_so() =>
        Assert.Contains("1,200 of the 1,440 cases are drawn", Studies.Cohort(hundreds: 60).Page.Words("#exposure figcaption"));

    [Fact]
    public void A_suppressed_plot_holds_only_rounded_counts()
    {
        var folder = Studies.Cohort(more: "report { suppress_below: 8 }");
        var plot = Outputs.Shown(folder.Protocol, folder.Results).Scenarios[0].Designs[0].PopulationTime!;
        Assert.Empty(plot.Cases.Shown);
        Assert.All(plot.Bins.SelectMany(bin => new[] { bin.ExposedCases, bin.UnexposedCases }), count =>
            Assert.True(count == -8 || count % 10 == 0)
        );
        Assert.All(plot.Uptake.Select(point => point.Share).Concat(plot.Bins.Select(bin => bin.Prevalence)), share =>
            Assert.Equal(Math.Round(share * 29), share * 29, 1e-9)
        );
    }

    private static PopulationTime Plot(Folder folder, string design) =>
        folder.Results.Scenarios[0].Designs.Single(own => own.Design.Name == design).PopulationTime!;
}
