using StudyLang.Plan;

namespace StudyLang.Data.Rows;

/// <summary>One of the first rows of a text table or a sheet.</summary>
internal sealed record TopRow(long Number, string[] Cells)
{
    public int Filled { get; } = Cells.Count(cell => cell.Length > 0);
}

/// <summary>
/// Finds the header below any titles: the row that names most of the declared columns or, failing that, the first wide one.
/// </summary>
internal sealed class HeaderSearch
{
    private const int RowsSearched = 200;
    private const int CellsSearched = 1 << 20;

    private readonly List<TopRow> rows = [];
    private readonly Items<ColumnPlan> columns;

    /// <param name="top">The rows from the top, which are read only as far as needed.</param>
    public HeaderSearch(IEnumerable<TopRow> top, Items<ColumnPlan> columns)
    {
        this.columns = columns;
        var wanted = new HashSet<string>();
        foreach (var column in columns)
            wanted.Add(Names.Key(column.Header));
        var cells = 0;
        foreach (var row in top)
        {
            if (row.Filled == 0)
                continue;
            rows.Add(row);
            var matches = row.Cells.Select(Names.Key).Distinct().Count(wanted.Contains);
            if (matches > Matches)
                (Header, Matches) = (row, matches);
            IsComplete = Matches > 0 && Matches == wanted.Count;
            if (IsComplete || rows.Count == RowsSearched || (cells += row.Cells.Length) > CellsSearched)
                break;
        }

        Header ??= FirstWideRow();
    }

    /// <summary>Null where every row is empty.</summary>
    public TopRow? Header { get; }

    /// <summary>How many declared columns the header names.</summary>
    public int Matches { get; }

    public bool IsComplete { get; }

    /// <summary>How many of the rows that were read have as many cells as the header, if that is more than one.</summary>
    public int RowsAlike => Header is { Cells.Length: > 1 and var width } ? rows.Count(row => row.Cells.Length == width) : 0;

    /// <summary>Says what is passed over. Rows of data above the header, as sorting a sheet leaves them, are no titles.</summary>
    public void LogTitles(ReadingLog log)
    {
        if (Header is null || rows[0] == Header)
            return;
        var data = new Tally();
        foreach (var row in rows.TakeWhile(row => row != Header))
        {
            if (IsComplete && LooksLikeData(row, Header))
                data.Add(row.Number);
        }

        if (data.Count > 0)
            log.Report(DataErrors.DataAboveHeader(log.File, Header.Number, data));
        log.Detect($"the header in row {Header.Number}, below a title");
    }

    private bool LooksLikeData(TopRow row, TopRow header)
    {
        if (row.Cells.Length < header.Filled)
            return false;
        var keys = Array.ConvertAll(header.Cells, Names.Key);
        var hasDigits = false;
        foreach (var column in columns)
        {
            var cell = row.Cells.ElementAtOrDefault(Array.IndexOf(keys, Names.Key(column.Header))) ?? "";
            if (cell.Length == 0 && !column.Optional)
                return false;
            var numeric = cell.Any(char.IsAsciiDigit) && cell.Count(char.IsLetter) <= 3;
            if (!numeric && !column.Optional && (column.Type.IsTime || column.Type.Kind == TypeKind.Number))
                return false;
            hasDigits |= numeric;
        }

        return hasDigits && row.Filled > 1;
    }

    private TopRow? FirstWideRow()
    {
        if (rows.Count == 0)
            return null;
        var usual = rows.Select(row => row.Filled).Order().ElementAt(rows.Count / 2);
        var width = rows.Select(row => row.Cells.Length).Order().ElementAt(rows.Count / 2);
        return rows.Find(row => 2 * row.Filled > usual && row.Cells.Length >= width - 1);
    }
}
