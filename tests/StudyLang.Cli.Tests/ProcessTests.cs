using System.Diagnostics;

namespace StudyLang.Cli.Tests;

/// <summary>The program as a process of its own, cut short in the ways that a test cannot imitate from inside.</summary>
public sealed class ProcessTests : IDisposable
{
    /// <summary>It adjusts for a matched variable. The warning about that tells a test that the program has started.</summary>
    private const string LongStudy = """
        language 1
        study "Long" { seed: 1 }
        data people from "people.csv" {
          exit: day
          ill, exposed, male: flag
        }
        population { follow_up: after 0 days through exit }
        outcome illness {
          at: exit
          when: ill
        }
        design nested: nested_case_control(controls: 4, match: [male])
        estimators { primary: conditional_logistic(exposed, adjust: [male]) }
        bootstrap { replicates: 5_000_000 }
        """;

    private readonly Scratch scratch = new();
    private readonly List<string> before;

    public ProcessTests()
    {
        var rows = Enumerable.Range(1, 2000).Select(day => $"{day},{day % 3 == 0},{day % 5 == 0},{day % 2}\n");
        scratch.Write("people.csv", "exit,ill,exposed,male\n" + string.Concat(rows));
        scratch.Write("long.study", LongStudy);
        Invocation.Succeeding("run", PairStudy.In(scratch));
        before = scratch.Snapshot();
    }

    public void Dispose() => scratch.Dispose();

    [UnixFact]
    public void A_request_to_stop_ends_the_run_with_a_message_and_the_previous_results_stay()
    {
        var (code, error) = Run("long.study", signal: "TERM");

        Assert.Equal(130, code);
        Assert.Contains("error SL6901", error, StringComparison.Ordinal);
        Assert.Equal(before, scratch.Snapshot());
    }

    [UnixFact]
    public void A_kill_leaves_the_previous_results()
    {
        Assert.Equal(128 + 9, Run("long.study", signal: "KILL").Code);

        Assert.Subset(scratch.Snapshot().ToHashSet(), before.ToHashSet());
    }

    [UnixFact]
    public void A_disk_with_no_room_for_the_report_leaves_the_previous_results()
    {
        // A limit on a file's size stands in for a full disk. The runtime's double mapping of code would count against it.
        var (code, error) = Run("pairs.study", preamble: "trap '' XFSZ; ulimit -f 4; export DOTNET_EnableWriteXorExecute=0;");

        Assert.Contains("error SL6106", error, StringComparison.Ordinal);
        Assert.Equal(1, code);
        Assert.Equal(before, scratch.Snapshot());
    }

    private (int Code, string Error) Run(string study, string preamble = "", string? signal = null)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "studylang.dll");
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo("sh", ["-c", $"{preamble} exec \"$@\"", "sh", host, program, "run", study, "--quiet"])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        if (signal is not null)
        {
            var first = process.StandardError.ReadLine();
            using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
            kill.WaitForExit();
            Assert.Contains("warning", first, StringComparison.Ordinal);
        }

        var error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, error);
    }
}
