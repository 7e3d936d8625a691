using System.Globalization;
using StudyLang.Engine;
using StudyLang.Engine.Results;
using StudyLang.Reporting.Simulation;

namespace StudyLang.Reporting.Tests;

public class SimulationPageTests
{
    private const string Varied = "vary {\n eta: [0, 1]\n m: [1, 2, 4]\n}";

    private static readonly Lazy<Folder> Large = new(() => Simulate(Varied));

    internal static Folder Sample => Large.Value;

    internal static Folder OneScenario => Simulate("variables {\n eta: 1\n m: 2\n}");

    [Fact]
    public void Performance_has_the_promised_columns_and_an_error_for_each_measure()
    {
        Assert.StartsWith(
            "eta,m,design,estimator,term,truth,replicates,failed,mean_cases,mean,sd,mean_se,sd_se,mean_se_naive,sd_se_naive,se_ratio,bias,"
                + "relative_bias,rmse,coverage,power,power_with_failures,mean_cases_mcse,",
            Sample["performance.csv"]
        );
        var rows = Sample.Rows("performance.csv");
        Assert.Equal(12, rows.Count);
        Assert.Equal(("0", "20", "", ""), (rows[0]["truth"], rows[0]["replicates"], rows[0]["relative_bias"], rows[0]["mean_se_naive"]));
        Assert.Equal(Number(rows[0]["sd"]) / Math.Sqrt(20 - Number(rows[0]["failed"])), Number(rows[0]["bias_mcse"]), 1e-12);
        Assert.Empty(ResultsSchema.Faults(Sample.Json));
    }

    [Fact]
    public void The_measures_can_be_worked_out_again_from_the_replicates()
    {
        string Key(Dictionary<string, string> row) => $"{row["eta"]} {row["m"]} {row["estimator"]}";
        var replicates = Sample.Rows("replicates.csv").Where(row => row["status"] == "ok").ToLookup(Key);
        Assert.All(Sample.Rows("performance.csv"), row =>
        {
            Assert.Equal(20 - Number(row["failed"]), replicates[Key(row)].Count());
            Assert.Equal(replicates[Key(row)].Average(one => Number(one["estimate"])), Number(row["mean"]), 1e-12);
        });
    }

    [Fact]
    public void The_manual_names_every_column()
    {
        var manual = File.ReadAllText(Repository.PathTo("docs", "outputs.md"));
        var columns = Sample.Rows("performance.csv")[0].Keys.Concat(Sample.Rows("replicates.csv")[0].Keys).Except(["eta", "m"]);
        Assert.All(columns, column => Assert.Contains($"`{column.Replace("_mcse", "", StringComparison.Ordinal)}`", manual));
    }

    [Fact]
    public void The_page_states_aims_mechanism_estimands_methods_and_measures()
    {
        var page = Sample.Page;
        Assert.Equal("Aims Mechanism Estimands Methods Measures", page.Words("#mechanism dt"));
        Assert.Contains("null_cases: 80", page.Words("#mechanism dd"));
        Assert.Contains("20 replicates in each of 6 scenarios, which vary eta (0, 1) and m (1, 2, 4)", page.Words("#mechanism dd"));
        Assert.All(page.QuerySelectorAll("a"), link => Assert.NotNull(page.QuerySelector(link.GetAttribute("href")!)));
    }

    [Fact]
    public void Measures_are_plotted_against_the_parameter_with_most_values()
    {
        var figures = Sample.Page.QuerySelectorAll("#performance .charts");
        Assert.Equal(["Bias", "Coverage", "Power", "Log"], figures.Select(figure => figure.Words("figcaption").Split(' ')[0]));
        Assert.Equal("eta = 0 eta = 1", figures[0].Words(".title"));
        Assert.Equal("1 2 4 1 2 4", figures[0].Words(".axis text"));
        Assert.Equal(12, figures[0].QuerySelectorAll(".picture path[transform]").Length);
    }

    [Fact]
    public void One_scenario_is_plotted_row_by_row()
    {
        var page = Simulate("variables {\n eta: 1\n m: 2\n}").Page;
        Assert.Equal("Relative bias Coverage Power", page.Words("#performance .head span:last-child"));
        Assert.Single(page.QuerySelectorAll("#performance > .table"));
    }

    [Fact]
    public void Estimators_that_are_the_same_correlate_perfectly() =>
        Assert.Contains("r = 1.00 eta = 1, m = 1", Sample.Page.Words("#performance .square .title"));

    [Fact]
    public void Failed_replicates_are_warned_of()
    {
        var page = Simulate("variables {\n eta: 1\n m: 1\n}", cases: 0.001).Page;
        Assert.Contains("no finite estimate", page.Words(".lead"));
        Assert.Contains("20 of 20 replicates gave no finite estimate", page.Words("#warnings"));
    }

    [Fact]
    public void Published_values_stand_beside_ours_and_those_that_differ_are_marked()
    {
        var first = Sample.Simulation!.Scenarios[0];
        var term = first.Estimators[0].Terms[0] with
        {
            Published = [new("mean", 0.012, 0.3, Agrees: true, ""), new("coverage", 0.5, 0.1, Agrees: false, "A misprint <b>")],
        };
        var page = (Sample with { Simulation = new([first with { Estimators = [first.Estimators[0] with { Terms = [term] }] }]) }).Page;
        Assert.Contains("1 of 2 published values agree", page.Words(".basis"));
        Assert.Equal($"*{MeasureWording.Text(term, "coverage", term["coverage"].Value)} (50%)", page.Words("#published mark"));
        Assert.Contains("(0.012)", page.Words("#published td"));
        Assert.Contains("A misprint <b>", page.Words("#published .note"));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static Folder Simulate(string parameters, double cases = 80)
    {
        var study = string.Create(
            CultureInfo.InvariantCulture,
            $$"""
            language 1
            study "A trial run" { seed: 3 }
            {{parameters}}
            simulate children(size: 1000) {
              dose: 50 days + gamma(shape: 5, scale: 1 week)
              onset: first_event(baseline: gamma(shape: 20, scale: 4.5 days), null_cases: {{cases}}, effect: eta * vaccine[early])
            }
            population { follow_up: after 0 days through 20 weeks }
            outcome fever { at: onset }
            exposure vaccine { window early: after dose through dose + 21 days }
            design nested: nested_case_control(controls: m)
            estimators {
              conditional: conditional_logistic(vaccine)
              pooled: mantel_haenszel(vaccine)
            }
            simulation {
              replicates: 20
              truth vaccine[early]: eta
            }
            """
        );
        var protocol = Folder.Compile(study).Simulated!;
        return new(protocol, new StudyResults([], []), Folder.RunOf(study))
        {
            Simulation = new SimulationRun(protocol).Execute("", new() { Threads = 1 }),
        };
    }
}
