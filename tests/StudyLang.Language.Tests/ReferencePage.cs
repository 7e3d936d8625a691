namespace StudyLang.Language.Tests;

/// <summary>Writes docs/reference.md from the catalogue.</summary>
internal static class ReferencePage
{
    private static readonly (string Title, string Introduction, SignatureKind[] Kinds)[] Chapters =
    [
        ("Column types", "They stand in a `data` section. `?` after one lets a cell be empty.", [SignatureKind.ColumnType]),
        ("Functions", "They may stand in any expression.", [SignatureKind.Function]),
        ("Designs", "They stand after `design NAME:`.", [SignatureKind.Design, SignatureKind.Caliper]),
        ("Estimators", "They stand in an `estimators` section, each after its label.", [SignatureKind.Estimator]),
        ("Model terms", "They stand among an estimator's terms, or under a name in `variables`.", [SignatureKind.Term]),
        ("Models of the prevalence", "They stand in `prevalence:` of `two_step`.", [SignatureKind.Prevalence]),
        (
            "Distributions",
            "In a simulated column, each is a draw. As `baseline:` or `hazard:`, it is a shape.",
            [SignatureKind.Distribution]
        ),
        ("Simulated tables and events", "They stand in a `simulate` section.", [SignatureKind.SimulatedTable, SignatureKind.Mechanism]),
    ];

    public static string Write()
    {
        var titles = Chapters.Select(chapter => chapter.Title).Prepend("Sections");
        IEnumerable<string> paragraphs =
        [
            "# Reference",
            "<!-- Written from src/StudyLang.Language/Catalogue. To update it, run the tests with STUDYLANG_UPDATE=1. -->",
            "Every word that the compiler knows. [The language](language.md) is the guide.\n"
                + "An argument with a colon needs its label. **Bold** ones must be given, and of several options the first is the default.",
            string.Join(" · ", titles.Select(title => $"[{title}](#{title.ToLowerInvariant().Replace(' ', '-')})")),
            "## Sections",
            .. Catalogue.Sections.SelectMany(Section),
            .. Chapters.SelectMany(chapter =>
                chapter.Kinds.SelectMany(Catalogue.Of).SelectMany(Entry).Prepend(chapter.Introduction).Prepend($"## {chapter.Title}")
            ),
        ];
        return string.Join("\n\n", paragraphs.Where(paragraph => paragraph.Length > 0)) + "\n";
    }

    private static string[] Section(SectionEntry section) =>
        [
            $"### {section.Keyword}",
            $"`{section.Usage}`",
            section.Help + (section.Repeats ? " A study may have several." : ""),
            Table("setting", section.Settings),
        ];

    private static string[] Entry(Signature signature) =>
        [
            $"### {signature.Name}",
            $"`{signature.Usage}`",
            signature.Help + (signature.Designs.Count == 0 ? "" : $" It fits {Listed(signature.Designs)}."),
            Table("argument", signature.Parameters),
        ];

    private static string Table(string heading, Plan.Items<Parameter> parameters) =>
        parameters.Count == 0 ? "" : $"| {heading} | takes | meaning |\n| --- | --- | --- |\n{string.Join('\n', parameters.Select(Row))}";

    private static string Row(Parameter parameter)
    {
        var name = $"`{$"{parameter.Name} {parameter.Subject}".TrimEnd()}{(parameter.Positional ? "" : ":")}`";
        var takes =
            parameter.Words.Count == 0 ? parameter.Takes
            : parameter.Takes.Contains(parameter.Words[0], StringComparison.Ordinal) ? Listed(parameter.Words)
            : $"{parameter.Takes}: {Listed(parameter.Words)}";
        return $"| {(parameter.Required ? $"**{name}**" : name)} | {takes} | {parameter.Help} |";
    }

    private static string Listed(IEnumerable<string> words) => string.Join(", ", words.Select(word => $"`{word}`"));
}
