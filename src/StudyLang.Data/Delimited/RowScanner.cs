using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using System.Text.Unicode;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Delimited;

internal enum RowFault
{
    None,
    TextAfterQuote,
    UnclosedQuote,
    TooLong,
}

/// <summary>
/// Splits text into rows and cells, as RFC 4180 does, with any line end. A quote is special only where it opens a cell.
/// It stands in place of a CSV library because it must say where quotes are at fault, and leave each cell's encoding open.
/// </summary>
internal sealed class RowScanner(Stream text, byte separator) : IDisposable
{
    private const int Lanes = 16;
    private const int CellsInRun = 4096;
    private const int Incomplete = -1;
    private const byte Quote = (byte)'"';
    private const byte Return = (byte)'\r';
    private const byte Feed = (byte)'\n';

    // Zeros follow the text, so that a vector can be loaded at any place in it.
    private byte[] buffer = new byte[(1 << 16) + Lanes];
    private int[] bounds = new int[64];
    private int rowStart;
    private int position;
    private int length;
    private long nextLine = 1;
    private bool exhausted;
    private bool isUtf8;
    private bool hasEscapes;

    /// <summary>The line, from 1, on which the row starts.</summary>
    public long Line { get; private set; }

    public int Width { get; private set; }

    /// <summary>Line breaks within the row's quoted cells.</summary>
    public int InnerBreaks { get; private set; }

    public RowFault Fault { get; private set; }

    /// <summary>Whether any cell that was asked for was not UTF-8.</summary>
    public bool SawWindows1252 { get; private set; }

    /// <summary>The row as it stands in the file, with its line end.</summary>
    public ReadOnlySpan<byte> Raw => buffer.AsSpan(rowStart, position - rowStart);

    public Cell this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var cell = new ReadOnlySpan<byte>(buffer, bounds[2 * column], bounds[(2 * column) + 1] - bounds[2 * column]);
            return Cell.OfText(FormulaGuard.Removed(isUtf8 && !hasEscapes ? cell : Decoded(cell, bounds[2 * column])));
        }
    }

    public bool Next()
    {
        while (position < length || !exhausted)
        {
            (rowStart, Line, Width, InnerBreaks, Fault, hasEscapes) = (position, nextLine, 0, 0, RowFault.None, false);
            var end = ScanRow();

            // A return at the end of the buffer may have its line feed still to come.
            var isWhole = exhausted || (end != Incomplete && end + 1 < length);
            if ((isWhole ? end : length) - position > Limits.LineLength)
            {
                (Fault, position, exhausted) = (
                    end == Incomplete && Fault == RowFault.UnclosedQuote ? Fault : RowFault.TooLong,
                    length,
                    true
                );
                return true;
            }

            if (isWhole)
            {
                position = end == Incomplete || end == length ? length : After(end);
                nextLine += InnerBreaks + 1;
                return true;
            }

            Refill();
        }

        return false;
    }

    /// <summary>The rows up to one that has a fault or another width, or may be empty or the header again.</summary>
    public PlainRows? NextRun(byte[][] header)
    {
        var count = 0;
        for ((Width, Fault, hasEscapes) = (0, RowFault.None, false); isUtf8 && Width < CellsInRun; count++)
        {
            var first = Width;
            var end = ScanRow();
            var isWhole = end != Incomplete && end + 1 < length && end - position <= Limits.LineLength;
            if (!isWhole || Fault != RowFault.None || hasEscapes || Width - first != header.Length || !HoldsData(first, header))
                break;
            position = After(end);
        }

        nextLine += count;
        return count == 0 ? null : new(buffer, bounds, header.Length, count, nextLine - count);
    }

    public void Dispose() => text.Dispose();

    private int After(int lineEnd) => lineEnd + (buffer[lineEnd] == Return && buffer[lineEnd + 1] == Feed ? 2 : 1);

    private bool HoldsData(int firstCell, byte[][] header)
    {
        for (var column = 0; column < header.Length; column++)
        {
            var (start, end, name) = (bounds[2 * (firstCell + column)], bounds[(2 * (firstCell + column)) + 1], header[column]);
            if (PlainRows.IsBare(buffer, start, end) && (name.Length != end - start || name[0] != buffer[start]))
                return true;
        }

        return false;
    }

    /// <summary>Finds the cells, and returns where the row ends: at a line end, or at the end of the buffer.</summary>
    private int ScanRow()
    {
        var bytes = buffer;
        var start = position;
        var separators = Vector128.Create(separator);
        for (var block = start; block < length; )
        {
            var lanes = Vector128.LoadUnsafe(ref new Span<byte>(bytes, block, Lanes)[0]);
            var marks = (
                Vector128.Equals(lanes, separators)
                | Vector128.Equals(lanes, Vector128.Create(Quote))
                | Vector128.Equals(lanes, Vector128.Create(Feed))
                | Vector128.Equals(lanes, Vector128.Create(Return))
            ).ExtractMostSignificantBits();
            var next = block + Lanes;
            for (; marks != 0; marks &= marks - 1)
            {
                var at = block + BitOperations.TrailingZeroCount(marks);
                if (bytes[at] != Quote)
                {
                    AddCell(start, at);
                    if (bytes[at] != separator)
                        return at;
                    start = at + 1;
                }
                else if (
                    at == start
                    || bytes.AsSpan(start, at - start) is [(byte)'=']
                    || !bytes.AsSpan(start, at - start).ContainsAnyExcept((byte)' ')
                )
                {
                    // ="007" is how an export keeps Excel from dropping leading zeros.
                    var end = ScanQuoted(at + 1);
                    if (end == Incomplete || end == length || bytes[end] != separator)
                        return end;
                    next = start = end + 1;
                    break;
                }
            }

            block = next;
        }

        AddCell(start, length);
        return length;
    }

    /// <summary>Adds the quoted cell whose text begins at <paramref name="start"/>, and returns the place of what ends it.</summary>
    private int ScanQuoted(int start)
    {
        var at = start;
        while (true)
        {
            while (at < length && buffer[at] is not (Quote or Feed or Return))
                at++;
            if (at >= length)
            {
                Fault = RowFault.UnclosedQuote;
                return Incomplete;
            }

            if (buffer[at] == Quote && buffer[at + 1] != Quote)
                break;
            hasEscapes = true;
            if (buffer[at] != Quote)
                InnerBreaks++;
            at += buffer[at] == Quote || (buffer[at] == Return && buffer[at + 1] == Feed) ? 2 : 1;
        }

        AddCell(start, at);
        for (at++; at < length && buffer[at] != separator && buffer[at] is not (Feed or Return); at++)
        {
            if (buffer[at] > ' ')
                Fault = RowFault.TextAfterQuote;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCell(int start, int end)
    {
        if (2 * Width == bounds.Length)
            Array.Resize(ref bounds, 2 * bounds.Length);
        bounds[2 * Width] = start;
        bounds[(2 * Width) + 1] = end;
        Width++;
    }

    private ReadOnlySpan<byte> Decoded(ReadOnlySpan<byte> cell, int start)
    {
        var isValid = Utf8.IsValid(cell);
        var isEscaped = hasEscapes && start > rowStart && buffer[start - 1] == Quote && cell.ContainsAny(Quote, Return);
        if (isValid && !isEscaped)
            return cell;
        SawWindows1252 |= !isValid;
        var value = (isValid ? Encoding.UTF8 : TextEncoding.Windows1252).GetString(cell);
        return Encoding.UTF8.GetBytes(isEscaped ? value.Replace("\"\"", "\"").Replace("\r\n", "\n").Replace('\r', '\n') : value);
    }

    private void Refill()
    {
        var kept = length - position;
        var target = 2 * kept > buffer.Length ? new byte[2 * buffer.Length] : buffer;
        buffer.AsSpan(position, kept).CopyTo(target);
        var room = target.AsSpan(kept, target.Length - Lanes - kept);
        var count = text.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        (buffer, position, length, exhausted) = (target, 0, kept + count, count < room.Length);
        buffer.AsSpan(length, Lanes).Clear();

        // Only whole lines are handed out, and the last may stop in the middle of a letter.
        isUtf8 = Utf8.IsValid(buffer.AsSpan(0, exhausted ? length : buffer.AsSpan(0, length).LastIndexOfAny(Feed, Return) + 1));
    }
}
