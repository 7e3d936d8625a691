using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Delimited;

/// <summary>The rows of a text table. Those whose cells cannot be told apart with certainty are reported, and not passed on.</summary>
internal sealed class TextRows : RowSource
{
    private const string Windows1252 = "Windows-1252";

    private readonly ReadingLog log;
    private readonly RowScanner scanner;
    private readonly byte separator;
    private readonly byte[][] names;
    private readonly int width;
    private readonly int namedWidth;
    private readonly Tally ragged = new();
    private readonly Tally padded = new();
    private readonly Tally strayQuotes = new();
    private readonly Tally maybeData = new();
    private readonly bool rowsMayBeEmpty;
    private int paddedWidth;
    private bool sawHeaderWidth;
    private long emptyRows;

    public TextRows(Content content, Items<ColumnPlan> columns, ReadingLog log)
    {
        this.log = log;
        var layout = TextLayout.Of(content, columns, log);
        separator = layout.Separator;
        rowsMayBeEmpty = MayAllBeEmpty(columns);
        Header = layout.Header.Cells;
        HeaderRow = layout.Header.Number;
        ExpectedRows = layout.Lines - layout.Header.Number;
        SuggestsDecimalPoint = separator is (byte)',' or TextLayout.NoSeparator;
        names = Array.ConvertAll(layout.Header.Cells, System.Text.Encoding.UTF8.GetBytes);
        width = Header.Count;
        namedWidth = Array.FindLastIndex(layout.Header.Cells, name => name.Length > 0) + 1;
        scanner = new(layout.Encoding.Narrowed(content.Open()), separator);
        while (scanner.Line < HeaderRow && scanner.Next())
            Number = scanner.Line;
        if (!System.Text.Unicode.Utf8.IsValid(scanner.Raw))
            log.Detect(Windows1252);
    }

    public override Cell this[int column] => column < scanner.Width ? scanner[column] : default;

    public override bool Next()
    {
        while (scanner.Next())
        {
            Number = scanner.Line;
            if (scanner.Fault == RowFault.UnclosedQuote)
                log.Report(DataErrors.UnclosedQuote(log.File, Number));
            else if (scanner.Fault == RowFault.TooLong)
                log.Report(DataErrors.RowTooLong(log.File, Number));
            else if (scanner.Fault == RowFault.TextAfterQuote || (scanner.InnerBreaks > 0 && SwallowsRows()))
                strayQuotes.Add(Number);
            else if (IsEmptyFrom(0))
                LeaveEmptyRow();
            else if (HasSoundWidth())
                return true;
        }

        LogRows();
        return false;
    }

    public override PlainRows? NextRun()
    {
        var run = scanner.NextRun(names);
        sawHeaderWidth |= run is not null;
        return run;
    }

    public override void Dispose() => scanner.Dispose();

    // A line without its separators is a gap in any case.
    private void LeaveEmptyRow()
    {
        emptyRows++;
        if (rowsMayBeEmpty && scanner.Width >= namedWidth)
            maybeData.Add(Number);
    }

    private bool HasSoundWidth()
    {
        var cells = scanner.Width;
        if (cells == width)
            return sawHeaderWidth = true;
        if (cells >= namedWidth && IsEmptyFrom(namedWidth) && (paddedWidth == 0 || paddedWidth == cells))
        {
            paddedWidth = cells;
            padded.Add(Number, padded.IsFull ? "" : Phrase.Count(cells, "cell"));
            return true;
        }

        if (cells < width && scanner.Raw[^1] is not ((byte)'\n' or (byte)'\r'))
            log.Report(DataErrors.CutShort(log.File, Number, cells, width));
        else
            ragged.Add(Number, Phrase.Count(cells, "cell"));
        return false;
    }

    private bool IsEmptyFrom(int first)
    {
        for (var column = first; column < scanner.Width; column++)
        {
            if (!scanner[column].IsEmpty)
                return false;
        }

        return true;
    }

    // Two stray quotes, such as ditto marks, make one cell of all that lies between them. Then each line is a whole row by itself.
    private bool SwallowsRows()
    {
        if (width < 3)
            return false;
        var raw = scanner.Raw;
        foreach (var line in raw.SplitAny("\r\n"u8))
        {
            if (!raw[line].IsEmpty && raw[line].Count(separator) < width - 1)
                return false;
        }

        return true;
    }

    private void LogRows()
    {
        // A spare separator is harmless where every row has it. In some rows only, it may be a comma within a value that has
        // moved the rest.
        if (ragged.Count > 0)
            log.Report(DataErrors.RaggedRows(log.File, width, ragged));
        if (padded.Count > 0 && sawHeaderWidth)
            log.Report(DataErrors.RaggedRows(log.File, width, padded));
        if (maybeData.Count > 0)
            log.Report(DataErrors.EmptyRows(log.File, maybeData));
        if (strayQuotes.Count > 0)
            log.Report(DataErrors.StrayQuotes(log.File, strayQuotes));
        if (scanner.SawWindows1252)
            log.Detect(Windows1252);
        if (emptyRows > 0)
            log.Detect($"{Phrase.Count(emptyRows, "empty row")}, left out");
    }
}
