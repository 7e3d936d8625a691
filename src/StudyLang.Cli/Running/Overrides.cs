using StudyLang.Plan;

namespace StudyLang.Cli.Running;

/// <summary>What the command line says in place of the study. Each of these can change a result.</summary>
internal sealed record Overrides
{
    /// <summary>From a table's name to the file to read for it.</summary>
    public SortedDictionary<string, string> Files { get; init; } = new(StringComparer.Ordinal);

    /// <summary>From a parameter of <c>vary</c> to its one value, as the user typed it.</summary>
    public SortedDictionary<string, string> Settings { get; init; } = new(StringComparer.Ordinal);

    public int? Replicates { get; init; }

    /// <summary>The options that say the same.</summary>
    public IEnumerable<string> Arguments => All().SelectMany(one => (string[])[one.Option, one.Value]);

    /// <summary>For the report.</summary>
    public Items<string> Sentences => [.. All().Select(one => $"{one.Effect} ({one.Option} {one.Value}).")];

    /// <summary>The same, for use from another folder.</summary>
    public Overrides WithFullPaths() =>
        this with
        {
            Files = new(Files.ToDictionary(pair => pair.Key, pair => Path.GetFullPath(pair.Value)), StringComparer.Ordinal),
        };

    private IEnumerable<(string Option, string Value, string Effect)> All()
    {
        foreach (var (table, file) in Files)
            yield return ("--data", $"{table}={file}", $"The table {table} was read from another file");
        foreach (var (name, value) in Settings)
            yield return ("--set", $"{name}={value}", $"The parameter {name} was given one value");
        if (Replicates is { } count)
            yield return ("--replicates", $"{count}", "The number of replicates was set");
    }
}
