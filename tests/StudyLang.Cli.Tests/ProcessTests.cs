using System.Diagnostics;
using StudyLang.Cli.Shards;

namespace StudyLang.Cli.Tests;

/// <summary>The program as a process of its own, cut short in the ways that a test cannot imitate from inside.</summary>
public sealed class ProcessTests : IDisposable
{
    /// <summary>A limit on a file's size stands in for a full disk. The runtime's double mapping of code would count against it.</summary>
    private const string FullDisk = "trap '' XFSZ; ulimit -f 1; export DOTNET_EnableWriteXorExecute=0;";

    private readonly Scratch scratch = new();
    private readonly List<string> before;

    public ProcessTests()
    {
        SimulatedStudy.In(scratch);
        Invocation.Succeeding("run", PairStudy.In(scratch, PairStudy.WithBootstrap));
        before = scratch.Snapshot();
    }

    public void Dispose() => scratch.Dispose();

    [UnixFact]
    public void Ctrl_C_ends_the_run_with_a_message_and_the_previous_results_stay() => AssertStoppedBy("INT");

    [UnixFact]
    public void So_does_a_request_to_stop() => AssertStoppedBy("TERM");

    [UnixFact]
    public void So_does_the_closing_of_the_terminal() => AssertStoppedBy("HUP");

    [UnixFact]
    public void A_kill_leaves_the_previous_results_and_the_next_run_goes_on()
    {
        Assert.Equal(128 + 9, Signalled("KILL", "pairs.study").Code);
        AssertPreviousResultsStay();

        Assert.Matches(@"^Going on from [\d,]+ replicates", Signalled("TERM", "pairs.study", "--resume").Error);
    }

    [UnixFact]
    public void A_killed_shard_is_not_there_to_be_merged()
    {
        Signalled("KILL", "simulated.study", "--shard", "1/1");

        Invocation.Of("merge", scratch["results"]).AssertFailed(ExitCode.Refused, "SL6201");
    }

    [UnixFact]
    public void A_disk_with_no_room_for_the_report_leaves_the_previous_results() => AssertNoRoomFor("pairs.study");

    [UnixFact]
    public void A_disk_with_no_room_for_a_shard_gets_no_part_of_one() => AssertNoRoomFor("pairs.study", "--shard", "1/1");

    private void AssertStoppedBy(string signal)
    {
        var (code, error) = Signalled(signal, "simulated.study");

        Assert.Equal(130, code);
        Assert.Contains("error SL6901", error, StringComparison.Ordinal);
        AssertPreviousResultsStay();
    }

    private void AssertNoRoomFor(params string[] arguments)
    {
        using var process = Start(FullDisk, arguments);
        var (code, error) = Ended(process);

        Assert.Contains("error SL6106", error, StringComparison.Ordinal);
        Assert.Equal(1, code);
        AssertPreviousResultsStay();
    }

    private void AssertPreviousResultsStay() =>
        Assert.Equal(before, scratch.Snapshot().Where(entry => !entry.Contains(Checkpoint.FolderName, StringComparison.Ordinal)));

    /// <summary>Starts a run that would take hours, and signals it once it has saved some work.</summary>
    private (int Code, string Error) Signalled(string signal, params string[] arguments)
    {
        var earlier = Checkpoints();
        using var process = Start("", [.. arguments, "--replicates", "5000000", "--threads", "1"]);
        while (Checkpoints() == earlier && !process.HasExited)
            Thread.Sleep(50);
        Bash.Run(scratch.Folder, $"kill -{signal} {process.Id}");
        return Ended(process);

        int Checkpoints() =>
            new DirectoryInfo(scratch[$"results/{Checkpoint.FolderName}"]) is { Exists: true } folder
                ? folder.GetFiles().Count(file => file.Length > 0)
                : 0;
    }

    /// <summary>A test runner in the background ignores Ctrl-C, and GNU env keeps the program from inheriting that.</summary>
    private Process Start(string preamble, string[] arguments)
    {
        var launch = OperatingSystem.IsLinux() ? "env --default-signal=INT,HUP" : "";
        return Process.Start(
            new ProcessStartInfo("sh", ["-c", $"{preamble} exec {launch} \"$@\"", "sh", .. Invocation.Program, "run", .. arguments])
            {
                WorkingDirectory = scratch.Folder,
                RedirectStandardError = true,
            }
        )!;
    }

    private static (int Code, string Error) Ended(Process process)
    {
        var error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, error);
    }
}
