using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using StudyLang.Data;
using StudyLang.Engine;
using StudyLang.Language;
using StudyLang.Library;
using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang;

/// <summary>
/// A study that compiles. It never changes, and can be run any number of times, from any threads. Nothing here writes a file.
/// </summary>
public sealed class Study
{
    private readonly string path;
    private readonly string sha256;
    private readonly Compilation compilation;
    private readonly Protocol protocol;

    private Study(string text, string path, byte[] content)
    {
        (this.path, sha256) = (path, Convert.ToHexStringLower(SHA256.HashData(content)));
        compilation = Compilation.Compile(text, new CodeLists(Folder).Options);
        Warnings = [.. compilation.Diagnostics.Select(diagnostic => new StudyDiagnostic(diagnostic, path, compilation.Source))];
        protocol = compilation.Protocol ?? throw new StudyException(Warnings);
    }

    /// <summary>The compiler's warnings, in the order of the file.</summary>
    public IReadOnlyList<StudyDiagnostic> Warnings { get; }

    /// <summary>Whether the study has a <c>data</c> section.</summary>
    public bool CanRun => protocol.HasData;

    /// <summary>Whether the study has a <c>simulate</c> section.</summary>
    public bool CanSimulate => protocol.Simulated is not null;

    private string Folder => Path.GetDirectoryName(path) ?? "";

    /// <summary>Reads a study file and compiles it. Its data are not read yet.</summary>
    /// <exception cref="StudyException">The file cannot be read, or the study has mistakes.</exception>
    public static Study Load(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Guarded(path, null, () => new Study(StudyFile.Read(path), path, File.ReadAllBytes(path)));
    }

    /// <summary>Compiles a study's text.</summary>
    /// <param name="text">What a study file would hold.</param>
    /// <param name="path">Where that file would be; it need not exist. Messages name it, and the study's paths start beside it.</param>
    /// <exception cref="StudyException">The study has mistakes.</exception>
    public static Study Compile(string text, string path = "protocol.study")
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Guarded(path, null, () => new Study(text, path, Encoding.UTF8.GetBytes(text)));
    }

    /// <summary>Reads the study's data and analyses them, as <c>studylang run</c> does.</summary>
    /// <exception cref="StudyException">The data cannot be read, or they contradict the study.</exception>
    /// <exception cref="InvalidOperationException">The study has no <c>data</c> section.</exception>
    public StudyOutput Run(StudyOptions? options = null, CancellationToken cancellation = default)
    {
        if (!CanRun)
            throw new InvalidOperationException("The study has no `data` section. Call Simulate instead.");
        var running = Running(options, cancellation);
        var files = options?.DataFiles ?? new Dictionary<string, string>();
        var tables = protocol.Main.Tables.Select(table => table.Name).ToList();
        foreach (var (name, file) in files)
        {
            var wrong =
                !tables.Contains(name) ? $"The study has no table {name}. Its tables are: {string.Join(", ", tables)}."
                : string.IsNullOrEmpty(file) ? $"The path for the table {name} is empty."
                : null;
            if (wrong is not null)
                throw new ArgumentException(wrong, nameof(options));
        }

        return Guarded(path, compilation.Source, () =>
        {
            var replaced = tables.Where(files.ContainsKey);
            var record = Record([.. replaced.Select(name => $"The table {name} was read from another file ({files[name]}).")]);
            var results = StudyRun.Execute(protocol, StudyData.Read(protocol, Folder, files), running);
            return new StudyOutput(Outputs.For(protocol, results, record), "estimates.csv");
        });
    }

    /// <summary>Analyses the data that the study's <c>simulate</c> sections draw, as <c>studylang simulate</c> does.</summary>
    /// <exception cref="StudyException">The simulation cannot be carried out as it is written.</exception>
    /// <exception cref="InvalidOperationException">The study has no <c>simulate</c> section.</exception>
    public StudyOutput Simulate(StudyOptions? options = null, CancellationToken cancellation = default)
    {
        var simulated = protocol.Simulated ?? throw new InvalidOperationException("The study has no `simulate` section. Call Run instead.");
        if (options?.DataFiles is { Count: > 0 })
            throw new ArgumentException("A simulation reads no data files.", nameof(options));
        var running = Running(options, cancellation);
        return Guarded(path, compilation.Source, () =>
        {
            var record = Record([], simulated: true);
            var results = new SimulationRun(simulated).Execute(Folder, running)!;
            return new StudyOutput(Outputs.For(simulated, results, record), "performance.csv");
        });
    }

    private static RunOptions Running(StudyOptions? options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return options?.Threads is < 1
            ? throw new ArgumentException("Threads must be at least 1.", nameof(options))
            : new() { Threads = options?.Threads ?? Environment.ProcessorCount, Cancellation = cancellation };
    }

    /// <summary>Keeps the caller's culture out of the work and of the threads that it starts, and makes a refusal public.</summary>
    private static T Guarded<T>(string path, SourceText? source, Func<T> work)
    {
#pragma warning disable RS0030 // The culture is read only to be put back.
        var culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return work();
        }
        catch (Exception failure) when (failure.GetBaseException() is RefusedException refusal)
        {
            throw new StudyException([.. refusal.Diagnostics.Select(diagnostic => new StudyDiagnostic(diagnostic, path, source))]);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
#pragma warning restore RS0030
    }

    private RunRecord Record(Items<string> overrides, bool simulated = false) =>
        Provenance.Record(path, compilation.Source.Text, sha256, protocol, compilation.Diagnostics, overrides, simulated);
}
