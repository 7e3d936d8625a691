namespace StudyLang.Cli.Writing;

/// <summary>
/// A code's page. In the files of Pages/, it is a line <c>## SL1234 Title</c>, a line for each paragraph, and perhaps an example.
/// The example is plain text, or a diff from a wrong study to a right one.
/// </summary>
internal sealed record Explanation(string Code, string Title, IReadOnlyList<string> Paragraphs, string Fence, IReadOnlyList<string> Example)
{
    private const string Folder = "pages/";

    public bool IsDiff => Fence.StartsWith("diff", StringComparison.Ordinal);

    public IEnumerable<string> Wrong => Side('-');

    public IEnumerable<string> Right => Side('+');

    public static IEnumerable<Explanation> All() =>
        Embedded
            .Names(Folder)
            .SelectMany(name => ("\n" + Embedded.Text(Folder + name)).Split("\n## ", StringSplitOptions.RemoveEmptyEntries))
            .Select(page => Read(page.Split('\n')))
            .OrderBy(page => page.Code, StringComparer.Ordinal);

    private static Explanation Read(string[] lines)
    {
        var prose = lines.TakeWhile(line => !IsFence(line)).ToList();
        return new(
            lines[0][..6],
            lines[0][7..],
            [.. prose.Skip(1).Where(line => line.Length > 0)],
            lines.ElementAtOrDefault(prose.Count)?.TrimStart('`') ?? "",
            [.. lines.Skip(prose.Count + 1).TakeWhile(line => !IsFence(line))]
        );
    }

    private static bool IsFence(string line) => line.StartsWith("```", StringComparison.Ordinal);

    private IEnumerable<string> Side(char mark) => Example.Where(line => line[0] == ' ' || line[0] == mark).Select(line => line[1..]);
}
