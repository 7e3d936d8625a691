using StudyLang.Data.Rows;
using StudyLang.Plan;
using static System.Text.Ascii;

namespace StudyLang.Data.Cells;

internal sealed class FlagReader(ColumnPlan plan, RowSource rows, ReadingLog log) : ColumnReader(plan, rows, log)
{
    private bool usedLabels;

    /// <summary>1 or 0, or NaN for a text that is no flag.</summary>
    public static double Parse(ReadOnlySpan<byte> text)
    {
        if (text.Length == 1 && (uint)(text[0] - '0') <= 1)
            return text[0] - '0';
        if (text.Length == 1)
            return (char)(text[0] | 0x20) switch
            {
                'y' or 't' => 1,
                'n' or 'f' => 0,
                _ => double.NaN,
            };
        if (EqualsIgnoreCase(text, "true"u8) || EqualsIgnoreCase(text, "yes"u8))
            return 1;
        if (EqualsIgnoreCase(text, "false"u8) || EqualsIgnoreCase(text, "no"u8))
            return 0;
        return NumberText.Parse(text, out var number) != NumberForm.None && number is 0 or 1 ? number : double.NaN;
    }

    protected override double Read(ReadOnlySpan<byte> text) =>
        text.Length == 1 && (uint)(text[0] - '0') <= 1 ? text[0] - '0'
        : Parse(text) is >= 0 and var flag ? flag
        : Reject(text);

    // Codes such as 1 "yes", 2 "no" are common, and there the label says what the number does not.
    protected override double ReadStored(in Cell cell)
    {
        if (cell.Text.Length > 1 && Parse(cell.Text) is >= 0 and var flag)
        {
            usedLabels |= flag != cell.Number;
            return flag;
        }

        return cell is { Kind: CellKind.Number, Number: 0 or 1 } ? Math.Abs(cell.Number) : base.ReadStored(cell);
    }

    protected override IReadOnlyList<string>? Settle(double[] values, RowNumbers numbers)
    {
        if (Unreadable.Count > 0)
            Log.Report(DataErrors.NotFlags(Log.File, Plan, Unreadable));
        if (usedLabels)
            Log.Detect($"yes and no from the value labels of {Phrase.Quoted(Plan.Header)}");
        return null;
    }
}
