using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Formats;

/// <summary>The rows of one sheet of an Excel workbook.</summary>
internal sealed class SheetRows : RowSource
{
    private const string Format = "Excel";

    // Excel keeps fifteen digits of a number, and puts zeros for the rest.
    private const double FirstRounded = 1e15;

    // No sheet is larger. A damaged one may claim to be, and the library would then give empty rows without end.
    private const int RowsInSheet = 1 << 20;
    private const int ColumnsInSheet = 1 << 14;

    private readonly ReadingLog log;
    private readonly IExcelDataReader reader;
    private readonly Dictionary<(long Row, int Column), string> faults = [];
    private readonly Queue<CellRange> mergers = [];
    private readonly List<CellRange> openMergers = [];
    private readonly Tally notCalculated = new();
    private readonly Tally merged = new();
    private readonly Tally maybeData = new();
    private readonly bool rowsMayBeEmpty;
    private long emptyRows;
    private long hiddenRows;

    private SheetRows(Content content, string? sheet, Items<ColumnPlan> columns, ReadingLog log)
    {
        this.log = log;
        rowsMayBeEmpty = MayAllBeEmpty(columns);
        var file = content.OpenSeekable();
        using var package = content.Start[0] == 'P' ? new WorkbookPackage(file, log) : null;
        reader = OpenReader(file, log);
        var chosen = Choose(sheet, columns);
        reader.Reset();
        while (reader.Name != chosen.Name && reader.NextResult()) { }

        log.Detect($"the sheet {Phrase.Quoted(chosen.Name)} of an Excel workbook");
        if (package is null)
            log.Detect("the old .xls format, in which a cell with an error such as #DIV/0! is read as empty");
        if (package?.CountsFrom1904 == true)
            log.Detect("Excel's 1904 date system");
        chosen.Search.LogTitles(log);
        (Sheet, Header, HeaderRow) = (chosen.Name, chosen.Search.Header!.Cells, chosen.Search.Header.Number);
        (ExpectedRows, CountsFrom1904) = (reader.RowCount - HeaderRow.Value, package?.CountsFrom1904 == true);
        faults = package?.Faults(chosen.Name) ?? [];
        mergers = new((reader.MergeCells ?? []).Where(range => range.ToRow >= HeaderRow).OrderBy(range => range.FromRow));
        while (Number < HeaderRow && reader.Read())
            Number++;
    }

    public override Cell this[int column]
    {
        get
        {
            var cell = CellAt(column);
            if (!cell.IsEmpty)
                return cell;
            if (faults.GetValueOrDefault((Number, column)) == WorkbookPackage.NotCalculated)
                Note(notCalculated);
            foreach (var range in openMergers)
            {
                // The first cell of a merged range holds its value, and the rest only look as if they did.
                if (range.FromColumn <= column && column <= range.ToColumn && (range.FromRow + 1, range.FromColumn) != (Number, column))
                    Note(merged);
            }

            return cell;
        }
    }

    public static RowSource Open(Content content, string? sheet, Items<ColumnPlan> columns, ReadingLog log) =>
        Library.Call(Format, log, () => new SheetRows(content, sheet, columns, log));

    public override bool Next()
    {
        while (Library.Call(Format, log, reader.Read))
        {
            Number++;
            while (mergers.TryPeek(out var next) && next.FromRow < Number)
                openMergers.Add(mergers.Dequeue());
            if (openMergers.Count > 0)
                openMergers.RemoveAll(range => range.ToRow + 1 < Number);
            if (IsEmptyRow())
            {
                emptyRows++;
                if (rowsMayBeEmpty)
                    maybeData.Add(Number);
                continue;
            }

            if (reader.RowHeight == 0)
                hiddenRows++;
            return true;
        }

        if (notCalculated.Count > 0)
            log.Report(DataErrors.NotCalculated(log.File, notCalculated));
        if (maybeData.Count > 0)
            log.Report(DataErrors.EmptyRows(log.File, maybeData));
        if (merged.Count > 0)
            log.Report(DataErrors.MergedCells(log.File, merged));
        if (emptyRows > 0)
            log.Detect($"{Phrase.Count(emptyRows, "empty row")}, left out");
        if (hiddenRows > 0)
            log.Detect($"{Phrase.Count(hiddenRows, "hidden row")}, read with the rest");
        return false;
    }

    public override void Dispose() => reader.Dispose();

    private static IExcelDataReader OpenReader(Stream file, ReadingLog log)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            file.Position = 0;
            return ExcelReaderFactory.CreateReader(file, new() { LeaveOpen = true });
        }
        catch (InvalidPasswordException)
        {
            throw log.Refusal(DataErrors.ForeignFormat(log.File, "a workbook with a password", "Save a copy without the password."));
        }
    }

    private void Note(Tally rows)
    {
        if (rows.LastRow != Number)
            rows.Add(Number);
    }

    private bool IsEmptyRow()
    {
        for (var column = 0; column < reader.FieldCount; column++)
        {
            if (!CellAt(column).IsEmpty || faults.ContainsKey((Number, column)))
                return false;
        }

        return true;
    }

    private Cell CellAt(int column) =>
        reader.GetValue(column) switch
        {
            null => faults.GetValueOrDefault((Number, column)) is not (null or WorkbookPackage.NotCalculated) and var error
                ? OfText(error)
                : default,
            string text => OfText(text),
            double number => OfNumber(number, column),
            int number => OfNumber(number, column),
            bool truth => Cell.OfTruth(truth),
            DateTime time when IsDate(time, column) => Cell.OfDate(time),
            DateTime time => OfText(time.ToString("HH:mm:ss", CultureInfo.InvariantCulture)),
            var other => OfText(Convert.ToString(other, CultureInfo.InvariantCulture)),
        };

    // A time of day alone, and the 0 that a formula gives for an empty cell, come as dates before Excel's calendar starts.
    private bool IsDate(DateTime time, int column) =>
        time.Year >= 1900 && (time.Year != 1904 || reader.GetNumberFormatString(column).AsSpan().ContainsAny("dDyY"));

    // An id with the format 00000 is shown, and saved as text, with its leading zeros.
    private Cell OfNumber(double number, int column) =>
        number is >= 0 and < FirstRounded
        && double.IsInteger(number)
        && reader.GetNumberFormatString(column) is ['0', '0', ..] format
        && !format.AsSpan().ContainsAnyExcept('0')
            ? new(CellKind.Number, number, OfText(number.ToString(format, CultureInfo.InvariantCulture)).Text)
            : Cell.OfNumber(number) with
            {
                MayBeRounded = Math.Abs(number) >= FirstRounded,
            };

    /// <summary>The sheet that is named or, failing that, the one that has the declared columns, or else the largest.</summary>
    private Candidate Choose(string? sheet, Items<ColumnPlan> columns)
    {
        List<string> names = [];
        List<Candidate> candidates = [];
        do
        {
            if (reader.Name is not { } name)
                break;
            if (reader.RowCount > RowsInSheet || reader.FieldCount > ColumnsInSheet)
                throw new InvalidDataException();
            names.Add(name);
            if (sheet is null ? reader.VisibleState == "visible" : Names.Key(name) == Names.Key(sheet))
                candidates.Add(new(name, new(TopRows(), columns), (long)reader.RowCount * reader.FieldCount));
        } while (reader.NextResult());

        if (sheet is not null && candidates.Count == 0)
            throw log.Refusal(DataErrors.NoSuchSheet(log.File, sheet, names));
        if (candidates.Exists(candidate => candidate.Name == sheet))
            candidates.RemoveAll(candidate => candidate.Name != sheet);
        candidates.RemoveAll(candidate => candidate.Search.Header is null);
        string[] complete = [.. candidates.Where(candidate => candidate.Search.IsComplete).Select(candidate => candidate.Name)];
        if (complete.Length > 1)
            throw log.Refusal(DataErrors.SeveralSheets(log.File, complete));
        return candidates.MaxBy(candidate => (candidate.Search.Matches, candidate.Size))
            ?? throw log.Refusal(DataErrors.EmptyFile(log.File));
    }

    private IEnumerable<TopRow> TopRows()
    {
        for (var number = 1; reader.Read(); number++)
        {
            if (IsEmptyRow())
                continue;
            var cells = new string[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = CellAt(column).ToString();
            yield return new(number, cells);
        }
    }

    private sealed record Candidate(string Name, HeaderSearch Search, long Size);
}
