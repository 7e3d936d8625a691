using System.Diagnostics;

namespace StudyLang.Cli.Tests;

internal static class Bash
{
    /// <summary>Runs a script that must succeed, and returns what it printed.</summary>
    public static string Run(string folder, string script, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo("bash", ["-c", $"exec 2>&1\n{script}", "bash", .. arguments])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
            }
        )!;
        var printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, printed);
        return printed;
    }
}
