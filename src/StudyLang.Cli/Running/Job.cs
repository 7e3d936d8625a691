using System.Runtime.InteropServices;
using StudyLang.Cli.Commands;
using StudyLang.Cli.Terminal;
using StudyLang.Engine;
using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang.Cli.Running;

/// <summary>A study with its overrides applied and its inputs read, ready to be run on data or simulated.</summary>
internal abstract class Job(OpenStudy study, Overrides overrides, Protocol protocol)
{
    public const string ReportFile = "report.html";

    public OpenStudy Study => study;

    public Overrides Overrides => overrides;

    /// <summary>What is run. The study as written is in <see cref="Study"/>.</summary>
    public Protocol Protocol => protocol;

    /// <summary>The command that does this job.</summary>
    public abstract string Command { get; }

    /// <summary>Whether there is anything to share out, or to go on from.</summary>
    public abstract bool HasReplicates { get; }

    /// <summary>From the name of each table that was read to the SHA-256 of its file.</summary>
    public virtual SortedDictionary<string, string> DataHashes => new(StringComparer.Ordinal);

    /// <summary>The files that no output may replace.</summary>
    public virtual IReadOnlyList<string> Inputs => [study.File];

    public abstract IReadOnlyList<string> OutputNames { get; }

    /// <exception cref="RefusedException">The data cannot be read.</exception>
    public static Job Prepare(OpenStudy study, Overrides overrides) => DataJob.Read(study, overrides);

    /// <summary>Does all the work, and writes nothing.</summary>
    public abstract Finished Execute(RunOptions options);

    /// <summary>Does only the replicates that the options' store asks for.</summary>
    public abstract void Replicate(RunOptions options);

    protected RunRecord Record() => new(
        CommandLine.Version,
        DateTimeOffset.UtcNow,
        $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}, {RuntimeInformation.FrameworkDescription}",
        study.File,
        study.Text,
        study.Sha256,
        overrides.Sentences,
        [.. study.Warnings.Select(warning => $"{warning.Code}: {warning.Message} {warning.Remedy}".TrimEnd())]);
}

/// <summary>A job's results, as files and as they are shown in a terminal.</summary>
internal sealed record Finished(Items<OutputFile> Files, Action<Screen> PrintResults, Action<Screen> PrintWarnings);
