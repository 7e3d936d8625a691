using System.Text.Json.Nodes;

namespace StudyLang.Cli.Tests;

public sealed class RegisterTests : IDisposable
{
    private const string Amendment = "amendment 2025-06-01 { reason: \"Few pairs\" }\n";

    private static readonly string Penalised = PairStudy.Text.Replace("(exposed)", "(exposed, penalty: firth)", StringComparison.Ordinal);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void It_needs_no_data_and_writes_the_lock_and_the_document()
    {
        var printed = Invocation.Succeeding("register", scratch.Write("pairs.study", PairStudy.Text), "--quiet").Output;

        Assert.Matches("^sha256:[0-9a-f]{64}\n$", printed);
        Assert.Equal(["pairs.study", "pairs.study.html", "pairs.study.lock"], scratch.NamesIn("."));
        Assert.Equal((1, printed.TrimEnd()), ((int)Lock()["format"]!, (string?)Lock()["fingerprint"]));
        Assert.Null(Lock()["entries"]![0]!["commit"]);
        Assert.Contains(printed.TrimEnd(), scratch.Read("pairs.study.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Registering_again_or_being_refused_changes_nothing()
    {
        var study = Registered(PairStudy.Text);
        var before = scratch.Snapshot();
        Assert.Contains("the lock stays as it is", Invocation.Succeeding("register", study).Output, StringComparison.Ordinal);

        PairStudy.In(scratch, Penalised);
        Invocation.Of("register", study).AssertFailed(ExitCode.Refused, "SL7101");

        PairStudy.In(scratch);
        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void A_page_of_the_users_own_is_not_replaced()
    {
        var study = PairStudy.In(scratch);
        scratch.Write("pairs.study.html", "<p>My notes</p>");
        var before = scratch.Snapshot();

        Invocation.Of("register", study).AssertFailed(ExitCode.Refused, "SL7103");
        Assert.Equal(before, scratch.Snapshot());
    }

    [UnixFact]
    public void The_lock_names_the_commit_and_says_whether_it_holds_the_study()
    {
        var study = PairStudy.In(scratch);
        var commit = Bash.Run(
            scratch.Folder,
            $"{WalkThroughTests.GitSettings}; git init -q; git add .; git commit -qm Study; git rev-parse HEAD"
        );
        Invocation.Succeeding("register", study);
        Invocation.Succeeding("register", PairStudy.In(scratch, Penalised + Amendment));

        Assert.Equal(
            [(commit.Trim(), true), (commit.Trim(), false)],
            Lock()["entries"]!.AsArray().Select(entry => ((string)entry!["commit"]!, (bool)entry["study_in_commit"]!))
        );
    }

    [Fact]
    public void Each_output_has_the_status_of_each_result()
    {
        var study = PairStudy.In(scratch);
        Assert.Equal("", Status(study));
        Invocation.Succeeding("register", study);
        Assert.Equal("registered", Status(study));
        Assert.Equal("unregistered", Status(PairStudy.In(scratch, Penalised + Amendment)));
        Invocation.Succeeding("register", study);
        Assert.Equal("amended", Status(study));
    }

    [Fact]
    public void An_option_that_can_change_a_result_counts_and_a_path_does_not()
    {
        var study = Registered(PairStudy.WithBootstrap);

        Assert.Equal("registered", Status(study, "--data", $"pairs={scratch.Write("copy.csv", scratch.Read("pairs.csv"))}"));
        Assert.Equal("registered", Status(study, "--replicates", "100"));
        Assert.Equal("unregistered", Status(study, "--replicates", "20"));
        Assert.Contains(
            "`replicates` was `100`; it is now `20`",
            Invocation.Succeeding("run", study, "--replicates", "20", "-q").Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_merged_run_has_the_same_status_as_a_whole_one()
    {
        var study = Registered(PairStudy.WithBootstrap);
        Invocation.Succeeding("run", study, "--out", scratch["whole"]);
        Invocation.Succeeding("run", study, "--shard", "1/1", "--out", scratch["share"]);
        Invocation.Succeeding("merge", scratch["share"], "--out", scratch["merged"]);

        Assert.Equal(scratch.Read("whole/results.json"), scratch.Read("merged/results.json"));
        Invocation.Succeeding("verify", study, "--results", scratch["merged"]);
    }

    [Fact]
    public void Verify_exits_with_3_and_says_what_differs()
    {
        var study = Registered(PairStudy.Text);
        Assert.StartsWith("The study is as registered on ", Invocation.Succeeding("verify", study).Output, StringComparison.Ordinal);
        Assert.Empty(Invocation.Succeeding("verify", study, "--quiet").Output);

        var verified = Invocation.Of("verify", PairStudy.In(scratch, Penalised), "--quiet");
        Assert.Equal(3, (int)verified.Code);
        Assert.Contains(
            "In the estimator primary on matched, `penalty` was left out; it is now `firth`.",
            verified.Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_edited_lock_is_a_difference_and_stops_a_run()
    {
        var study = Registered(PairStudy.Text);
        scratch.Write("pairs.study.lock", scratch.Read("pairs.study.lock").Replace("[exposed]", "[case]", StringComparison.Ordinal));

        Invocation.Of("verify", study).AssertFailed(ExitCode.Differs, "SL7001");
        Invocation.Of("run", study).AssertFailed(ExitCode.Refused, "SL7001");
        Invocation.Of("register", study).AssertFailed(ExitCode.Refused, "SL7001");
    }

    [Fact]
    public void What_cannot_be_done_is_refused()
    {
        var study = PairStudy.In(scratch);

        Invocation.Of("verify", study).AssertFailed(ExitCode.Refused, "SL7003");
        Invocation.Of("verify", study, "--data", "pairs=other.csv").AssertFailed(ExitCode.WrongUsage, "without `--results`");
        Invocation.Of("register", study, "--replicates", "10").AssertFailed(ExitCode.WrongUsage, "no `simulate` section");
        Directory.CreateDirectory(scratch["pairs.study.lock"]);
        Invocation.Of("register", study).AssertFailed(ExitCode.Refused, "pairs.study.lock");
    }

    private string Registered(string text)
    {
        var study = PairStudy.In(scratch, text);
        Invocation.Succeeding("register", study);
        return study;
    }

    private JsonNode Lock() => JsonNode.Parse(scratch.Read("pairs.study.lock"))!;

    /// <summary>The status in estimates.csv, which the other outputs must agree with.</summary>
    private string Status(string study, params string[] options)
    {
        Invocation.Succeeding(["run", study, .. options]);
        var rows = scratch.Read("results/estimates.csv").Split('\n').Select(line => line.Split(',')).ToList();
        var status = rows[1][Array.IndexOf(rows[0], "registration")];
        var json = JsonNode.Parse(scratch.Read("results/results.json"))!;

        Assert.Equal(status, (string?)json["scenarios"]![0]!["estimators"]![0]!["registration"] ?? "");
        Assert.Equal(status, (string?)json["registration"]?["status"] ?? "");
        Assert.Equal(
            status != "",
            scratch
                .Read("results/report.html")
                .Contains($"<main>\n<section id=\"registration\" class=\"{status}\">", StringComparison.Ordinal)
        );
        return status;
    }
}
