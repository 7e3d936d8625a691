namespace StudyLang.Reporting.Tests;

public class PageTests
{
    // 30 pairs against 10: the ratio is 3, and its limits are 3 exp(±1.96 √(1/30 + 1/10)).
    [Fact]
    public void The_page_leads_with_the_first_result_in_a_sentence() =>
        Assert.Equal(
            "The odds ratio for disease was 3.00 (95% confidence interval 1.47 to 6.14), comparing smoker with its absence.",
            Studies.Pairs().Page.Words(".lead")
        );

    [Fact]
    public void The_forest_plot_has_each_exposure_term_and_no_adjustment_term()
    {
        var page = Studies.Pairs().Page;
        Assert.Equal("smoker smoker smoker", page.Words("#result .row .label"));
        Assert.Equal("age per unit", page.Words("#estimates .adjustment [scope=row]"));
    }

    [Fact]
    public void A_marker_stands_at_its_ratio_on_the_labelled_axis()
    {
        var page = Studies.Pairs(caseOnly: 20, controlOnly: 10).Page;
        var tick = page.QuerySelectorAll("#result .axis text").Single(label => label.TextContent == "2");
        Assert.Equal(tick.GetAttribute("x"), page.QuerySelector("#result .picture svg svg")!.GetAttribute("x"));
    }

    [Fact]
    public void Matched_sets_are_counted_by_who_is_exposed()
    {
        var page = Studies.Pairs().Page;
        Assert.Equal(["30", "15"], page.Cells("#characteristics", "Case exposed"));
        Assert.Equal(["25", "10"], page.Cells("#characteristics", "Case unexposed"));
        Assert.Equal(["45 (56.3%)", "25 (31.3%)"], page.Cells("#characteristics", "smoker"));
        Assert.Equal(["0", "2"], page.Cells("#characteristics", "missing"));
    }

    [Fact]
    public void Separation_is_said_in_words_and_points_to_the_penalty()
    {
        var page = Studies.Pairs(controlOnly: 0).Page;
        Assert.Contains("has no finite estimate", page.Words(".lead"));
        Assert.Contains("penalty: firth", page.Words("#warnings"));
        Assert.Equal(["separated", "–"], page.Cells("#estimates", "smoker")[..2]);
    }

    [Theory]
    [InlineData(0, 0, 5, 5)]
    [InlineData(0, 0, 0, 1)]
    [InlineData(0, 3, 0, 0)]
    [InlineData(1, 1, 0, 0)]
    public void Data_that_say_next_to_nothing_still_give_a_page(int caseOnly, int controlOnly, int both, int neither)
    {
        var folder = Studies.Pairs(caseOnly, controlOnly, both, neither, "bootstrap { replicates: 200 }");
        Assert.NotEmpty(folder.Page.Words("#warnings li"));
        Assert.DoesNotContain("NaN", folder["report.html"]);
        Assert.DoesNotContain("Infinity", folder["report.html"]);
    }

    [Fact]
    public void The_flow_diagram_follows_people_from_the_file_to_each_design()
    {
        var flow = Studies.Cohort().Page.Words("#flow li p");
        Assert.StartsWith("In the data: 300 people Did not meet “born in 2019”: 12 people Under study: 288 people", flow);
        Assert.Contains("72 cases", flow);
    }

    // 288 children have 7 exposed days and 93 others each.
    [Fact]
    public void Crude_rates_are_events_over_person_time()
    {
        var page = Studies.Cohort().Page;
        var table = page.QuerySelectorAll("#characteristics .table").Single(table => table.Words("figcaption").Contains("person-time"));
        Assert.Equal(["24", "2,016", "11.9"], table.Cells("", "week1"));
        Assert.Equal(["48", "26,784", "1.79"], table.Cells("", "unexposed"));
    }

    [Theory]
    [InlineData("after dose through dose + 7 days", "days 1 to 7", "outside")]
    [InlineData("from dose through dose + 1 week", "days 0 to 7", "inside")]
    [InlineData("from dose before dose + 7 days", "days 0 to 6", "inside")]
    [InlineData("from dose - 14 days before dose", "days −14 to −1", "outside")]
    [InlineData("after dose", "from the day after dose, with no end", "outside")]
    public void A_window_says_its_days_and_on_which_side_the_dose_falls(string window, string days, string side)
    {
        var design = Studies.Cohort(window: window).Page.Words("#design dd");
        Assert.Contains(days, design);
        Assert.Contains($"The day of dose itself is {side} the window.", design);
    }

    [Fact]
    public void Each_ratio_is_named_for_what_its_design_estimates() =>
        Assert.Equal("Rate ratio Hazard ratio Rate ratio", Studies.Cohort().Page.Words("#estimates thead th:nth-child(2)"));

    [Fact]
    public void Every_link_leads_somewhere_in_the_page_and_every_reference_is_cited()
    {
        var page = Studies.Cohort(more: "bootstrap { replicates: 200 }").Page;
        var targets = page.QuerySelectorAll("a").Select(link => link.GetAttribute("href")!).ToList();
        Assert.Contains("#bootstrap", targets);
        Assert.All(targets, target => Assert.Single(page.QuerySelectorAll(target)));
        Assert.All(page.QuerySelectorAll(".references li"), reference => Assert.Contains($"#{reference.Id}", targets));
    }

    [Fact]
    public void The_page_holds_what_it_takes_to_repeat_the_run()
    {
        var folder = Studies.Pairs();
        folder = folder with { Run = folder.Run with { Overrides = ["The table people was read from other.csv."] } };
        Assert.Equal(folder.Run.StudyText.TrimEnd(), folder.Page.QuerySelector("#study pre")!.TextContent);
        Assert.All(["1.2.3", folder.Run.StudySha256, folder.Results.Tables[0].Sha256], fact =>
            Assert.Contains(fact, folder.Page.Words("#provenance"))
        );
        Assert.Contains("other.csv", folder.Page.Words("#warnings"));
    }

    [Fact]
    public void The_page_stops_growing_once_its_plots_are_full() =>
        Assert.InRange(Studies.Cohort(hundreds: 150)["report.html"].Length, 0, Studies.Cohort(hundreds: 50)["report.html"].Length * 1.1);
}
