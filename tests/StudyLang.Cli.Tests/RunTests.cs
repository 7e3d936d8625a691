using System.Security.Cryptography;

namespace StudyLang.Cli.Tests;

public sealed class RunTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_run_prints_its_estimate_and_writes_beside_the_study()
    {
        var run = Invocation.Succeeding("run", PairStudy.In(scratch));

        // exp(log 2 ± 1.96 √(1/200 + 1/100))
        Assert.Matches(@"primary +exposed +odds ratio +2\.00 +1\.57 to 2\.54 +<0\.001 +300\n", run.Output);
        Assert.EndsWith($"Report: {scratch["results/report.html"]}\n", run.Output, StringComparison.Ordinal);
        Assert.Empty(run.Error);
        Assert.Equal([".studylang-outputs", "estimates.csv", "manifest.json", "report.html", "results.json"], scratch.NamesIn("results"));
    }

    [Fact]
    public void A_quiet_run_prints_nothing()
    {
        var run = Invocation.Succeeding("run", PairStudy.In(scratch), "--quiet", "--out", scratch["a/new/folder"]);

        Assert.Empty(run.Output + run.Error);
        Assert.True(File.Exists(scratch["a/new/folder/report.html"]));
    }

    [Fact]
    public void The_manifest_has_the_hash_of_the_study_file_as_it_is_on_disk()
    {
        var study = PairStudy.In(scratch, "\uFEFF" + PairStudy.Text.ReplaceLineEndings("\r\n"));

        Invocation.Succeeding("run", study);

        var hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(study)));
        Assert.Contains(hash, scratch.Read("results/manifest.json"), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_data_file_is_used_and_stated_in_the_report()
    {
        var other = scratch.Write("a=b.csv", PairStudy.Data(300, 100));

        var run = Invocation.Succeeding("run", PairStudy.In(scratch), "--data", $"pairs={other}");

        Assert.Contains(" 3.00 ", run.Output, StringComparison.Ordinal);
        Assert.Contains("--data pairs=", scratch.Read("results/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Replicates_on_the_command_line_act_as_if_the_study_said_so()
    {
        var written = scratch.Write("other.study", PairStudy.Text + "bootstrap { replicates: 250 }\n");
        Invocation.Succeeding("run", PairStudy.In(scratch, PairStudy.WithBootstrap), "--replicates", "250", "--out", scratch["option"]);
        Invocation.Succeeding("run", written, "--out", scratch["written"]);

        Assert.Equal(scratch.Read("written/estimates.csv"), scratch.Read("option/estimates.csv"));
        Assert.Contains("--replicates 250", scratch.Read("option/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void An_estimator_that_fails_is_warned_of_and_the_run_is_still_done()
    {
        var study = PairStudy.In(scratch);
        scratch.Write("pairs.csv", PairStudy.Data(20, 0));

        var run = Invocation.Succeeding("run", study);

        Assert.Matches("primary +exposed +odds ratio +separated", run.Output);
        Assert.Matches(@"(?s)warning SL5\d{3}: primary\n.*firth", run.Error);
    }

    [Fact]
    public void A_mistake_in_the_study_is_shown_at_its_place_and_nothing_is_written()
    {
        var study = PairStudy.In(scratch, PairStudy.Text.Replace("when: case", "when: csae", StringComparison.Ordinal));

        var run = Invocation.Of("run", study);

        run.AssertFailed(ExitCode.Refused, $"{study}:7:25: error SL2");
        Assert.Contains("  7 | outcome illness { when: csae }\n    |                         ^^^^\n", run.Error, StringComparison.Ordinal);
        Assert.False(Path.Exists(scratch["results"]));
    }

    [Fact]
    public void A_bad_cell_is_named_and_the_previous_results_stay()
    {
        var study = PairStudy.In(scratch);
        Invocation.Succeeding("run", study);
        var data = scratch.Write("pairs.csv", "pair,case,exposed\n1,1,1\n1,0,perhaps\n");
        var before = scratch.Snapshot();

        var run = Invocation.Of("run", study);

        run.AssertFailed(ExitCode.Refused, $"{data}, row 3, column \"exposed\": error SL3");
        Assert.Contains("perhaps", run.Error, StringComparison.Ordinal);
        Assert.Equal(before, scratch.Snapshot());
    }

    [Theory]
    [InlineData("absent.study")]
    [InlineData("@absent.study")]
    [InlineData(".")]
    public void A_study_that_cannot_be_read_is_refused(string path) =>
        Invocation.Of("run", path).AssertFailed(ExitCode.Refused, "error SL3");

    [Fact]
    public void Data_with_the_name_of_an_output_are_not_overwritten()
    {
        var study = PairStudy.In(scratch);
        var data = scratch.Write("estimates.csv", PairStudy.Data(3, 2));
        var before = scratch.Snapshot();

        Invocation.Of("run", study, "--data", $"pairs={data}", "--out", scratch.Folder).AssertFailed(ExitCode.Refused, "SL6104");

        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void Small_counts_are_hidden_in_the_terminal_too()
    {
        var study = PairStudy.In(
            scratch,
            PairStudy.Text.Replace("exposed: flag", "exposed: flag?", StringComparison.Ordinal) + "report { suppress_below: 8 }"
        );

        // 183 cases, of whom 3 lack the exposure.
        scratch.Write("pairs.csv", PairStudy.Data(120, 60) + "a,1,\na,0,1\nb,1,\nb,0,1\nc,1,\nc,0,1\n");
        var (run, check) = (Invocation.Succeeding("run", study), Invocation.Succeeding("check", study, "--with-data"));

        Assert.Contains("<8 of 180 cases", run.Error, StringComparison.Ordinal);
        Assert.Matches(@"exposed +<8\n", check.Output);
        Assert.DoesNotMatch(@"(?<![\w.-])(3|183|366)(?![\w.])", run.Output + run.Error + check.Output);
    }

    [Fact]
    public void A_template_and_a_code_list_are_read_beside_the_study()
    {
        var study = PairStudy.In(
            scratch,
            PairStudy.Text
                + """
                population { include "listed": pair in code_list("listed.csv", column: "pair") }
                report { template: "mine.sbnhtml" }
                """
        );
        scratch.Write("listed.csv", "pair\n0\n1\n2\n299\n");
        scratch.Write("mine.sbnhtml", "Format {{ results.format }}");

        Assert.Matches(@"odds ratio +3\.00 ", Invocation.Succeeding("run", study).Output);
        Assert.Equal("Format 1", scratch.Read("results/report.html"));
    }

    [Fact]
    public void A_cancelled_run_writes_nothing()
    {
        var study = PairStudy.In(scratch);

        var run = Invocation.Of(shell => CommandLine.Run(["run", study], shell with { Cancellation = new CancellationToken(true) }));

        Assert.Equal(ExitCode.Interrupted, run.Code);
        Assert.False(Path.Exists(scratch["results"]));
    }
}
