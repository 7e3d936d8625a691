using StudyLang.Cli.Shards;

namespace StudyLang.Cli.Tests;

public sealed class ShardTests : IDisposable
{
    private const string Scenarios = """
        language 1
        study "Pairs" { seed: 1 }
        data pairs from "pairs.csv" {
          pair: text
          case, exposed: flag
        }
        vary { unit: [1, 2] }
        variables { dose: exposed * unit }
        outcome illness { when: case }
        design matched: matched_case_control(set: pair)
        estimators {
          primary: conditional_logistic(dose)
          penalised: conditional_logistic(dose, penalty: firth)
        }
        bootstrap {
          replicates: 50
          interval: bca
        }
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(SimulatedStudy.Text, 1, "")]
    [InlineData(SimulatedStudy.Text, 3, "--write-replicates")]
    [InlineData(SimulatedStudy.Text, 5, "--set effect=0.5 --replicates 3")]
    [InlineData(PairStudy.WithBootstrap, 3, "--replicates 200")]
    [InlineData(Scenarios, 4, "")]
    [InlineData(PairStudy.Text, 2, "")]
    public void Merged_shards_give_the_bytes_of_one_run(string text, int count, string options)
    {
        string[] run = ["run", PairStudy.In(scratch, text), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        Invocation.Succeeding([.. run, "--out", scratch["whole"]]);
        var folders = Enumerable.Range(1, count).Select(index => scratch[$"part {index}"]).ToList();
        foreach (var (index, folder) in folders.Index())
            Invocation.Succeeding([.. run, "--shard", $"{index + 1}/{count}", "--out", folder]);

        Invocation.Succeeding(["merge", .. Enumerable.Reverse(folders), "--out", scratch["merged"]]);

        scratch.AssertSameResults("whole", "merged");
    }

    [Fact]
    public void A_shard_given_twice_counts_once_and_another_division_does_no_harm()
    {
        var study = SimulatedStudy.In(scratch);
        Invocation.Succeeding("run", study, "--out", scratch["whole"]);
        string[] shards = [Shard(study, "1/2", "a"), Shard(study, "1/2", "b"), Shard(study, "2/2", "b"), Shard(study, "2/3", "a")];

        Invocation.Succeeding(["merge", scratch["a"], .. shards, "--out", scratch["merged"]]);

        scratch.AssertSameResults("whole", "merged");
    }

    [Fact]
    public void A_shard_has_the_same_bytes_on_any_number_of_threads()
    {
        var study = PairStudy.In(scratch, Scenarios);

        Assert.Equal(
            File.ReadAllBytes(Shard(study, "1/2", "a", "--threads", "1")),
            File.ReadAllBytes(Shard(study, "1/2", "b", "--threads", "4"))
        );
    }

    [Fact]
    public void Missing_shards_are_named()
    {
        Shard(SimulatedStudy.In(scratch), "2/3");

        AssertRefused("Shards 1/3, 3/3 are missing");
    }

    [Fact]
    public void A_folder_with_no_shard_is_named() => AssertRefused($"{scratch["shards"]}: error SL6201");

    [Fact]
    public void No_changed_byte_and_no_cut_goes_unnoticed()
    {
        var path = Shard(SimulatedStudy.In(scratch), "1/1", "shards", "--replicates", "2");
        var sound = File.ReadAllBytes(path);

        for (var place = 0; place < sound.Length; place++)
        {
            File.WriteAllBytes(path, [.. sound[..place], (byte)(sound[place] ^ 1), .. sound[(place + 1)..]]);
            Assert.Null(ShardFile.TryOpen(path));
            File.WriteAllBytes(path, sound[..place]);
            Assert.Null(ShardFile.TryOpen(path));
        }

        AssertRefused($"{path}: error SL6203");
    }

    [Fact]
    public void A_damaged_shard_is_kept_aside_when_it_is_run_again()
    {
        var study = SimulatedStudy.In(scratch);
        File.WriteAllText(Shard(study, "1/1"), "something else");

        Shard(study, "1/1", "shards", "--resume");

        Invocation.Succeeding("merge", scratch["shards"]);
        Assert.Equal("something else", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch["shards"], "*.damaged-*"))));
    }

    [Theory]
    [InlineData("seed: 1", "seed: 2", "", "another plan")]
    [InlineData("seed", "seed", "--replicates", "another plan")]
    [InlineData("seed", "seed", "--data", "other data")]
    public void A_shard_of_another_job_is_named(string before, string after, string option, string difference)
    {
        var study = PairStudy.In(scratch, PairStudy.WithBootstrap);
        Shard(study, "2/3");
        Shard(study, "3/3");
        scratch.Write("pairs.study", PairStudy.WithBootstrap.Replace(before, after, StringComparison.Ordinal));
        var value = option == "--data" ? $"pairs={scratch.Write("other.csv", PairStudy.Data(200, 101))}" : "101";

        var foreign = Shard(study, "1/3", "shards", option == "" ? [] : [option, value]);

        AssertRefused($"{foreign}: error SL6205: Shard 1/3 comes from {difference}");
    }

    [Fact]
    public void A_shard_of_another_version_is_named()
    {
        var path = Rewritten(header => header with { Identity = header.Identity with { Version = "0.0.1" } });

        AssertRefused($"{path}: error SL6205: Shard 1/1 comes from another version of studylang (0.0.1");
    }

    [Fact]
    public void A_merge_works_out_no_replicate_that_a_shard_lacks()
    {
        Rewritten(header => header);

        AssertRefused("SL6207");
    }

    [Fact]
    public void A_later_format_is_not_called_damaged()
    {
        scratch.Write("shards/1-of-1.shard", """{"studylang":"shard","format":12,"shard":"1/1"}""");

        AssertRefused("SL6204");
    }

    [Fact]
    public void Data_that_changed_after_the_shards_were_made_are_refused()
    {
        Shard(PairStudy.In(scratch, PairStudy.WithBootstrap), "1/1");
        scratch.Write("pairs.csv", PairStudy.Data(200, 101));

        AssertRefused("SL6208: The shards come from other data");
    }

    [Fact]
    public void An_edit_after_the_shards_were_made_does_not_reach_their_results()
    {
        var study = SimulatedStudy.In(scratch);
        Invocation.Succeeding("run", study, "--out", scratch["whole"]);
        Shard(study, "1/1");
        SimulatedStudy.In(scratch, SimulatedStudy.Text.Replace("exposed: effect", "exposed: 3", StringComparison.Ordinal));

        Invocation.Of("merge", scratch["shards"], "--study", study).AssertFailed(ExitCode.Refused, "SL6208");
        Invocation.Succeeding("merge", scratch["shards"], "--out", scratch["merged"]);

        scratch.AssertSameResults("whole", "merged");
    }

    [Fact]
    public void A_study_that_has_moved_is_merged_where_it_is_now()
    {
        scratch.Write("cluster/pairs.csv", PairStudy.Data(20, 10));
        var study = scratch.Write("cluster/pairs.study", PairStudy.WithBootstrap);
        Invocation.Succeeding("run", study, "--out", scratch["whole"]);
        Shard(study, "1/1");
        Directory.Move(scratch["cluster"], scratch["laptop"]);

        AssertRefused("pairs.csv");
        Invocation.Succeeding("merge", scratch["shards"], "--study", scratch["laptop/pairs.study"], "--out", scratch["merged"]);

        scratch.AssertSameResults("whole", "merged");
    }

    [Fact]
    public void A_registered_study_is_not_merged_without_its_lock()
    {
        Rewritten(header => header with { Registered = true });

        AssertRefused("SL6209");
    }

    private string Shard(string study, string share, string folder = "shards", params string[] options)
    {
        Invocation.Succeeding(["run", study, "--shard", share, "--out", scratch[folder], .. options]);
        return ShardFile.PathOf(scratch[folder], Share.Parse(share)!);
    }

    /// <summary>A shard with a sound checksum, another header and no replicates.</summary>
    private string Rewritten(Func<ShardHeader, ShardHeader> change)
    {
        var path = Shard(SimulatedStudy.In(scratch), "1/1");
        ShardFile.Write(scratch["shards"], change(ShardFile.Open(path).Header), new());
        return path;
    }

    private void AssertRefused(string message)
    {
        Invocation.Of("merge", scratch["shards"], "--out", scratch["merged"]).AssertFailed(ExitCode.Refused, message);
        Assert.False(Path.Exists(scratch["merged"]));
    }
}
