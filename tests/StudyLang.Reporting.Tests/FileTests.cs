using System.Globalization;
using System.Text.Json.Nodes;

namespace StudyLang.Reporting.Tests;

public class FileTests
{
    [Fact]
    public void Estimates_open_with_the_promised_columns() =>
        Assert.StartsWith(
            "design,estimator,term,status,estimate,se,lower,upper,ratio,ratio_lower,ratio_upper,p,se_naive,"
                + "bootstrap_se,bootstrap_lower,bootstrap_upper,cases,role,registration",
            Studies.Pairs()["estimates.csv"]
        );

    [Fact]
    public void Rows_follow_the_file_with_exposure_terms_first() =>
        Assert.Equal(
            ["crude smoker exposure 80", "adjusted smoker exposure 78", "adjusted age adjustment 78", "pooled smoker exposure 80"],
            Studies.Pairs().Rows("estimates.csv").Select(row => $"{row["estimator"]} {row["term"]} {row["role"]} {row["cases"]}")
        );

    [Fact]
    public void Numbers_read_back_exactly_from_both_files()
    {
        var folder = Studies.Pairs();
        var (term, row) = (folder.Results.Scenarios[0].Estimators[0].Terms[0], folder.Rows("estimates.csv")[0]);
        Assert.Equal(term.Estimate, double.Parse(row["estimate"], CultureInfo.InvariantCulture));
        Assert.Equal(term.Se, (double)folder.Json["scenarios"]![0]!["estimators"]![0]!["terms"]![0]!["se"]!);
        Assert.Equal(3, double.Parse(row["ratio"], CultureInfo.InvariantCulture), 1e-8);
        Assert.Equal("", row["bootstrap_se"]);
    }

    [Theory]
    [InlineData(9, 0, "separated", "Inf", "Inf")]
    [InlineData(0, 9, "separated", "-Inf", "0")]
    [InlineData(0, 0, "not_estimable", "", "")]
    public void Only_a_row_that_is_ok_has_a_finite_estimate(int caseOnly, int controlOnly, string status, string estimate, string ratio)
    {
        var row = Studies.Pairs(caseOnly, controlOnly).Rows("estimates.csv")[0];
        Assert.Equal((status, estimate, ratio, ""), (row["status"], row["estimate"], row["ratio"], row["se"]));
    }

    [Fact]
    public void What_varies_between_runs_reaches_the_manifest_and_no_file_of_results()
    {
        var first = Studies.Cohort();
        var second = first with
        {
            Results = first.Results with { Tables = [first.Results.Tables[0] with { File = "elsewhere.csv" }] },
            Run = first.Run with { Time = first.Run.Time.AddDays(1), Machine = "another", StudyFile = "moved.study", Version = "2.0.0" },
        };
        Assert.Equal(first["estimates.csv"], second["estimates.csv"]);
        Assert.Equal(first["results.json"], second["results.json"]);
        var manifest = JsonNode.Parse(second["manifest.json"])!;
        Assert.Equal(("2.0.0", "elsewhere.csv"), ((string)manifest["version"]!, (string)manifest["data"]![0]!["file"]!));
    }

    [Fact]
    public void Results_meet_their_schema()
    {
        const string Bootstrap = "bootstrap { replicates: 200 }";
        Assert.All([Studies.Pairs(more: Bootstrap), Studies.Pairs(controlOnly: 0, more: Bootstrap), Studies.Cohort()], folder =>
            Assert.Empty(ResultsSchema.Faults(folder.Json))
        );
    }

    [Fact]
    public void The_schema_refuses_a_wrong_value_and_its_test_a_member_that_it_does_not_describe()
    {
        var (wrong, extra) = (Studies.Pairs().Json, Studies.Pairs().Json);
        wrong["scenarios"]![0]!["estimators"]![0]!["terms"]![0]!["se"] = "NaN";
        extra["scenarios"]![0]!["designs"]![0]!["unheard_of"] = 1;
        Assert.NotEmpty(ResultsSchema.Faults(wrong));
        Assert.NotEmpty(ResultsSchema.Faults(extra));
    }

    [Fact]
    public void The_manual_names_every_column()
    {
        var manual = File.ReadAllText(Repository.PathTo("docs", "outputs.md"));
        Assert.All(Studies.Pairs().Rows("estimates.csv")[0].Keys, column => Assert.Contains($"`{column}`", manual));
    }
}
