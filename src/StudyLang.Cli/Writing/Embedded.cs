namespace StudyLang.Cli.Writing;

/// <summary>The texts that are built into the program.</summary>
internal static class Embedded
{
    /// <param name="folder">With its closing slash.</param>
    public static IEnumerable<string> Names(string folder) =>
        typeof(Embedded)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
            .Select(name => name[folder.Length..]);

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
