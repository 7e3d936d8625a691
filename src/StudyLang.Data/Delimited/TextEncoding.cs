using System.Text;
using System.Text.Unicode;

namespace StudyLang.Data.Delimited;

/// <summary>What the first bytes of a text say about its encoding.</summary>
/// <param name="Wide">UTF-16 or UTF-32. Null where the text is UTF-8 or, wherever it is not valid as that, Windows-1252.</param>
/// <param name="Name">For the report; null for plain UTF-8.</param>
internal sealed record TextEncoding(Encoding? Wide, int MarkLength, string? Name)
{
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static TextEncoding Of(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new(null, 3, "UTF-8 with a byte-order mark"),
            [0xFF, 0xFE, 0, 0, ..] => new(new UTF32Encoding(false, false, true), 4, "UTF-32"),
            [0, 0, 0xFE, 0xFF, ..] => new(new UTF32Encoding(true, false, true), 4, "UTF-32"),
            [0xFF, 0xFE, ..] => Utf16(bigEndian: false, 2),
            [0xFE, 0xFF, ..] => Utf16(bigEndian: true, 2),
            _ when MostlyZero(start, 1) && !MostlyZero(start, 0) => Utf16(bigEndian: false, 0),
            _ when MostlyZero(start, 0) && !MostlyZero(start, 1) => Utf16(bigEndian: true, 0),
            _ => new(null, 0, null),
        };

    public static ReadOnlySpan<byte> AsUtf8(ReadOnlySpan<byte> text) =>
        Utf8.IsValid(text) ? text : Encoding.UTF8.GetBytes(Windows1252.GetString(text));

    /// <summary>The text after its mark, with wide characters turned into UTF-8.</summary>
    public Stream Narrowed(Stream content)
    {
        content.ReadExactly(stackalloc byte[MarkLength]);
        return Wide is null ? content : Encoding.CreateTranscodingStream(content, Wide, Encoding.UTF8);
    }

    private static TextEncoding Utf16(bool bigEndian, int markLength) =>
        new(new UnicodeEncoding(bigEndian, false, true), markLength, "UTF-16");

    // Without a mark, UTF-16 shows by the zero that goes with each Latin letter, digit and separator.
    private static bool MostlyZero(ReadOnlySpan<byte> start, int offset)
    {
        var zeros = 0;
        for (var at = offset; at < start.Length; at += 2)
            zeros += start[at] == 0 ? 1 : 0;
        return zeros > start.Length / 4;
    }
}
