using System.CommandLine;
using System.Globalization;

namespace StudyLang.Cli.Commands;

internal sealed class ThreadsOption() : CountOption("--threads", "Threads to use; one a core by default. The results are the same.")
{
    public const int Most = 1024;

    /// <summary>Not every cluster confines a job to the cores that it asked for, so Slurm's own count comes before the machine's.</summary>
    public int Read(ParseResult parsed) =>
        Read(parsed, 1, Most)
        ?? (
            int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), CultureInfo.InvariantCulture, out var given)
            && given > 0
                ? Math.Min(given, Most)
                : Environment.ProcessorCount
        );
}
