using System.Globalization;
using System.Text;

namespace StudyLang.Cli.Terminal;

internal enum Style
{
    Plain,
    Bold,
    Faint,
    Good,
    Warning,
    Error,
}

/// <summary>Words in one style. Any character that a terminal would obey is spelt out, so users' text can be shown as it comes.</summary>
internal sealed class Text(string content, Style style = Style.Plain)
{
    public string Content { get; } = SpellOutControls(content);

    public Style Style { get; } = style;

    /// <summary>In columns of a terminal.</summary>
    public int Width
    {
        get
        {
            var width = 0;
            foreach (var rune in Content.EnumerateRunes())
                width += WidthOf(rune);
            return width;
        }
    }

    public static implicit operator Text(string content) => new(content);

    private static string SpellOutControls(string content)
    {
        if (!content.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return content;
        var shown = new StringBuilder();
        foreach (var character in content)
        {
            shown.Append(
                character switch
                {
                    '\t' => "    ",
                    '\n' => "\\n",
                    '\r' => "\\r",

                    // After the controls: line separators, and the marks that reverse the direction of what follows.
                    < ' ' or (>= '\u007F' and <= '\u009F') or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') =>
                        $"\\u{(int)character:X4}",
                    _ => character.ToString(),
                }
            );
        }

        return shown.ToString();
    }

    private static int WidthOf(Rune rune) =>
        rune.Value switch
        {
            _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,

            // The main blocks of East Asian scripts and of emoji.
            (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) => 2,
            (>= 0xFF00 and <= 0xFF60) or (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD) => 2,
            _ => 1,
        };
}
