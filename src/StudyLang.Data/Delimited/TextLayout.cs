using System.Text;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Delimited;

/// <summary>What must be known of a text table before its rows are read.</summary>
internal sealed record TextLayout(TextEncoding Encoding, long Lines, byte Separator, TopRow Header)
{
    /// <summary>Parts no cells, since UTF-8 never holds it: the separator of a table of one column.</summary>
    public const byte NoSeparator = 0xFF;

    public static TextLayout Of(Content content, Items<ColumnPlan> columns, ReadingLog log)
    {
        var encoding = TextEncoding.Of(content.Start);
        if (encoding.Name is { } name)
            log.Detect(name);
        var lines = CountLines(content, encoding, log);
        var stated = StatedSeparator(content, encoding);
        HeaderSearch? best = null;
        var separator = NoSeparator;
        foreach (var candidate in stated is { } only ? [only] : ",;\t|"u8.ToArray())
        {
            using var scanner = new RowScanner(encoding.Narrowed(content.Open()), candidate);
            var search = new HeaderSearch(TopRows(scanner, stated is null ? 0 : 1), columns);
            if (best is null || IsBetter(search, best))
                (best, separator) = (search, candidate);
            if (search.IsComplete)
                break;
        }

        if (best?.Header is not { } header)
            throw log.Refusal(NoHeader(content, encoding, log.File));
        if (header.Cells.Length == 1 && stated is null)
            separator = NoSeparator;
        if (separator is not ((byte)',' or NoSeparator))
            log.Detect($"{SeparatorName(separator)} between cells");
        best.LogTitles(log);
        return new(encoding, lines, separator, header);
    }

    private static bool IsBetter(HeaderSearch search, HeaderSearch best) =>
        search.Matches != best.Matches ? search.Matches > best.Matches
        : search.RowsAlike != best.RowsAlike ? search.RowsAlike > best.RowsAlike
        : search.Header?.Filled > best.Header?.Filled;

    private static string SeparatorName(byte separator) =>
        (char)separator switch
        {
            ';' => "semicolons",
            '\t' => "tabs",
            '|' => "bars",
            var other => Phrase.Quoted($"{other}"),
        };

    private static Diagnostic NoHeader(Content content, TextEncoding encoding, string file)
    {
        using var scanner = new RowScanner(encoding.Narrowed(content.Open()), (byte)',');
        while (scanner.Next())
        {
            if (scanner.Fault == RowFault.UnclosedQuote)
                return DataErrors.UnclosedQuote(file, scanner.Line);
            if (scanner.Fault == RowFault.TooLong)
                return DataErrors.RowTooLong(file, scanner.Line);
        }

        return DataErrors.EmptyFile(file);
    }

    private static IEnumerable<TopRow> TopRows(RowScanner scanner, int skippedLines)
    {
        while (scanner.Next() && scanner.Fault is RowFault.None or RowFault.TextAfterQuote)
        {
            if (scanner.Line <= skippedLines)
                continue;
            var cells = new string[scanner.Width];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = scanner[column].ToString();
            yield return new(scanner.Line, cells);
        }
    }

    // Excel takes the separator from a first line such as sep=;
    private static byte? StatedSeparator(Content content, TextEncoding encoding)
    {
        using var text = encoding.Narrowed(content.Open());
        var start = InputFile.Start(text).AsSpan().TrimStart((byte)'"');
        return
            start is [_, _, _, _, < 0x80 and not ((byte)'"' or (byte)'\r' or (byte)'\n'), ..]
            && Ascii.EqualsIgnoreCase(start[..4], "sep="u8)
            ? start[4]
            : null;
    }

    // A quick pass that spends no memory. It lets each column be allocated once, and finds damage before any row is believed.
    private static long CountLines(Content content, TextEncoding encoding, ReadingLog log)
    {
        using var text = encoding.Narrowed(content.Open());
        var buffer = new byte[1 << 16];
        long feeds = 0,
            returns = 0;
        var isOpen = false;
        try
        {
            for (int count; (count = text.Read(buffer)) > 0; )
            {
                var block = buffer.AsSpan(0, count);
                if (block.IndexOf((byte)0) is >= 0 and var zero)
                    throw log.Refusal(DataErrors.NotText(log.File, feeds + block[..zero].Count((byte)'\n') + 1));
                feeds += block.Count((byte)'\n');
                if (feeds == 0)
                    returns += block.Count((byte)'\r');
                if (Math.Max(feeds, returns) > Limits.TableRows)
                    throw log.Refusal(DataErrors.TooManyRows(log.File));
                isOpen = block[^1] is not ((byte)'\n' or (byte)'\r');
            }
        }
        catch (DecoderFallbackException)
        {
            throw log.Refusal(DataErrors.Damaged(log.File, encoding.Name!));
        }

        // It is the only sign of a file that was cut within its last cell.
        if (isOpen)
            log.Detect("no line end after the last row");
        return Math.Max(feeds, returns) + (isOpen ? 1 : 0);
    }
}
