using System.Globalization;
using System.Runtime.CompilerServices;

namespace StudyLang.Data.Delimited;

/// <summary>How a text table keeps a spreadsheet from taking a text for a formula or a number: '=text, or ="007".</summary>
internal static class FormulaGuard
{
    public static string Added(string text) =>
        text.TrimStart('\'') is ['=' or '+' or '-' or '@', _, ..]
        && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? "'" + text
            : text;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Removed(ReadOnlySpan<byte> cell) => cell is [(byte)'\'' or (byte)'=', ..] ? Unwrapped(cell) : cell;

    private static ReadOnlySpan<byte> Unwrapped(ReadOnlySpan<byte> cell) =>
        cell switch
        {
            [(byte)'=', (byte)'"', .. var text, (byte)'"'] when !text.Contains((byte)'"') => text,
            [(byte)'\'', ..] when cell.TrimStart((byte)'\'') is [(byte)'=' or (byte)'+' or (byte)'-' or (byte)'@', _, ..] => cell[1..],
            _ => cell,
        };
}
