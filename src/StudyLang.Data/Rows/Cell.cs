using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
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
    public const int LongestSpelling = 32;

    private const double SecondsInDay = 86_400;

    public CellKind Kind { get; } = kind;

    public double Number { get; } = number;

    public ReadOnlySpan<byte> Text { get; } = text;

    /// <summary>Whether the number is too long for the way it was stored to have kept every digit.</summary>
    public bool MayBeRounded { get; init; }

    public bool IsEmpty => Kind == CellKind.Text && Text.IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Cell OfText(ReadOnlySpan<byte> text) =>
        new(CellKind.Text, 0, text.IsEmpty || (IsPlain(text[0]) && IsPlain(text[^1])) ? text : Trimmed(text));

    public static Cell OfText(string? text) => OfText(Encoding.UTF8.GetBytes(text ?? ""));

    public static Cell OfNumber(double number) =>
        double.IsNaN(number) ? default : new(CellKind.Number, number, []) { MayBeRounded = Math.Abs(number) >= 1L << 53 };

    /// <summary>A fraction becomes the number that it is shown as, so that a stored 0.1 is not above the 0.1 of a study.</summary>
    public static Cell OfSingle(float number)
    {
        if (!float.IsFinite(number) || float.IsInteger(number))
            return OfNumber(number) with { MayBeRounded = Math.Abs(number) >= 1 << 24 };
        Span<byte> digits = stackalloc byte[LongestSpelling];
        number.TryFormat(digits, out var length, default, CultureInfo.InvariantCulture);
        return OfNumber(double.Parse(digits[..length], CultureInfo.InvariantCulture));
    }

    public static Cell OfTruth(bool truth) => new(CellKind.Number, truth ? 1 : 0, truth ? "TRUE"u8 : "FALSE"u8);

    public static Cell OfDate(double days) => new(CellKind.Date, days, []);

    // Whole seconds, so that a last instant of a day is not rounded into the next.
    public static Cell OfDate(DateTime time) =>
        OfDate(Days.FromDate(DateOnly.FromDateTime(time)) + (Math.Floor(time.TimeOfDay.TotalSeconds) / SecondsInDay));

    /// <summary>A stored value as a text table would hold it, without any label.</summary>
    /// <param name="buffer">Of <see cref="LongestSpelling"/> bytes.</param>
    public ReadOnlySpan<byte> Spelt(Span<byte> buffer)
    {
        var culture = CultureInfo.InvariantCulture;
        int length;
        _ = Kind switch
        {
            CellKind.Date when Days.ToDate(Math.Floor(Number)) is { } date => date.ToDateTime(default)
                .AddSeconds(Math.Min(Math.Round((Number - Math.Floor(Number)) * SecondsInDay), SecondsInDay - 1))
                .TryFormat(buffer, out length, double.IsInteger(Number) ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", culture),
            CellKind.LetteredMissing => Ascii.FromUtf16(['.', (char)('a' + Number - 1)], buffer, out length) == OperationStatus.Done,
            _ when double.IsInteger(Number) && Math.Abs(Number) < 1e18 => ((long)Number).TryFormat(buffer, out length, default, culture),
            _ => Number.TryFormat(buffer, out length, default, culture),
        };
        return buffer[..length];
    }

    public override string ToString() => Encoding.UTF8.GetString(Kind == CellKind.Text ? Text : Spelt(stackalloc byte[LongestSpelling]));

    private static bool IsPlain(byte value) => value is > 0x20 and < 0x80;

    private static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty && IsBlank(Rune.DecodeFromUtf8(text, out var rune, out var length), rune))
            text = text[length..];
        while (!text.IsEmpty && IsBlank(Rune.DecodeLastFromUtf8(text, out var rune, out var length), rune))
            text = text[..^length];
        return text;
    }

    // Beside spaces: the end-of-file mark of DOS, a space of no width, and the byte-order mark of a file that was appended.
    private static bool IsBlank(OperationStatus status, Rune rune) =>
        status == OperationStatus.Done && (Rune.IsWhiteSpace(rune) || rune.Value is 0x1A or 0x200B or 0xFEFF);
}
