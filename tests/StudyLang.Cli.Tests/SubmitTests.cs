using StudyLang.Cli.Shards;
using StudyLang.Cli.Slurm;

namespace StudyLang.Cli.Tests;

/// <summary>With a stand-in for sbatch, which runs each script at once. .ci/slurm has the test against Slurm itself.</summary>
public sealed class SubmitTests : IDisposable
{
    private const string StandIn = """
        #!/bin/bash
        echo "$*" >>"$CALLS"
        script=${!#}
        [ "$script" != "$REFUSE" ] || { echo "sbatch: error: invalid partition" >&2; exit 1; }
        ranges=$(sed -n 's/^#SBATCH --array=//p' "$script" | tr , ' ')
        for range in ${ranges:-0}; do
          for task in $(seq "${range%-*}" "${range#*-}"); do SLURM_ARRAY_TASK_ID=$task sh "$script" >/dev/null || exit; done
        done
        echo "41;cluster"
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [UnixFact]
    public void Awkward_paths_and_titles_stay_text_and_the_results_are_those_of_a_local_run()
    {
        const string Awkward = "it's \"a\" $(touch made) `touch made` 100%\n#SBATCH --mem=1";
        var data = $"pairs={scratch.Write($"{Awkward}.csv", PairStudy.Data(20, 10))}";
        var title = $"\"\"\"{Awkward}\ntouch made\"\"\"";
        var study = scratch.Write($"{Awkward}.study", PairStudy.WithBootstrap.Replace("\"Pairs\"", title, StringComparison.Ordinal));
        Invocation.Succeeding("run", study, "--data", data, "--out", scratch["whole"]);

        Submit("", study, "--data", data, "--shards", "2", "--out", Awkward);

        scratch.AssertSameResults("whole", Awkward);
        Assert.Empty(Directory.GetFiles(scratch.Folder, "made", SearchOption.AllDirectories));
        Assert.Equal("--parsable tasks.sh\n--parsable --dependency=afterok:41 --kill-on-invalid-dep=yes merge.sh\n", scratch.Read("calls"));
    }

    [UnixFact]
    public void A_refusal_by_Slurm_is_shown_with_what_was_submitted()
    {
        var printed = Submit("merge.sh", SimulatedStudy.In(scratch), "--shards", "1");

        Assert.Matches(@"(?s)SL6303: .*invalid partition.*SL6304: .*job 41.*exit 1\n$", printed);
    }

    [Fact]
    public void A_dry_run_writes_the_resources_into_both_scripts()
    {
        DryRun("--partition", "long,short", "--account", "epi", "--time", "1-02:00:00", "--mem", "4G", "--cpus", "8");

        string[] wanted = ["--partition=long,short", "--account=epi", "--time=1-02:00:00", "--mem=4G", "--cpus-per-task=8"];
        Assert.All((string[])["tasks.sh", "merge.sh"], script =>
            Assert.Superset(
                wanted.Select(directive => $"#SBATCH {directive}").ToHashSet(),
                File.ReadLines(scratch[$"results/slurm/{script}"]).ToHashSet()
            )
        );
    }

    [Fact]
    public void Only_missing_and_damaged_shards_are_submitted_again()
    {
        foreach (var index in (int[])[2, 3])
            Shard(index);
        File.AppendAllText(scratch["results/shards/3-of-5.shard"], "damage");

        DryRun();
        Assert.Contains("#SBATCH --array=1,3-5\n", scratch.Read("results/slurm/tasks.sh"), StringComparison.Ordinal);

        foreach (var index in (int[])[1, 3, 4, 5])
            Shard(index);
        DryRun();
        Assert.Equal([".studylang-outputs", "merge.sh"], scratch.NamesIn("results/slurm"));
    }

    [Fact]
    public void A_folder_with_shards_of_another_job_is_refused_before_anything_is_queued()
    {
        Shard(1);

        Invocation
            .Of("submit", SimulatedStudy.In(scratch), "--shards", "2", "--replicates", "9", "--dry-run")
            .AssertFailed(ExitCode.Refused, "SL6305");
    }

    [Theory]
    [InlineData("--time", "1\ntouch made", "SL6301")]
    [InlineData("--account", "a b", "SL6301")]
    [InlineData("--cpus", "0", "SL6004")]
    public void A_resource_is_one_plain_word(string option, string value, string code) =>
        Invocation
            .Of("submit", SimulatedStudy.In(scratch), "--shards", "2", "--dry-run", option, value)
            .AssertFailed(ExitCode.WrongUsage, code);

    [Theory]
    [InlineData("12\n", "12")]
    [InlineData("12;north\n", "12")]
    [InlineData("You have 3 days left\n12\r\nGoodbye\n", "12")]
    [InlineData("", null)]
    public void The_job_number_is_found_in_the_answer(string answer, string? number) => Assert.Equal(number, Sbatch.JobNumber(answer));

    private void DryRun(params string[] options) =>
        Invocation.Succeeding(["submit", SimulatedStudy.In(scratch), "--shards", "5", "--dry-run", .. options]);

    private void Shard(int index) =>
        Invocation.Succeeding(
            "run",
            SimulatedStudy.In(scratch),
            "--shard",
            $"{index}/5",
            "--out",
            scratch[$"results/{ShardSet.Subfolder}"]
        );

    private string Submit(string refused, params string[] arguments)
    {
        scratch.Write("bin/sbatch", StandIn);
        return Bash.Run(
            scratch.Folder,
            $"""chmod +x bin/sbatch; PATH=$PWD/bin:$PATH CALLS=$PWD/calls REFUSE={refused} "$@"; echo "exit $?" """,
            [.. Invocation.Program, "submit", .. arguments]
        );
    }
}
