using StudyLang.Plan;

namespace StudyLang.Data;

/// <summary>Typed columns of equal length, from a file or from a simulator.</summary>
/// <param name="Columns">One for each column of <paramref name="Plan"/>, in its order.</param>
internal sealed record Table(TablePlan Plan, int RowCount, IReadOnlyList<Column> Columns, TableSource Source)
{
    public Column this[ColumnPlan column] => Columns[IndexOf(column)];

    /// <summary>Some rows of a column.</summary>
    public Column At(ColumnPlan column, int[] rows)
    {
        if ((Columns as PackedColumns)?.At(IndexOf(column), rows) is { } unpacked)
            return unpacked with { UnknownRows = [] };
        var (whole, values) = (this[column], GC.AllocateUninitializedArray<double>(rows.Length));
        var cells = whole.Values;
        for (var i = 0; i < values.Length; i++)
            values[i] = cells[rows[i]];
        return new(values, whole.Labels);
    }

    /// <summary>Where a row, counted from zero, or one of its cells stands in the file.</summary>
    public DataPlace PlaceOf(int row, ColumnPlan? column = null) => new(Source.File, Source.RowNumber(row), column?.Header);

    private int IndexOf(ColumnPlan column)
    {
        var index = 0;
        while (Plan.Columns[index].Name != column.Name)
            index++;
        return index;
    }
}

/// <summary>Where a table came from.</summary>
/// <param name="File">The path as the user would type it.</param>
/// <param name="Sha256">Of the file's bytes, in lower-case hex.</param>
/// <param name="Detected">What the reader found out for itself, a short phrase each: "semicolons between cells".</param>
/// <param name="RowNumber">From a row, counted from zero, to the number that an editor or a spreadsheet shows for it.</param>
internal sealed record TableSource(string File, string Sha256, Items<string> Detected, Func<int, long> RowNumber);
