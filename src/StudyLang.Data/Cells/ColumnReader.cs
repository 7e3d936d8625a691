using System.Text;
using StudyLang.Data.Delimited;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Cells;

/// <summary>Turns one column's cells into values. What is missing is decided here, and the rest by each type's reader.</summary>
internal abstract class ColumnReader(ColumnPlan plan, RowSource rows, ReadingLog log)
{
    // A damaged file may claim any number of rows.
    protected const int MostRowsOnTrust = 1 << 25;

    private readonly byte[][] codes = [.. plan.MissingCodes.Select(code => Cell.OfText(code).Text.ToArray())];
    private readonly List<int> unknownRows = [];
    private readonly Tally absent = new();
    private readonly bool hasLabels = plan.Type.IsLabelled;
    private double[] values = GC.AllocateUninitializedArray<double>((int)Math.Clamp(rows.ExpectedRows, 0, MostRowsOnTrust));
    private int missingWords;

    public ColumnPlan Plan => plan;

    /// <summary>The cells that are no value of the column's type.</summary>
    protected Tally Unreadable { get; } = new();

    /// <summary>The index of the row that is being read.</summary>
    protected int Row { get; private set; }

    protected RowSource Source => rows;

    protected ReadingLog Log => log;

    /// <summary>Whether "NA" or the like is one of the column's declared levels.</summary>
    protected bool DeclaresMissingWord { get; init; }

    public static ColumnReader For(ColumnPlan plan, RowSource rows, ReadingLog log, DecimalMarks marks) =>
        plan.Type.Kind switch
        {
            TypeKind.Text => new TextColumnReader(plan, rows, log),
            TypeKind.Category when plan.Type.Levels is { } levels => new DeclaredLevelReader(plan, levels, rows, log),
            TypeKind.Category => new OpenLevelReader(plan, rows, log),
            TypeKind.Flag => new FlagReader(plan, rows, log),
            TypeKind.Date => new DateReader(plan, rows, log),
            _ => new NumberReader(plan, rows, log, marks),
        };

    public void Add(in Cell cell)
    {
        MakeRoom(1);
        values[Row] = ValueOf(cell);
        Row++;
    }

    /// <summary>The same as adding one column's cells of each of the rows.</summary>
    public void Add(PlainRows run, int column)
    {
        MakeRoom(run.Count);
        var (bytes, bounds, step, number, hasCodes) = (run.Text, run.Bounds, 2 * run.Width, run.FirstNumber, codes.Length > 0);
        for (int at = 2 * column, last = run.Count * step; at < last; at += step, Row++)
        {
            rows.Number = number++;
            var (start, end) = (bounds[at], bounds[at + 1]);
            var text = new ReadOnlySpan<byte>(bytes, start, end - start);
            var isValue = PlainRows.IsBare(bytes, start, end) && !MissingWords.MayBe(text) && !(hasCodes && IsCode(text));
            values[Row] = isValue ? Read(text) : ValueOfRaw(text);
        }
    }

    /// <summary>Settles what only the whole column can, and logs its problems.</summary>
    public Column Finish(RowNumbers numbers)
    {
        Array.Resize(ref values, Row);
        var labels = Settle(values, numbers);
        if (absent.Count > 0)
            log.Report(DataErrors.MissingValues(log.File, plan, absent));
        if (missingWords != 0)
            MissingWords.Log(missingWords, log);
        if (unknownRows.Count > 1)
            unknownRows.Sort();
        return new(values, labels) { UnknownRows = [.. unknownRows] };
    }

    /// <summary>The value of a text that is not missing.</summary>
    protected abstract double Read(ReadOnlySpan<byte> text);

    /// <summary>The value of a number or a date that the file stores as such.</summary>
    protected virtual double ReadStored(in Cell cell) => Read(cell.Spelt(stackalloc byte[Cell.LongestSpelling]));

    /// <summary>Gives the values their last form, and returns the labels that they index, if any.</summary>
    protected abstract IReadOnlyList<string>? Settle(double[] values, RowNumbers numbers);

    protected double Reject(ReadOnlySpan<byte> text) => Reject(Unreadable, text);

    protected double Reject(Tally tally, ReadOnlySpan<byte> text)
    {
        tally.Add(rows.Number, text);
        return double.NaN;
    }

    /// <summary>Finds the <c>missing:</c> codes that are spelt another way, such as -9.0 for -9.</summary>
    protected void MarkUnknown(double[] settled, double code)
    {
        for (var row = 0; row < settled.Length; row++)
        {
            if (settled[row] != code)
                continue;
            settled[row] = double.NaN;
            unknownRows.Add(row);
        }
    }

    private void MakeRoom(int count)
    {
        if (Row + count > values.Length)
            Array.Resize(ref values, Math.Max(1024, Row + count + (Row / 2)));
    }

    private double ValueOfRaw(ReadOnlySpan<byte> text) => ValueOf(Cell.OfText(FormulaGuard.Removed(text)));

    private double ValueOf(in Cell cell) =>
        cell.Kind switch
        {
            CellKind.Text when FullWidth.Narrowed(cell.Text) is { } plain => ValueOfWide(plain),
            _ when codes.Length > 0 && IsCode(cell) => Unknown(),
            CellKind.Text => IsMissing(cell.Text) ? Absent(cell.Text) : Read(cell.Text),
            CellKind.LetteredMissing => Absent(cell),
            _ => ReadStored(cell),
        };

    private double ValueOfWide(byte[] plain)
    {
        log.Detect("full-width digits");
        return ValueOf(Cell.OfText(plain));
    }

    private double Unknown()
    {
        unknownRows.Add(Row);
        return double.NaN;
    }

    private double Absent(ReadOnlySpan<byte> text) => plan.Optional ? double.NaN : Reject(absent, text);

    private double Absent(in Cell cell)
    {
        log.Detect("Stata's .a to .z for missing values");
        return Absent(cell.Spelt(stackalloc byte[Cell.LongestSpelling]));
    }

    private bool IsMissing(ReadOnlySpan<byte> text) => text.IsEmpty || (MissingWords.MayBe(text) && IsMissingWord(text));

    private bool IsMissingWord(ReadOnlySpan<byte> text)
    {
        if (MissingWords.Find(text, anyCase: !hasLabels) is not (>= 0 and var word))
            return false;
        if (DeclaresMissingWord && plan.Type.Levels!.Select(Names.Key).Contains(Names.Key(Encoding.UTF8.GetString(text))))
            return false;
        missingWords |= 1 << word;
        return true;
    }

    private bool IsCode(in Cell cell) =>
        cell.Kind == CellKind.Text
            ? IsCode(cell.Text)
            : (!cell.Text.IsEmpty && IsCode(cell.Text)) || IsCode(cell.Spelt(stackalloc byte[Cell.LongestSpelling]));

    private bool IsCode(ReadOnlySpan<byte> text)
    {
        var whole = plan.Type.Kind is TypeKind.Category or TypeKind.Flag or TypeKind.Date ? NumberText.WithoutZeroFraction(text) : text;
        var isAscii = Ascii.IsValid(text);
        foreach (var code in codes)
        {
            var isSame = isAscii
                ? Ascii.EqualsIgnoreCase(text, code) || whole.SequenceEqual(code)
                : Names.Key(Encoding.UTF8.GetString(text)) == Names.Key(Encoding.UTF8.GetString(code));
            if (isSame)
                return true;
        }

        return false;
    }
}
