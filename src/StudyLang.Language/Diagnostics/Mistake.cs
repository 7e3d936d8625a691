namespace StudyLang.Language;

/// <summary>All that the compiler can say, in the files beside this one. A code keeps its meaning for good.</summary>
internal static partial class Mistake
{
    private const int LongestQuote = 60,
        LongestList = 12;

    private static Diagnostic Error(string code, Place? place, string message, string remedy, string? replacement = null) =>
        new(code, Severity.Error, place, message, remedy) { Replacement = replacement };

    /// <summary>An error whose remedy is the nearest word, if one is near.</summary>
    private static Diagnostic Misspelt(string code, TextPlace place, string message, string? meant, string otherwise) =>
        Error(code, place, message, meant is null ? otherwise : $"Did you mean {Code(meant)}?", meant);

    /// <summary>A piece of the study in backticks, kept to one short line.</summary>
    private static string Code(string text)
    {
        var cut = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return $"`{string.Concat(cut.Select(character => char.IsControl(character) ? ' ' : character))}`";
    }

    private static string Code(ExpressionSyntax syntax) => Code(syntax.ToText());

    private static string OneOf(IEnumerable<string> words, string joint = "or") =>
        words.Select(Code).ToList() switch
        {
            [] => "none",
            [var only] => only,
            { Count: > LongestList } many => $"{string.Join(", ", many.Take(LongestList))} {joint} {many.Count - LongestList} more",
            var few => $"{string.Join(", ", few.SkipLast(1))} {joint} {few[^1]}",
        };
}
