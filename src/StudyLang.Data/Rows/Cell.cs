using System.Globalization;
using System.Text;
using StudyLang.Plan;

namespace StudyLang.Data.Rows;

internal enum CellKind
{
    /// <summary>Any cell of a text table, and an empty cell of any format.</summary>
    Text,

    /// <summary>A stored number. Its text is its value label, if it has one.</summary>
    Number,

    /// <summary>A stored date, as days since 1970-01-01, with a time of day as a fraction.</summary>
    Date,

    /// <summary>One of Stata's missing values .a to .z, as a number from 1 to 26. Its text is its value label, if it has one.</summary>
    LetteredMissing,
}

/// <summary>One cell of any format. Its text is valid UTF-8 without outer spaces, and lasts until the next cell is asked for.</summary>
internal readonly ref struct Cell(CellKind kind, double number, ReadOnlySpan<byte> text)
{
    public CellKind Kind { get; } = kind;

    public double Number { get; } = number;

    public ReadOnlySpan<byte> Text { get; } = text;

    public bool IsEmpty => Kind == CellKind.Text && Text.IsEmpty;

    public static Cell OfText(ReadOnlySpan<byte> text) =>
        new(CellKind.Text, 0, text.IsEmpty || (IsPlain(text[0]) && IsPlain(text[^1])) ? text : Trimmed(text));

    public static Cell OfText(string? text) => OfText(Encoding.UTF8.GetBytes(text ?? ""));

    public static Cell OfNumber(double number) => double.IsNaN(number) ? default : new(CellKind.Number, number, []);

    public static Cell OfDate(double days) => new(CellKind.Date, days, []);

    /// <summary>The value as a text table would hold it, without any label.</summary>
    public override string ToString() => Kind switch
    {
        CellKind.Text => Encoding.UTF8.GetString(Text),
        CellKind.Date when Days.ToDate(Math.Floor(Number)) is { } date => date.ToDateTime(default)
            .AddSeconds(Math.Min(Math.Round((Number - Math.Floor(Number)) * 86_400), 86_399))
            .ToString(double.IsInteger(Number) ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        CellKind.LetteredMissing => $".{(char)('a' + Number - 1)}",
        _ when double.IsInteger(Number) && Math.Abs(Number) < 1e18 => ((long)Number).ToString(CultureInfo.InvariantCulture),
        _ => Number.ToString(CultureInfo.InvariantCulture),
    };

    private static bool IsPlain(byte value) => value is > 0x20 and < 0x80;

    private static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty && IsBlank(Rune.DecodeFromUtf8(text, out var rune, out var length), rune)) text = text[length..];
        while (!text.IsEmpty && IsBlank(Rune.DecodeLastFromUtf8(text, out var rune, out var length), rune)) text = text[..^length];
        return text;
    }

    // Beside spaces: the end-of-file mark of DOS, a space of no width, and the byte-order mark of a file that was appended.
    private static bool IsBlank(System.Buffers.OperationStatus status, Rune rune) =>
        status == System.Buffers.OperationStatus.Done && (Rune.IsWhiteSpace(rune) || rune.Value is 0x1A or 0x200B or 0xFEFF);
}
