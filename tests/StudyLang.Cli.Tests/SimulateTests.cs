using System.Globalization;

namespace StudyLang.Cli.Tests;

public sealed class SimulateTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_study_with_no_data_is_simulated_by_run_too()
    {
        var study = SimulatedStudy.In(scratch);

        var run = Invocation.Succeeding("run", study);
        Invocation.Succeeding("simulate", study, "--out", scratch["simulated"]);

        Assert.Matches(@"effect = 1 +primary +exposed +1\.000 ", run.Output);
        Assert.Equal([".studylang-outputs", "manifest.json", "performance.csv", "report.html", "results.json"], scratch.NamesIn("results"));
        scratch.AssertSameResults("simulated", "results");
    }

    [Fact]
    public void Options_act_as_if_the_study_said_so_and_are_stated_in_the_report()
    {
        var text = SimulatedStudy
            .Text.Replace("[0, 1]", "[0.5]", StringComparison.Ordinal)
            .Replace(": 20", ": 7", StringComparison.Ordinal);
        Invocation.Succeeding("simulate", scratch.Write("other.study", text), "--out", scratch["written"]);

        Invocation.Succeeding("simulate", SimulatedStudy.In(scratch), "--set", "effect=0.5", "--replicates", "7");

        Assert.Equal(scratch.Read("written/performance.csv"), scratch.Read("results/performance.csv"));
        Assert.Contains("--set effect=0.5", scratch.Read("results/report.html"), StringComparison.Ordinal);
        Assert.Contains("--replicates 7", scratch.Read("results/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_replicates_that_are_written_have_the_mean_that_is_reported()
    {
        Invocation.Succeeding("simulate", SimulatedStudy.In(scratch), "--set", "effect=1", "--write-replicates");

        var estimates = Column("results/replicates.csv", "estimate");
        Assert.Equal(20, estimates.Count);
        Assert.Equal(Assert.Single(Column("results/performance.csv", "mean")), estimates.Average(), 1e-12);
    }

    [Fact]
    public void Written_data_give_the_estimate_of_the_first_replicate_and_no_command_displaces_another()
    {
        var study = SimulatedStudy.In(scratch, SimulatedStudy.WithData);

        Invocation.Succeeding("simulate", study, "--set", "effect=1", "--write-data", scratch["results"]);
        Invocation.Succeeding("run", study, "--data", $"people={scratch["results/people.csv"]}");
        Invocation.Succeeding("simulate", study, "--set", "effect=1", "--write-replicates");
        Invocation.Succeeding("simulate", study, "--write-data", scratch["results"]);

        Assert.Equal(
            Column("results/simulation/replicates.csv", "estimate")[0],
            Assert.Single(Column("results/estimates.csv", "estimate")),
            1e-9
        );
    }

    [Fact]
    public void Simulated_data_never_replace_real_ones()
    {
        var study = SimulatedStudy.In(scratch, SimulatedStudy.WithData);
        scratch.Write("people.csv", "exposed,case\n1,1\n");
        var before = scratch.Snapshot();

        Invocation.Of("simulate", study, "--write-data", scratch.Folder).AssertFailed(ExitCode.Refused, "SL6102");

        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void Replicates_that_fail_are_warned_of()
    {
        var study = SimulatedStudy.In(scratch);

        // With that effect every exposed person is a case.
        Assert.Matches(@"warning SL6401: .*: 20 of 20\.", Invocation.Succeeding("simulate", study, "--set", "effect=40", "--quiet").Error);
    }

    [Fact]
    public void A_study_with_nothing_to_simulate_is_refused() =>
        Invocation.Of("simulate", PairStudy.In(scratch)).AssertFailed(ExitCode.Refused, "SL6015");

    [Theory]
    [InlineData("--set effect", "SL6005")]
    [InlineData("--set effect=1 --set effect=2", "SL6007")]
    [InlineData("--set efect=1", "`effect`")]
    [InlineData("--set effect=large", "SL6011")]
    [InlineData("--shard 0/2", "SL6012")]
    [InlineData("--shard 3/2", "SL6012")]
    [InlineData("--shard 2", "SL6012")]
    [InlineData("--data people=a.csv", "SL6014")]
    [InlineData("--write-data a --resume", "`--resume` has no effect")]
    public void Wrong_usage_is_named(string options, string message) =>
        Invocation.Of(["simulate", SimulatedStudy.In(scratch), .. options.Split(' ')]).AssertFailed(ExitCode.WrongUsage, message);

    private List<double> Column(string file, string header)
    {
        var rows = File.ReadAllLines(scratch[file]).Select(line => line.Split(',')).ToList();
        return [.. rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], header)], CultureInfo.InvariantCulture))];
    }
}
