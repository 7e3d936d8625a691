using System.Text;

namespace StudyLang.Reporting.Tests;

public class DesignPageTests
{
    private const string CaseBaseDesigns = """
        design subcohort: case_cohort(size: 100)
        design base: case_base(moments: 5)
        design own: self_matched(moments: 20)
        design series: case_series
        design pooled: nested_case_control(controls: 2)
        estimators on subcohort { weighted: cox(vaccine, method: lin_ying) }
        estimators on base { smooth: logistic(vaccine, adjust: [polynomial(t, 2)]) }
        estimators on own { within: conditional_logistic(vaccine) }
        estimators on series { classic: conditional_poisson(vaccine, subgroups: [sex]) }
        estimators on pooled { empirical: two_step(vaccine, prevalence: empirical) }
        """;

    /// <summary>Positive against negative: 60 to 40 with no dose, 30 to 10 on day 3 and 15 to 40 on day 30.</summary>
    internal static Folder Tests(string more = "")
    {
        var csv = new StringBuilder("tested,dose,positive\n");
        foreach (var (dose, positive, negative) in new[] { ("", 60, 40), ("97", 30, 10), ("70", 15, 40) })
        {
            for (var test = 0; test < positive + negative; test++)
                csv.Append("100,").Append(dose).Append(test < positive ? ",1\n" : ",0\n");
        }

        return Folder.Of(
            $$"""
            language 1
            study "Tests"
            data tests from "tests.csv" {
              tested: day
              dose: day?
              positive: flag
            }
            outcome infection {
              at: tested
              when: positive
            }
            exposure vaccine {
              window recent: from dose before dose + 14 days
              window full: from dose + 14 days
            }
            design tested_people: test_negative
            estimators { main: corrected_effectiveness(vaccine, recent: recent, full: full) }
            {{more}}
            """,
            csv.ToString()
        );
    }

    [Fact]
    public void Each_design_has_its_name_its_assumptions_and_its_source()
    {
        var folder = Studies.Cohort(more: CaseBaseDesigns);
        var page = folder.Page;
        Assert.All(["Case–cohort", "Case-base", "Self-matched", "Self-controlled case series"], name =>
            Assert.Contains(name, page.Words("#design h3"))
        );
        Assert.Contains("an event does not end or shorten follow-up", page.Words("#design li"));
        Assert.Contains("Follow-up ends at the event for 0 of 72 cases", page.Words("#design li"));
        Assert.All(["Saarela O", "Farrington", "Lin DY", "Hanley JA, Miettinen"], source =>
            Assert.Contains(source, page.Words(".references"))
        );
        Assert.Contains("Naive SE", page.Words("#estimates thead"));
        Assert.Contains("The test of interaction with sex", page.Words("#estimates .note"));
        Assert.Empty(ResultsSchema.Faults(folder.Json));
    }

    [Fact]
    public void Every_design_can_be_suppressed()
    {
        var folder = Studies.Cohort(more: $"{CaseBaseDesigns}\nreport {{ suppress_below: 8 }}");
        Assert.NotEmpty(folder.Page.QuerySelectorAll("#exposure .tall"));
        Assert.DoesNotContain("h.1", folder["report.html"]);
        Assert.DoesNotMatch(@"\b72\b", folder.Page.Words("#flow p, #design li, #exposure figcaption, #estimates .note, .basis"));
        Assert.Empty(ResultsSchema.Faults(folder.Json));
    }

    // exp(1.96 √(1/30 + 1/10)) − 1
    [Fact]
    public void The_margin_of_error_stands_beside_the_ratio()
    {
        var folder = Studies.Pairs();
        Assert.Equal(["3.00", "1.47 to 6.14", "105%"], folder.Page.Cells("#estimates", "smoker")[..3]);
        Assert.StartsWith("1.0455", folder.Rows("estimates.csv")[0]["margin_of_error"]);
    }

    // The odds are 1.5, 3 and 0.375, and the corrected ratio's standard error is √(1/30 + 1/10 + 1/15 + 1/40).
    [Fact]
    public void Effectiveness_is_one_less_the_ratio_with_its_limits_turned_round()
    {
        var lead = Tests().Page.Words(".lead");
        Assert.StartsWith("Effectiveness against infection was 87.5% (95% confidence interval 68.3% to 95.1%) when corrected", lead);
        Assert.Contains("and 75.0% (", lead);
        Assert.Contains("was 2.00 (", lead);
        Assert.Contains("the vaccine has no effect yet in the window “recent”", Tests().Page.Words("#design li"));
    }

    [Fact]
    public void Odds_ratios_by_days_since_the_dose_are_against_those_with_none()
    {
        var folder = Tests();
        var ratios = folder.Results.Scenarios[0].Designs[0].DaysSinceDose!.Ratios;
        Assert.Equal(
            [(0, 6.0, 30, 10), (28, 55.0, 15, 40)],
            ratios.Select(ratio => (ratio.FirstDay, ratio.LastDay, ratio.Cases, ratio.Controls))
        );
        Assert.Equal(Math.Log(2), ratios[0].Estimate.Estimate, 1e-8);
        Assert.Equal(Math.Log(0.25), ratios[1].Estimate.Estimate, 1e-8);
        Assert.Equal("0–6 28–55", folder.Page.Words("#exposure .axis text"));
        Assert.Empty(ResultsSchema.Faults(folder.Json));
    }

    [Fact]
    public void An_interval_with_a_hidden_count_has_no_point() =>
        Assert.Equal("28–55", Tests("report { suppress_below: 11 }").Page.Words("#exposure .axis text"));

    [Fact]
    public void A_study_chooses_its_plots()
    {
        var page = Studies.Cohort(more: "report { plots: [flow] }").Page;
        Assert.Empty(page.QuerySelectorAll("svg"));
        Assert.NotEmpty(page.QuerySelectorAll("#flow li"));
        Assert.All(page.QuerySelectorAll("a"), link => Assert.NotNull(page.QuerySelector(link.GetAttribute("href")!)));
    }

    [Fact]
    public void One_forest_plot_shows_the_estimate_in_each_scenario()
    {
        var folder = Studies.Cohort(window: "after dose through dose + length", more: "vary { length: [7 days, 2 days] }");
        Assert.Equal(["7 days", "2 days"], folder.Rows("estimates.csv").Select(row => row["length"]).Distinct());
        var first = folder.Page.QuerySelector("#sensitivity .group")!;
        Assert.Equal("length = 7 days 72 cases length = 2 days 72 cases", first.Words(".label"));

        // 24 events in 2,016 days against 48 in 26,784; none falls within two days of the dose.
        Assert.Matches(@"^6\.64 \(.*\) separated$", first.Words(".value"));
    }

    [Fact]
    public void A_table_of_records_has_a_flow_of_its_own()
    {
        var folder = Folder.Of(
            """
            language 1
            study "Records"
            data people from "people.csv" {
              id: text
              left: day
            }
            data doses from "doses.csv" {
              id, product: text
              given: day
            }
            data visits from "visits.csv" {
              id: text
              seen: day
            }
            population {
              from: people
              id: id
              follow_up: after 0 days through left
            }
            outcome fit {
              from: visits
              at: seen
            }
            exposure vaccine {
              from: doses
              at: given
              when: product == "a"
              window week1: after given through given + 7 days
            }
            design everyone: cohort
            estimators { rates: poisson(vaccine) }
            """,
            "id,left\n1,90\n2,90\n3,90",
            "id,product,given\n1,a,10\n1,a,10\n2,a,30\n3,b,10\n9,a,10",
            "id,seen\n1,12\n2,60"
        );
        var doses = folder.Page.QuerySelectorAll(".records .flow").Single(flow => flow.Words(".title") == "Exposure vaccine");
        Assert.Equal("5 rows 1 row 1 row 1 row 2 rows", doses.Words("b"));
        Assert.Contains("Each row of doses where product == \"a\" is a dose at given", folder.Page.Words("#design dd"));

        // One of the three is exposed from day 11 until their event on day 12, and another on days 31 to 37.
        var bins = folder.Results.Scenarios[0].Designs[0].PopulationTime!.Bins;
        Assert.Equal([11, 12, .. Enumerable.Range(31, 7)], bins.Where(b => b.Prevalence > 0).Select(b => (int)b.End));
        Assert.Empty(ResultsSchema.Faults(folder.Json));
    }

    [Fact]
    public void Overlap_counts_each_case_and_each_control_with_a_value_once()
    {
        var overlap = Studies.Pairs(estimator: "by_age: conditional_logistic(age)").Results.Scenarios[0].Designs[0].Overlap!;
        Assert.Equal(
            (40.0, 1.0, 80, 78),
            (overlap.Cases.Start, overlap.Cases.Width, overlap.Cases.Counts.Sum(), overlap.Controls.Counts.Sum())
        );

        // The cases of pairs 0, 23, 46 and 69 are aged 40.
        Assert.Equal(4, overlap.Cases.Counts[0]);
    }
}
