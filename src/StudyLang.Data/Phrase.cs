using System.Globalization;

namespace StudyLang.Data;

/// <summary>The pieces of which messages are made.</summary>
internal static class Phrase
{
    private const int LongestValue = 60;
    private const int LongestList = 12;

    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A text from a file, cut short and with nothing in it that a terminal would obey.</summary>
    public static string Quoted(string value)
    {
        var shown = value
            .EnumerateRunes()
            .Take(LongestValue + 1)
            .Select(
                (rune, index) =>
                    index == LongestValue ? "…"
                    : System.Text.Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format ? $"\\u{rune.Value:X4}"
                    : rune.ToString()
            );
        return $"\"{string.Concat(shown)}\"";
    }

    public static string List(IEnumerable<string> names)
    {
        var all = names.Where(name => name.Length > 0).ToList();
        return Joined(all.Take(LongestList).Select(Quoted), all.Count - LongestList);
    }

    /// <summary>Such as: "x" in row 4, "y" in row 9 and 12 more.</summary>
    public static string CellList(Tally tally) =>
        Examples(tally, example => $"{(example.Value == "" ? "empty" : Quoted(example.Value))} in row {example.Row}");

    public static string RowList(Tally tally) => Examples(tally, example => $"row {example.Row}");

    public static string Examples(Tally tally, Func<Tally.Example, string> describe) =>
        Joined(tally.Examples.Select(describe), tally.Count - tally.Examples.Count);

    private static string Joined(IEnumerable<string> items, long more)
    {
        string[] all = more > 0 ? [.. items, $"{Number(more)} more"] : [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }
}
