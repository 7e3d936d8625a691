using System.Buffers;
using System.Globalization;
using System.Text;

namespace StudyLang.Reporting.Files;

/// <summary>Builds a CSV file: UTF-8 with no byte-order mark, quoted as in RFC 4180, each line ended by a line feed.</summary>
internal sealed class CsvText
{
    /// <summary>Semicolons and tabs too, since spreadsheets in many countries split on them.</summary>
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    private readonly ArrayBufferWriter<byte> bytes = new();

    /// <summary>Round-trip precision; empty for what does not exist.</summary>
    public static string Number(double value) =>
        value switch
        {
            double.NaN => "",
            double.PositiveInfinity => "Inf",
            double.NegativeInfinity => "-Inf",
            _ => (value + 0).ToString("R", CultureInfo.InvariantCulture),
        };

    /// <summary>A user's text. An apostrophe goes before one that a spreadsheet would run as a formula.</summary>
    public static string Text(string value)
    {
        var cell = LooksLikeFormula(value) ? "'" + value : value;
        return cell.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }

    public void Row(IEnumerable<string> cells) => Encoding.UTF8.GetBytes(string.Join(',', cells) + '\n', bytes);

    public byte[] ToBytes() => bytes.WrittenSpan.ToArray();

    private static bool LooksLikeFormula(string value) =>
        value.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..] && !IsQuantity(value);

    /// <summary>A parameter's value such as -0.5, -5% or -7 days, which scripts must read as the study wrote it.</summary>
    private static bool IsQuantity(string value)
    {
        var parts = value.Split(' ');
        return double.TryParse(parts[0].TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            && (parts.Length == 1 || (parts.Length == 2 && parts[1].TrimEnd('s') is "day" or "week" or "month" or "year"));
    }
}
