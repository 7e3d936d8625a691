using System.Collections.Concurrent;
using Scriban;

namespace StudyLang.Reporting.Page;

/// <summary>The templates and the style sheet that ship inside the program. Each is parsed once.</summary>
internal static class Templates
{
    private const string Extension = ".sbnhtml";

    private static readonly ConcurrentDictionary<string, Template> Parsed = new();

    public static string Style => Text("report.css");

    public static Template Named(string name) => Parsed.GetOrAdd(name, _ => Parse(Text(name + Extension), name));

    public static Template Parse(string text, string name) =>
        Template.Parse(text, name) is var template && template.HasErrors
            ? throw new InvalidOperationException($"{template.Messages}")
            : template;

    public static string Text(string file)
    {
        using var reader = new StreamReader(
            typeof(Templates).Assembly.GetManifestResourceStream(file)
                ?? throw new ArgumentException($"There is no template {file}.", nameof(file))
        );
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
