using System.Globalization;
using System.Text.RegularExpressions;

namespace StudyLang.Plan.Registration;

/// <summary>
/// The one way in which the canonical plan writes each value. Fingerprints rest on every character here, so none may change.
/// </summary>
internal static partial class CanonicalValue
{
    private const double Year = 365.25,
        Month = Year / 12;
    private const string Date = "[0-9]{4}-[0-9]{2}-[0-9]{2}",
        Letter = @"A-Za-z_\u0080-\uffff";

    public static string Number(double value) => (value + 0).ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant();

    /// <summary>The unit follows from the length alone, and never from how it was written.</summary>
    public static string Duration(double days) =>
        days != 0 && double.IsInteger(days / Year) ? Counted(days / Year, "year")
        : !double.IsInteger(days) && double.IsInteger(days / Month) ? Counted(days / Month, "month")
        : Counted(days, "day");

    public static string Counted(double count, string unit) => $"{Number(count)} {unit}{(Math.Abs(count) == 1 ? "" : "s")}";

    public static string Of(double value, StudyType type) =>
        type.Kind switch
        {
            _ when double.IsNaN(value) => "missing",
            TypeKind.Flag => value == 0 ? "false" : "true",
            TypeKind.Date => Days.ToDate(value)?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? $"date({Number(value)})",
            TypeKind.Day or TypeKind.Duration => Duration(value),
            _ => Number(value),
        };

    public static string Quoted(string text) =>
        $"\"{text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>A title, an aim or a reason, however it was wrapped and indented.</summary>
    public static string Prose(string text) => string.Join(' ', text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));

    public static bool IsName(string text) => Name().IsMatch(text);

    public static string Level(string level) => IsName(level) ? level : Quoted(level);

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    /// <summary>A call, without the arguments that are null. An empty label stands for an argument that has none.</summary>
    public static string Call(string name, params (string Label, string? Text)[] arguments) =>
        $"{name}({string.Join(", ", arguments.Where(own => own.Text is not null)
            .Select(own => own.Label.Length == 0 ? own.Text : $"{own.Label}: {own.Text}"))})";

    /// <summary>
    /// A label that was made from the study's text, such as a value of <c>vary</c>, with its numbers and durations respelt.
    /// </summary>
    public static string Label(string written) =>
        Literal()
            .Replace(written, match =>
            {
                if (!match.Groups["count"].Success)
                    return match.Value;
                var digits = match.Groups["count"].Value.Replace("_", "", StringComparison.Ordinal);
                var count = double.Parse(digits, CultureInfo.InvariantCulture);
                return match.Groups["unit"].Value switch
                {
                    "" => Number(count),
                    "%" => Number(
                        digits.AsSpan().ContainsAny('e', 'E') ? count / 100 : double.Parse($"{digits}e-2", CultureInfo.InvariantCulture)
                    ),
                    var unit => Duration(
                        Days.Snap(
                            count
                                * unit[1] switch
                                {
                                    'd' => 1,
                                    'w' => 7,
                                    'm' => Month,
                                    _ => Year,
                                }
                        )
                    ),
                };
            });

    /// <summary>Texts, dates, numbers with their units, names and single marks. Joined, they give the text back.</summary>
    public static string[] Words(string text) => [.. Word().Matches(text).Select(match => match.Value)];

    [GeneratedRegex(@"\A[\p{L}_][\p{L}\p{M}\p{Nd}_]*\z")]
    private static partial Regex Name();

    [GeneratedRegex(
        $$"""
            "[^"]*"|{{Date}}|(?<![\w.])(?<count>[0-9][0-9_]*(\.[0-9]+)?([eE][-+]?[0-9]+)?)(?<unit>%| (day|week|month|year)s?)?(?![\w.])
            """
    )]
    private static partial Regex Literal();

    [GeneratedRegex(
        $$"""
            ("[^"]*")+|{{Date}}|-?[0-9][0-9.]*(e[-+]?[0-9]+)?( (calendar )?(day|month|year)s?\b)?|[{{Letter}}][0-9{{Letter}}]*|.
            """,
        RegexOptions.Singleline
    )]
    private static partial Regex Word();
}
