using System.Globalization;
using System.Text.Json.Nodes;

namespace StudyLang.Cli.Tests;

public sealed class VerifyResultsTests : IDisposable
{
    private const string Study = """
        language 1
        study "Doses" { seed: 1 }
        data people from "people.csv" {
          id: text
          exit: day
          case: flag
          dose: number
        }
        population {
          id: id
          follow_up: after 0 days through exit
        }
        outcome illness {
          at: exit
          when: case
        }
        design nested: nested_case_control(controls: k)
        estimators {
          linear: conditional_logistic(dose)
          banded: conditional_logistic(bands(dose, [3, 5]), adjust: [exit > 14 days])
        }
        simulate people(size: 100) {
          id: row
          exit: uniform(1 day, 50 days)
          case: bernoulli(30%)
          dose: normal(mean: 4, sd: 2)
        }
        simulation { replicates: 5 }
        vary { k: [2, 3] }

        """;

    private readonly Scratch scratch = new();
    private readonly string study;

    public VerifyResultsTests()
    {
        study = scratch.Write("doses.study", Study);
        scratch.Write("people.csv", Table(Enumerable.Range(0, 120)));
        Invocation.Succeeding("run", study);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Results_match_a_new_run_and_nothing_is_written()
    {
        var before = scratch.Snapshot();

        Assert.EndsWith("Numbers: the same, to the last digit\n", Verify(differing: ""), StringComparison.Ordinal);
        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void They_still_match_when_the_study_is_only_written_otherwise()
    {
        var linear = "  linear: conditional_logistic(dose)\n";
        Edit("doses.study", linear, "");
        Edit("doses.study", "14 days])\n", $"2 weeks])\n{linear}");

        Verify(differing: "");
    }

    [Fact]
    public void Another_seed_is_another_plan_with_other_samples()
    {
        Edit("doses.study", "seed: 1", "seed: 2");

        Assert.Contains("The sample [nested, k = 2] is another one.", Verify("Plan Samples Numbers"), StringComparison.Ordinal);
    }

    [Fact]
    public void Results_from_before_an_amendment_are_told_how_the_plan_has_changed()
    {
        Invocation.Succeeding("register", study);
        Verify(differing: "");
        Edit(
            "doses.study",
            "[3, 5]), adjust: [exit > 14 days])\n}",
            "[3, 6]), adjust: [exit > 14 days])\n}\namendment 2025-06-01 { reason: \"Cuts\" }"
        );
        Invocation.Succeeding("register", study);

        Assert.Contains("They follow the plan that was registered on", Verify("Plan Numbers"), StringComparison.Ordinal);
    }

    [Fact]
    public void Rows_in_another_order_are_other_data_with_the_same_samples_and_numbers()
    {
        scratch.Write("people.csv", Table(Enumerable.Range(0, 120).Reverse()));

        Verify("Data");
    }

    [Fact]
    public void A_changed_cell_shows_in_the_data_and_the_numbers()
    {
        Edit("people.csv", "\np0,1,1,0", "\np0,1,1,9");

        Assert.Contains("estimates.csv [nested, linear, dose, k = 2]: estimate was ", Verify("Data Numbers"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("estimates.csv", 1e-8, "")]
    [InlineData("estimates.csv", 1e-5, "Numbers")]
    [InlineData("results.json", 1e-8, "")]
    [InlineData("results.json", 1e-5, "Numbers")]
    public void A_number_may_differ_by_a_millionth(string file, double by, string differing)
    {
        var se = JsonNode.Parse(scratch.Read("results/results.json"))!["scenarios"]![1]!["estimators"]![0]!["terms"]![0]!["se"]!;
        Edit($"results/{file}", se.ToString(), ((double)se * (1 + by)).ToString(CultureInfo.InvariantCulture));

        Assert.Contains(differing == "" ? "within a millionth" : "se was", Verify(differing), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(",ok,", ",separated,", "status was separated; it is now ok")]
    [InlineData(",exposure,,", ",exposure,registered,", "registration was registered; it is now empty")]
    [InlineData("3,nested,linear", "4,nested,linear", "is in the new run, and not in the results")]
    public void An_edited_word_or_row_is_found(string old, string replacement, string words)
    {
        Edit("results/estimates.csv", old, replacement);

        Assert.Contains(words, Verify("Numbers"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_options_of_the_first_run_are_used_again()
    {
        var other = scratch.Write("other.csv", Table(Enumerable.Range(0, 90)));
        Invocation.Succeeding("run", study, "--set", "k=5", "--data", $"people={other}");
        Verify(differing: "");

        File.Move(other, scratch["moved.csv"]);
        Verify("Data Samples Numbers");
        Verify(differing: "", "--data", $"people={scratch["moved.csv"]}");

        scratch.Write("doses.study", Study.Replace("controls: k", "controls: 5", StringComparison.Ordinal).Split("vary")[0]);
        Verify("Plan");
    }

    [Fact]
    public void Suppressed_results_hold_no_digest_of_a_sample_and_are_verified_as_they_are_shown()
    {
        scratch.Write("doses.study", Study + "report { suppress_below: 8 }");
        Invocation.Succeeding("run", study);

        Assert.Empty(JsonNode.Parse(scratch.Read("results/manifest.json"))!["samples"]!.AsArray());
        Assert.Contains("Samples: not recorded", Verify(differing: ""), StringComparison.Ordinal);
    }

    [Fact]
    public void A_simulation_is_simulated_again()
    {
        Invocation.Succeeding("simulate", study, "--replicates", "3", "--write-replicates", "--out", scratch["results"]);
        Verify(differing: "");

        Edit("results/replicates.csv", ",ok,", ",not_converged,");
        Assert.Contains("replicate = 1", Verify("Numbers"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("manifest.json", null)]
    [InlineData("manifest.json", "{\"format\": 1}")]
    [InlineData("results.json", "[")]
    [InlineData("results.json", "{\"format\": 2}")]
    [InlineData("estimates.csv", null)]
    public void A_folder_that_is_not_whole_is_refused(string file, string? content)
    {
        if (content is null)
            File.Delete(scratch[$"results/{file}"]);
        else
            scratch.Write($"results/{file}", content);

        Invocation.Of("verify", study, "--results", scratch["results"]).AssertFailed(ExitCode.Refused, "SL7201");
    }

    private static string Table(IEnumerable<int> people) =>
        "id,exit,case,dose\n"
        + string.Concat(people.Select(row => $"p{row},{1 + (row * 7 % 50)},{(row % 3 == 0 ? 1 : 0)},{row * 5 % 8}\n"));

    private void Edit(string file, string old, string replacement)
    {
        Assert.Contains(old, scratch.Read(file), StringComparison.Ordinal);
        scratch.Write(file, scratch.Read(file).Replace(old, replacement, StringComparison.Ordinal));
    }

    /// <param name="differing">The subjects of the lines that say "different".</param>
    private string Verify(string differing, params string[] options)
    {
        var (code, output, error) = Invocation.Of(["verify", study, "--results", scratch["results"], .. options]);
        var found = output
            .Split('\n')
            .Where(line => line.EndsWith(" different", StringComparison.Ordinal))
            .Select(line => line.Split(':')[0]);

        Assert.True(differing == string.Join(' ', found) && code == (differing == "" ? ExitCode.Done : ExitCode.Differs), output + error);
        return output;
    }
}
