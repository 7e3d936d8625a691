namespace StudyLang.Cli.Tests;

/// <summary>A folder for one test, removed afterwards.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("studylang-test-").FullName;

    public string this[string name] => Path.GetFullPath(name, Folder);

    public string Write(string name, string content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], content);
        return this[name];
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    /// <summary>Every file and folder, hidden ones too, with its content.</summary>
    public List<string> Snapshot() =>
        [
            .. Directory
                .GetFileSystemEntries(Folder, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(path => File.Exists(path) ? $"{path}: {File.ReadAllText(path)}" : path),
        ];

    public List<string> NamesIn(string folder) =>
        [.. new DirectoryInfo(this[folder]).GetFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal)];

    /// <summary>Compares the outputs that are promised to be the same on every run.</summary>
    public void AssertSameResults(string expected, string actual)
    {
        Assert.Equal(Results(expected), Results(actual));
        Assert.Contains("results.json", NamesIn(actual));

        List<string> Results(string folder) =>
            [
                .. NamesIn(folder)
                    .Where(name => name == "results.json" || name.EndsWith(".csv", StringComparison.Ordinal))
                    .Select(name => $"{name}: {Read($"{folder}/{name}")}"),
            ];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
