using System.Globalization;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Cells;

/// <summary>The decimal marks that a file's numbers have shown beyond doubt.</summary>
internal sealed class DecimalMarks
{
    public bool Point { get; set; }

    public bool Comma { get; set; }
}

/// <summary>Numbers, days and durations. Whether 1,234 is a fraction is left open until the whole file has been seen.</summary>
internal sealed class NumberReader(ColumnPlan plan, RowSource rows, ReadingLog log, DecimalMarks fileMarks) : ColumnReader(plan, rows, log)
{
    private const double LongestTime = 1e7;

    private readonly Mark point = new('.');
    private readonly Mark comma = new(',');
    private readonly Tally labelled = new();

    protected override double Read(ReadOnlySpan<byte> text)
    {
        switch (NumberText.Parse(text, out var value))
        {
            case NumberForm.Unmarked:
                return value;
            case NumberForm.Point:
                fileMarks.Point = true;
                point.Certain.Add(Source.Number, text);
                return value;
            case NumberForm.Comma:
                fileMarks.Comma = true;
                comma.Certain.Add(Source.Number, text);
                return value;
            case NumberForm.PointOrThousands:
                Doubt(point, text);
                return value;
            case NumberForm.CommaOrThousands:
                Doubt(comma, text);
                return value;
            default:
                return Reject(text);
        }
    }

    protected override double ReadStored(in Cell cell)
    {
        if (cell.Kind != CellKind.Number || !double.IsFinite(cell.Number))
            return base.ReadStored(cell);
        if (!cell.Text.IsEmpty && NumberText.Parse(cell.Text, out _) == NumberForm.None)
            labelled.Add(Source.Number, cell.Text);
        return cell.Number + 0.0;
    }

    protected override IReadOnlyList<string>? Settle(double[] values, RowNumbers numbers)
    {
        if (Unreadable.Count > 0)
            Log.Report(DataErrors.NotNumbers(Log.File, Plan, Unreadable));
        if (labelled.Count > 0)
            Log.Detect($"labels such as {Phrase.Quoted(labelled.First.Value)} in {Phrase.Quoted(Plan.Header)}, read as their codes");
        if (!SettleMark(values))
            return null;
        foreach (var code in Plan.MissingCodes)
        {
            var form = NumberText.Parse(Cell.OfText(code).Text, out var value);
            if (form is not (NumberForm.None or NumberForm.CommaOrThousands))
                MarkUnknown(values, value);
        }

        if (Plan.Type.IsTime)
            ToDays(values, numbers);
        return null;
    }

    private void Doubt(Mark mark, ReadOnlySpan<byte> text)
    {
        if (mark.Certain.Count > 0)
            return;
        mark.Doubtful.Add(Source.Number, text);
        mark.DoubtfulRows.Add(Row);
    }

    private bool SettleMark(double[] values)
    {
        var mark =
            Plan.DecimalMark is { } stated ? (stated == ',' ? comma : point)
            : point.Certain.Count + comma.Certain.Count > 0 ? (comma.Certain.Count > point.Certain.Count ? comma : point)
            : fileMarks.Point != fileMarks.Comma ? (fileMarks.Comma ? comma : point)
            : Source.SuggestsDecimalPoint && !fileMarks.Comma && comma.Doubtful.Count == 0 ? point
            : null;
        if (mark is null)
        {
            var doubtful = comma.Doubtful.Count > 0 ? comma.Doubtful : point.Doubtful;
            if (doubtful.Count > 0)
                Log.Report(DataErrors.AmbiguousNumbers(Log.File, Plan, doubtful));
            return doubtful.Count == 0;
        }

        var other = mark == point ? comma : point;
        if (other.Certain.Count > 0)
        {
            var witness = Plan.DecimalMark is null ? mark.Certain.First : null;
            Log.Report(DataErrors.MixedDecimalMarks(Log.File, Plan, other.Certain, mark.Sign, witness));
            return false;
        }

        if (Plan.DecimalMark is null && other.Doubtful.Count > 0 && HasUngroupedThousands(values))
        {
            Log.Report(DataErrors.AmbiguousNumbers(Log.File, Plan, other.Doubtful));
            return false;
        }

        foreach (var row in other.DoubtfulRows)
            values[row] = Math.Round(values[row] * 1000);
        if (Plan.DecimalMark is not null)
            return true;
        if (mark == comma && comma.Certain.Count + comma.Doubtful.Count > 0)
            Log.Detect("decimal commas");
        if (other.Doubtful.Count > 0)
            Log.Detect($"{(other == comma ? "commas" : "points")} between thousands in {Phrase.Quoted(Plan.Header)}");
        return true;
    }

    // A column that writes 2500 without a separator gives no ground to think that 1,234 has one.
    private bool HasUngroupedThousands(double[] values) =>
        point.Certain.Count + comma.Certain.Count == 0 && Array.Exists(values, value => Math.Abs(value) >= 1000);

    private void ToDays(double[] values, RowNumbers numbers)
    {
        var isWhole = Plan.Type.Kind == TypeKind.Day;
        var unit = isWhole ? 1 : Days.In(Plan.Unit);
        var fractions = new Tally();
        var tooLong = new Tally();
        for (var row = 0; row < values.Length; row++)
        {
            var days = values[row] * unit;
            if (double.IsNaN(days) || (unit == 1 && days == (int)days && Math.Abs(days) <= LongestTime))
                continue;
            if (!double.IsInteger(days))
                days = Days.Snap(days) + 0.0;
            var fault =
                Math.Abs(days) > LongestTime ? tooLong
                : isWhole && !double.IsInteger(days) ? fractions
                : null;
            fault?.Add(numbers.Of(row), values[row].ToString(CultureInfo.InvariantCulture));
            values[row] = days;
        }

        if (fractions.Count > 0)
            Log.Report(DataErrors.NotWholeDays(Log.File, Plan, fractions));
        if (tooLong.Count > 0)
            Log.Report(DataErrors.ImpossibleTimes(Log.File, Plan, tooLong));
    }

    /// <summary>The cells in which a point, or a comma, is the decimal mark, and those in which it may be.</summary>
    private sealed class Mark(char sign)
    {
        public char Sign => sign;

        public Tally Certain { get; } = new();

        public Tally Doubtful { get; } = new();

        public List<int> DoubtfulRows { get; } = [];
    }
}
