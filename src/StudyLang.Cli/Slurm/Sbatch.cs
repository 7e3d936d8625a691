using System.ComponentModel;
using System.Diagnostics;
using StudyLang.Plan;

namespace StudyLang.Cli.Slurm;

internal static class Sbatch
{
    /// <summary>Submits from the folder, which makes it the one that the job starts in and logs to.</summary>
    /// <returns>The job's number.</returns>
    public static string Submit(string folder, IReadOnlyList<string> arguments)
    {
        var start = new ProcessStartInfo(Find() ?? throw new RefusedException(SlurmErrors.NoSbatch(folder)), ["--parsable", .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            var complaint = process.StandardError.ReadToEndAsync();
            var answer = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode == 0 ? JobNumber(answer) : null)
                ?? throw new RefusedException(SlurmErrors.Refused(Path.Combine(folder, arguments[^1]), complaint.Result + answer));
        }
        catch (Win32Exception)
        {
            throw new RefusedException(SlurmErrors.NoSbatch(folder));
        }
    }

    /// <summary>The answer is "number" or "number;cluster", and some sites print notices around it.</summary>
    public static string? JobNumber(string answer) =>
        answer
            .Split('\n', StringSplitOptions.TrimEntries)
            .Select(line => line.Split(';')[0])
            .LastOrDefault(number => number.Length > 0 && number.All(char.IsAsciiDigit));

    /// <summary>On the path alone. .NET would look in the current folder first, which may hold someone else's study.</summary>
    private static string? Find() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Combine(folder, "sbatch"))
            .FirstOrDefault(File.Exists);
}
