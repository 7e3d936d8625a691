using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace StudyLang.Reporting;

/// <summary>HTML or SVG in which all users' text is escaped. Templates write it as it is, and escape everything else.</summary>
internal sealed class Markup
{
    public static readonly Markup Empty = new("");

    private const int MostCode = 800;

    private readonly string html;

    private Markup(string html) => this.html = html;

    public static implicit operator Markup(string text) => new(Escape(text));

    /// <summary>The literal parts are markup. A text in a hole is escaped, and a number is written as a coordinate.</summary>
    public static Markup Html(Builder markup) => new(markup.ToString());

    /// <summary>Markup that ships with the program, such as its style sheet.</summary>
    public static Markup Trusted(string html) => new(html);

    /// <summary>A name or an expression from the study, set apart from the prose around it. A line may break before a level.</summary>
    public static Markup Code(string text) =>
        new($"<code>{Escape(Shortened(text)).Replace("[", "<wbr>[", StringComparison.Ordinal)}</code>");

    /// <summary>A message that was written for the terminal too, in which backticks enclose code.</summary>
    public static Markup Ticked(string text) =>
        text.Split('`') is var parts && parts.Length % 2 == 0
            ? text
            : Join("", parts.Select((part, index) => index % 2 == 1 ? Code(part) : part));

    public static Markup Join(string separator, IEnumerable<Markup> parts) => new(string.Join(Escape(separator), parts));

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static Markup Series(IEnumerable<Markup> parts)
    {
        var all = parts.ToList();
        return all.Count < 2 ? Join("", all) : Html($"{Join(", ", all[..^1])} and {all[^1]}");
    }

    public static Markup Names(IEnumerable<string> names) => Series(names.Select(Code));

    public override string ToString() => html;

    /// <summary>An expression may hold a list of thousands of codes.</summary>
    private static string Shortened(string code) =>
        code.Length <= MostCode ? code : $"{code[..(MostCode - (char.IsHighSurrogate(code[MostCode - 1]) ? 1 : 0))]}…";

    /// <summary>Also replaces control characters, and those that reorder the text around them, by a visible mark.</summary>
    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            _ = character switch
            {
                '&' => escaped.Append("&amp;"),
                '<' => escaped.Append("&lt;"),
                '>' => escaped.Append("&gt;"),
                '"' => escaped.Append("&quot;"),
                '\'' => escaped.Append("&#39;"),
                '\n' or '\r' or '\t' => escaped.Append(character),
                < ' ' or (>= '\u007f' and <= '\u009f') or (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069') => escaped.Append(
                    '\ufffd'
                ),
                _ => escaped.Append(character),
            };
        }

        return escaped.ToString();
    }

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder html = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string markup) => html.Append(markup);

        public void AppendFormatted(string? text) => html.Append(Escape(text ?? ""));

        public void AppendFormatted(Markup? markup) => html.Append(markup?.html);

        public void AppendFormatted(double number) => html.Append(Math.Round(number, 2).ToString(CultureInfo.InvariantCulture));

        public override string ToString() => html.ToString();
    }
}
