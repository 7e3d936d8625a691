using System.Runtime.CompilerServices;

namespace StudyLang.Data.Rows;

/// <summary>
/// A run of ordinary rows of a text table, on one line each, in UTF-8 and with nothing to unescape.
/// Reading them a column at a time keeps one reader's code hot and its branches predictable.
/// </summary>
/// <param name="Bounds">Where each cell starts and ends in <paramref name="Text"/>, row after row.</param>
internal sealed record PlainRows(byte[] Text, int[] Bounds, int Width, int Count, long FirstNumber)
{
    /// <summary>Whether a cell is not empty, and has nothing to be trimmed or unwrapped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBare(byte[] text, int start, int end) =>
        start < end && (char)text[start] is > ' ' and < '\u0080' and not ('=' or '\'') && (char)text[end - 1] is > ' ' and < '\u0080';
}
