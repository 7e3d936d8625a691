using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using StudyLang.Cli.Commands;
using StudyLang.Cli.Output;
using StudyLang.Cli.Running;
using StudyLang.Plan;
using StudyLang.Plan.Registration;
using StudyLang.Reporting;

namespace StudyLang.Cli.Registering;

/// <summary>The files of an output folder that hold its numbers, and what its manifest says of how they were made.</summary>
internal sealed class StoredRun
{
    public const string ResultsFile = "results.json";

    private const string ManifestFile = "manifest.json",
        ReplicatesFile = "replicates.csv";

    private readonly Overrides overrides;

    /// <param name="read">Gives null for a file that is not there.</param>
    private StoredRun(Func<string, byte[]?> read)
    {
        byte[] Needed(string name) => read(name) ?? throw new FormatException($"there is no {name}");
        var manifest = Parse(ManifestFile, Needed(ManifestFile));
        Results = Parse(ResultsFile, Needed(ResultsFile));
        Origin = $"studylang {manifest["version"].Text()} on {manifest["machine"].Text()}";
        Fingerprint = manifest["study"].Members()["fingerprint"].Text();
        Data = manifest["data"]
            .Elements()
            .Select(CanonicalJson.Members)
            .DistinctBy(table => table["name"].Text())
            .ToDictionary(table => table["name"].Text(), table => (table["file"].Text(), table["sha256"].Text()));
        Samples = manifest["samples"].Elements();
        overrides = Overridden([.. manifest["options"].Elements().Select(CanonicalJson.Text)]);
        if (overrides.Arguments.Any())
            Origin += $", with {ShellWords.Line(overrides.Arguments)}";

        var table = IsSimulation ? "performance.csv" : "estimates.csv";
        Tables = new() { [table] = Needed(table) };
        if (IsSimulation && read(ReplicatesFile) is { } replicates)
            Tables[ReplicatesFile] = replicates;
    }

    /// <summary>The version, the machine and the options.</summary>
    public string Origin { get; }

    public string Fingerprint { get; }

    public Dictionary<string, (string File, string Sha256)> Data { get; }

    public JsonArray Samples { get; }

    public JsonObject Results { get; }

    /// <summary>The CSV files, by name.</summary>
    public Dictionary<string, byte[]> Tables { get; }

    /// <summary>Of the lock's entry against which the results were judged.</summary>
    public string? Seal =>
        ((Results["registration"] as JsonObject)?["entries"] as JsonArray)?.LastOrDefault() is JsonObject entry
            ? entry["seal"]?.ToString()
            : null;

    private bool IsSimulation => Results.ContainsKey("simulations");

    public static StoredRun Of(Items<OutputFile> files) => new(name => files.FirstOrDefault(file => file.Name == name)?.Content);

    /// <exception cref="RefusedException">The folder holds no results that can be read.</exception>
    public static StoredRun Read(string folder)
    {
        try
        {
            if (!Directory.Exists(folder))
                throw new FormatException("there is no such folder");

            return new(name => new FileInfo(Path.Combine(folder, name)) is { Exists: true } file ? Content(file) : null);
        }
        catch (Exception fault) when (fault is FormatException or InvalidOperationException || Disk.Failed(fault))
        {
            throw new RefusedException(RegistrationErrors.NoResults(folder, fault.Message.TrimEnd('.')));
        }
    }

    /// <summary>
    /// The same job again. A file that was named with <c>--data</c> is read from there where it still is, and the user names no other.
    /// </summary>
    public JobRequest Request(OpenStudy study, SortedDictionary<string, string> files)
    {
        var all = new SortedDictionary<string, string>(files, StringComparer.Ordinal);
        foreach (var (table, file) in overrides.Files.Where(own => File.Exists(own.Value)))
            all.TryAdd(table, file);
        if (IsSimulation && study.Protocol.Simulated is null)
            throw new UsageException(CommandErrors.NothingToSimulate());
        return new(overrides with { Files = all }, IsSimulation, Tables.ContainsKey(ReplicatesFile));
    }

    /// <summary>A named pipe or a device has no length, and reading one might never end.</summary>
    private static byte[] Content(FileInfo file) =>
        (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Length: > 0 } ? File.ReadAllBytes(file.FullName) : [];

    private static JsonObject Parse(string name, byte[] content)
    {
        try
        {
            using var stream = new MemoryStream(content);
            var json = JsonNode.Parse(stream, documentOptions: new() { AllowDuplicateProperties = false }).Members();
            return json["format"]?.ToString() == "1" ? json : throw new FormatException($"{name} is not of format 1");
        }
        catch (JsonException)
        {
            throw new FormatException($"{name} is not valid JSON");
        }
    }

    private static Overrides Overridden(string[] options) =>
        options
            .Chunk(2)
            .Aggregate(new Overrides(), (found, option) => option switch
                {
                    ["--data", var pair] when pair.Split('=', 2) is [var name, var file] && found.Files.TryAdd(name, file) => found,
                    ["--set", var pair] when pair.Split('=', 2) is [var name, var value] && found.Settings.TryAdd(name, value) => found,
                    ["--replicates", var text]
                        when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
                            && count is >= 2 and <= Limits.Replicates => found with
                    {
                        Replicates = count,
                    },
                    _ => throw new FormatException(
                        $"{ManifestFile} names an option that this release does not have: {string.Join(' ', option)}"
                    ),
                });
}
