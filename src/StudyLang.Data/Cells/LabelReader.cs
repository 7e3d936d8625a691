using StudyLang.Data.Pooling;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Cells;

/// <summary>A reader of texts or levels, which looks at each distinct spelling once.</summary>
internal abstract class LabelReader(ColumnPlan plan, RowSource rows, ReadingLog log) : ColumnReader(plan, rows, log)
{
    private readonly Tally errors = new();
    private DistinctLabels spellings = new();

    protected LabelPool Spellings => spellings.Pool;

    protected int IndexOf(ReadOnlySpan<byte> text) =>
        (long)spellings.Pool.Size + text.Length <= Limits.BytesInMemory
            ? spellings.IndexOf(text)
            : throw Log.Refusal(DataErrors.TooMuchText(Log.File, Plan));

    /// <summary>The spellings in the order of their indices. The table that found them is let go.</summary>
    protected LabelPool TakeSpellings()
    {
        var pool = spellings.Pool;
        spellings = new();
        return pool;
    }

    protected override double ReadStored(in Cell cell) => cell.Text.IsEmpty ? base.ReadStored(cell) : Read(cell.Text);

    /// <summary>What a spreadsheet shows for a formula that failed is no label.</summary>
    protected bool IsError(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'#', _, _, _, .., (byte)'!' or (byte)'?'] || text.Length > 12)
            return false;
        errors.Add(Source.Number, text);
        return true;
    }

    protected void ReportErrors()
    {
        if (errors.Count > 0)
            Log.Report(DataErrors.SpreadsheetErrors(Log.File, Plan, errors));
    }

    protected static void Renumber(double[] values, int[] places)
    {
        foreach (ref var value in new Span<double>(values))
        {
            if (!double.IsNaN(value))
                value = places[(int)value];
        }
    }
}
