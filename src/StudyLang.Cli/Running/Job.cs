using StudyLang.Cli.Commands;
using StudyLang.Cli.Terminal;
using StudyLang.Engine;
using StudyLang.Plan;
using StudyLang.Plan.Registration;
using StudyLang.Reporting;

namespace StudyLang.Cli.Running;

/// <param name="Simulate">Whether to simulate even a study that has data.</param>
/// <param name="WriteReplicates">Whether a simulation also writes each replicate's estimates.</param>
internal sealed record JobRequest(Overrides Overrides, bool Simulate = false, bool WriteReplicates = false);

/// <summary>A job's results, as files and as they are shown in a terminal.</summary>
internal sealed record Finished(Items<OutputFile> Files, Action<Screen> PrintResults, Action<Screen> PrintWarnings);

/// <summary>A study with its overrides applied and its inputs read, ready to be run on data or simulated.</summary>
internal abstract class Job
{
    public const string ReportFile = "report.html";

    private readonly RunRecord record;

    /// <param name="protocol">The whole study, with its overrides.</param>
    protected Job(OpenStudy study, JobRequest request, Protocol protocol, bool simulated)
    {
        (Study, Request, Protocol) = (study, request, simulated ? protocol.Simulated! : protocol);

        // Before any long work, during which the study's file may be edited.
        record = Provenance.Record(study.File, study.Text, study.Sha256, protocol, study.Warnings, Overrides.Sentences, simulated) with
        {
            Options = [.. Overrides.Arguments],
        };

        // The template of a study that has data is written for the results on them.
        if (request.Simulate && protocol.HasData)
            record = record with { Template = null };
    }

    public OpenStudy Study { get; }

    public JobRequest Request { get; }

    public Overrides Overrides => Request.Overrides;

    /// <summary>What is run. The study as written is in <see cref="Study"/>.</summary>
    public Protocol Protocol { get; }

    /// <summary>Null where no lock lies beside the study.</summary>
    public Verdict? Verdict => record.Registration;

    /// <summary>The command that does this job.</summary>
    public abstract string Command { get; }

    /// <summary>Whether there is anything to share out, or to go on from.</summary>
    public abstract bool HasReplicates { get; }

    /// <summary>The SHA-256 of each file of data or of codes, in the order of the study.</summary>
    public virtual IEnumerable<string> DataHashes => Study.CodeLists.Sources.Select(source => source.Sha256);

    /// <summary>The files that no output may replace.</summary>
    public virtual IReadOnlyList<string> Inputs =>
        [.. Study.CodeLists.Sources.Select(source => source.File).Prepend(Study.File).Append(Study.TemplateFile).OfType<string>()];

    public abstract IReadOnlyList<string> OutputNames { get; }

    /// <summary>Inside the study's folder.</summary>
    public virtual string UsualFolder => "results";

    /// <exception cref="RefusedException">The data, the template or the lock cannot be read.</exception>
    public static Job Prepare(OpenStudy study, JobRequest request)
    {
        var protocol = study.WithSettings(request.Overrides.Settings);
        return request.Simulate || !protocol.HasData ? SimulationJob.Of(study, request, protocol) : DataJob.Read(study, request, protocol);
    }

    /// <summary>Does all the work, and writes nothing.</summary>
    public abstract Finished Execute(RunOptions options);

    /// <summary>Does only the replicates that the options' store asks for.</summary>
    public abstract void Replicate(RunOptions options);

    protected RunRecord Record() => record;
}
