namespace StudyLang.Data.Rows;

/// <summary>Each row's number in its file, kept only for the rows at which the count jumps.</summary>
internal sealed class RowNumbers
{
    private readonly List<int> rows = [];
    private readonly List<long> offsets = [];
    private long offset = -1;

    public void Add(int row, long number)
    {
        if (number - row == offset)
            return;
        offset = number - row;
        rows.Add(row);
        offsets.Add(offset);
    }

    public long Of(int row)
    {
        var found = rows.BinarySearch(row);
        var jump = found >= 0 ? found : ~found - 1;
        return row + (jump < 0 ? 2 : offsets[jump]);
    }
}
