using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Cells;

/// <summary>Dates. Whether 03/04/2021 is in March or in April is left open until the whole column has been seen.</summary>
internal sealed class DateReader : ColumnReader
{
    // An open date is held as this plus the digits of its year and its two other parts, far above any real date.
    private const int Open = 1_000_000_000;

    private readonly DateFormat? format;
    private readonly bool yearDayMonth;
    private readonly Tally dayFirst = new();
    private readonly Tally monthFirst = new();
    private readonly Tally eitherOrder = new();
    private readonly Tally bareNumbers = new();
    private readonly Tally shortYears = new();
    private bool sawTime;
    private bool sawMonthName;

    public DateReader(ColumnPlan plan, RowSource rows, ReadingLog log)
        : base(plan, rows, log)
    {
        format = plan.DateFormat is null ? null : DateFormat.Parse(plan.DateFormat);
        if (rows.CountsFrom1904)
            format = format?.From1904();
        yearDayMonth = format?.Order == "ydm";
    }

    protected override double Read(ReadOnlySpan<byte> text) =>
        !yearDayMonth && DateText.Iso(text) is var days and not double.NaN ? days : ReadAnySpelling(text);

    protected override double ReadStored(in Cell cell)
    {
        if (cell is { Kind: CellKind.Number, Text.IsEmpty: false })
            return Read(cell.Text);
        if (cell.Kind != CellKind.Date || Days.ToDate(Math.Floor(cell.Number)) is not { Year: >= 1000 })
            return base.ReadStored(cell);
        sawTime |= !double.IsInteger(cell.Number);
        return Math.Floor(cell.Number);
    }

    protected override IReadOnlyList<string>? Settle(double[] values, RowNumbers numbers)
    {
        if (format is null && Plan.DateFormat is not null)
        {
            Log.Report(DataErrors.UnknownDateFormat(Log.File, Plan));
            return null;
        }

        if (Unreadable.Count > 0)
            Log.Report(DataErrors.NotDates(Log.File, Plan, Unreadable));
        if (bareNumbers.Count > 0)
            Log.Report(DataErrors.NumbersAsDates(Log.File, Plan, bareNumbers));
        if (shortYears.Count > 0)
            Log.Report(DataErrors.TwoDigitYears(Log.File, Plan, shortYears));
        if (dayFirst.Count > 0 && monthFirst.Count > 0)
            Log.Report(DataErrors.MixedDateOrders(Log.File, Plan, dayFirst, monthFirst));
        else if (dayFirst.Count + monthFirst.Count > 0)
            SettleOrder(values, isDayFirst: dayFirst.Count > 0);
        else if (eitherOrder.Count > 0)
            Log.Report(DataErrors.AmbiguousDates(Log.File, Plan, eitherOrder));
        if (sawMonthName)
            Log.Detect("dates with the month's name");
        if (sawTime)
            Log.Detect($"times of day in {Phrase.Quoted(Plan.Header)}, of which the date alone is kept");
        foreach (var code in Plan.MissingCodes)
            MarkUnknown(values, DateText.Iso(Cell.OfText(code).Text));
        return null;
    }

    private double ReadAnySpelling(ReadOnlySpan<byte> text)
    {
        if (
            format?.Epoch is { } epoch
            && NumberText.Parse(text, out var count) is NumberForm.Unmarked or NumberForm.Point or NumberForm.Comma
        )
        {
            var isDate = count >= format.LeastCount && Days.ToDate(epoch + count) is { Year: >= 1000 };
            return isDate ? ReadStored(Cell.OfDate(epoch + count)) : Reject(text);
        }

        var days = DateText.TryParse(NumberText.WithoutZeroFraction(text), out var date) ? Interpret(date, text) : null;
        sawTime |= date.HasTime;
        return days ?? Reject(format is null && NumberText.Parse(text, out _) != NumberForm.None ? bareNumbers : Unreadable, text);
    }

    /// <summary>Null for what is no date, and NaN for what has been rejected for a more exact reason.</summary>
    private double? Interpret(DateText date, ReadOnlySpan<byte> text)
    {
        var order = format?.Order ?? "";
        if (date.IsOneRun)
        {
            if (order != "")
                return format!.Split(date) is { } parts ? Interpret(parts, text) : null;

            // In these centuries 20210304 cannot be day first or month first, since no month is numbered 18 to 21.
            var run = date.First.Value;
            return run is >= 1800_00_00 and < 2200_00_00 ? Real(DateText.ToDays(run / 10_000, run / 100 % 100, run % 100)) : null;
        }

        var (first, second, third, _, _) = date;
        sawMonthName |= first.IsName || second.IsName;
        if (first.Digits == 4)
            order = yearDayMonth && !second.IsName ? "ydm" : "ymd";
        else if (first.IsName)
            order = "mdy";
        else if (second.IsName && (third.Digits == 4 || order is not ['y', ..]))
            order = "dmy";

        var (year, month, day) = order switch
        {
            "ymd" => (first, second, third),
            "ydm" => (first, third, second),
            "mdy" => (third, first, second),
            "myd" => (second, first, third),
            "dym" => (second, third, first),
            _ => (third, second, first),
        };
        if (year.Digits is not (2 or 4) || month.Digits > 2 || day.Digits is not (1 or 2))
            return null;
        if (year.Digits == 4 && order == "")
            return InEitherOrder(year.Value, first.Value, second.Value, text);
        if (year.Digits == 4)
            return Real(DateText.ToDays(year.Value, month.Value, day.Value));
        if (format?.FirstYear is not { } from)
            return Reject(shortYears, text);
        return Real(DateText.ToDays(from + ((year.Value - (from % 100) + 100) % 100), month.Value, day.Value));
    }

    private double? InEitherOrder(int year, int first, int second, ReadOnlySpan<byte> text)
    {
        var ifDayFirst = Real(DateText.ToDays(year, second, first));
        var ifMonthFirst = Real(DateText.ToDays(year, first, second));
        if (ifDayFirst == ifMonthFirst)
            return ifDayFirst;
        (
            ifMonthFirst is null ? dayFirst
            : ifDayFirst is null ? monthFirst
            : eitherOrder
        ).Add(Source.Number, text);
        return ifDayFirst is null || ifMonthFirst is null ? ifDayFirst ?? ifMonthFirst : Open + (year * 10_000) + (first * 100) + second;
    }

    private void SettleOrder(double[] values, bool isDayFirst)
    {
        Log.Detect($"dates with the {(isDayFirst ? "day" : "month")} first in {Phrase.Quoted(Plan.Header)}");
        foreach (ref var value in values.AsSpan())
        {
            if (value is not > Open)
                continue;
            var digits = (int)value - Open;
            var (year, first, second) = (digits / 10_000, digits / 100 % 100, digits % 100);
            value = isDayFirst ? DateText.ToDays(year, second, first) : DateText.ToDays(year, first, second);
        }
    }

    private static double? Real(double days) => double.IsNaN(days) ? null : days;
}
