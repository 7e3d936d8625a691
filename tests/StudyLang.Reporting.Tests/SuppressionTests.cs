using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using StudyLang.Engine.Results;
using StudyLang.Reporting.Disclosure;

namespace StudyLang.Reporting.Tests;

public class SuppressionTests
{
    private const string Suppress = "report { suppress_below: 8 }";

    [Theory]
    [InlineData(8, 0, "<8")]
    [InlineData(8, 7, "<8")]
    [InlineData(8, 8, "10")]
    [InlineData(8, 174, "170")]
    [InlineData(8, 175, "180")]
    [InlineData(5, 177, "175")]
    [InlineData(2, 2, "5")]
    [InlineData(11, 11, "15")]
    public void Small_counts_are_hidden_and_the_others_rounded(int threshold, int count, string shown) =>
        Assert.Equal(shown, Figures.Count(Grain.Of(threshold).Show(count)));

    // The least is left where the neighbour is known to lie between the threshold and one and a half steps.
    [Fact]
    public void A_total_and_a_neighbour_leave_open_at_least_half_the_values_of_a_hidden_count()
    {
        for (var below = 3; below <= 20; below++)
        {
            var grain = Grain.Of(below);
            var seen =
                from small in Enumerable.Range(0, below)
                from neighbour in Enumerable.Range(below, 300)
                group small by (Neighbour: grain.Show(neighbour), Total: grain.Show(neighbour + small));
            Assert.All(seen.Where(same => same.Key.Total < 250), same => Assert.InRange(same.Distinct().Count(), (below + 1) / 2, below));
        }
    }

    // 3 pairs of 180 against 4 of 180: apart from the estimates, nothing that is written tells the two apart.
    [Fact]
    public void Data_that_differ_in_a_hidden_count_give_the_same_counts_everywhere()
    {
        var (three, four) = (Studies.Pairs(101, 3, 40, 36, Suppress), Studies.Pairs(101, 4, 40, 36, Suppress));
        Assert.Equal(Counted(three), Counted(four));
        Assert.NotEqual(Counted(Studies.Pairs(101, 3, 40, 36)), Counted(Studies.Pairs(101, 4, 40, 36)));

        static string Counted(Folder folder) =>
            Regex.Replace(
                folder.Page.Words("#flow, #characteristics, #estimates .note, #warnings")
                    + string.Concat(folder.Rows("estimates.csv").Select(row => row["cases"]))
                    + folder.Json["scenarios"]![0]!["designs"]
                    + folder.Json["tables"],
                """[\d.]+ \([\d.]+ to [\d.]+\)|"quartiles": \{[^}]*\}""",
                ""
            );
    }

    [Fact]
    public void Every_count_in_the_results_is_hidden_or_round()
    {
        var counts = Counts(Studies.Cohort(hundreds: 7, more: Suppress).Json, "").ToList();
        Assert.InRange(counts.Count, 40, 1000);
        Assert.All(counts, count => Assert.Equal(0, count % 10));

        // A pattern's cases and controls say what one set looks like, and count no one.
        static IEnumerable<int> Counts(JsonNode? node, string name) =>
            node switch
            {
                JsonObject members => members
                    .Where(member => name != "patterns" || member.Key == "sets")
                    .SelectMany(member => Counts(member.Value, member.Key)),
                JsonArray items => items.SelectMany(item => Counts(item, name)),
                JsonValue value
                    when name is "rows" or "count" or "counts" or "cases" or "controls" or "sets" or "events" or "total" or "missing" =>
                [
                    (int)value,
                ],
                _ => [],
            };
    }

    [Fact]
    public void Controls_do_not_give_back_the_number_of_their_cases()
    {
        var folder = Studies.Cohort(more: $"design few: nested_case_control(controls: 10, cases: 3)\n{Suppress}");
        var size = Outputs.Shown(folder.Protocol, folder.Results).Scenarios[0].Designs[2].Size;
        Assert.Equal(new SampleSize(3, 30, 3, null), folder.Results.Scenarios[0].Designs[2].Size);
        Assert.Equal(("<8", "<80"), (Figures.Count(size.Cases), Figures.Count(size.Controls)));
        Assert.DoesNotContain("30 controls", folder.Page.Words("#flow"));
    }

    [Fact]
    public void Shares_and_rates_come_from_the_rounded_counts()
    {
        var page = Studies.Cohort(more: Suppress).Page;
        var rates = page.QuerySelectorAll("#characteristics .table").Single(table => table.Words("figcaption").Contains("person-time"));
        Assert.Equal(["20", "2,000", "10.0"], rates.Cells("", "week1"));
        Assert.Equal("50 (63%)", Studies.Pairs(more: Suppress).Page.Cells("#characteristics", "smoker")[0]);
    }

    [Fact]
    public void A_small_group_has_no_quartiles_and_no_share()
    {
        var page = Studies.Pairs(2, 1, 3, 6, Suppress).Page;
        Assert.Equal(["–", "–"], page.Cells("#characteristics", "age"));
        Assert.Equal(["<8", "<8"], page.Cells("#characteristics", "smoker"));
    }

    [Fact]
    public void Estimates_stay_as_they_are_and_one_that_may_rest_on_a_hidden_count_says_so()
    {
        var few = Studies.Pairs(controlOnly: 3, more: Suppress);
        Assert.Equal(Studies.Pairs(controlOnly: 3).Rows("estimates.csv")[0]["estimate"], few.Rows("estimates.csv")[0]["estimate"]);
        Assert.Contains("SL5901", few.Page.Words("#warnings"));
        Assert.DoesNotContain("SL5901", Studies.Pairs(90, 60, more: Suppress)["report.html"]);
        Assert.Contains("Counts below 8", few.Page.Words("header"));
    }

    [Fact]
    public void A_count_that_the_reader_of_a_file_noted_is_hidden_too()
    {
        var folder = Studies.Pairs(more: Suppress);
        var table = folder.Results.Tables[0] with { Detected = ["3 empty rows, left out"] };
        folder = folder with { Results = folder.Results with { Tables = [table] } };
        Assert.Contains("<8 empty rows", folder["manifest.json"]);
        Assert.Contains("<8 empty rows", folder.Page.Words("#provenance"));
    }

    [Fact]
    public void A_hidden_count_is_empty_in_the_files()
    {
        var folder = Studies.Pairs(2, 1, 1, 1, Suppress);
        Assert.Equal("", folder.Rows("estimates.csv")[0]["cases"]);
        Assert.Null(folder.Json["scenarios"]![0]!["designs"]![0]!["cases"]);
        Assert.Empty(ResultsSchema.Faults(folder.Json));
    }
}
