using Scriban.Runtime;

namespace StudyLang.Reporting.Page;

/// <summary>Parts of the template model, which holds only objects, arrays, texts, markup, flags and null.</summary>
internal static class Model
{
    public static ScriptArray List(IEnumerable<object?> items) => [.. items];

    public static ScriptArray List<T>(IEnumerable<T> items, Func<T, object?> model) => [.. items.Select(model)];

    /// <summary>What the partial template "table" shows.</summary>
    /// <param name="columns">The headings, that of the labels first.</param>
    public static ScriptObject Table(Markup caption, IEnumerable<string> columns, IEnumerable<ScriptObject> rows, Markup? note = null) =>
        new()
        {
            ["caption"] = caption,
            ["columns"] = List(columns),
            ["rows"] = List(rows),
            ["note"] = note,
        };

    /// <summary>A row with no cells is a heading for those below it.</summary>
    public static ScriptObject Row(Markup label, IEnumerable<Markup> cells, bool indented = false) =>
        new()
        {
            ["label"] = label,
            ["cells"] = List(cells),
            ["indented"] = indented,
        };

    /// <summary>A label with its text, as the partial template "facts" shows it.</summary>
    public static ScriptObject Fact(Markup label, IEnumerable<Markup> paragraphs) =>
        new() { ["label"] = label, ["paragraphs"] = List(paragraphs) };

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
