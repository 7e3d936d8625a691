using StudyLang.Data.Pooling;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Cells;

/// <summary>Texts, such as ids, exactly as they are written.</summary>
internal sealed class TextColumnReader(ColumnPlan plan, RowSource rows, ReadingLog log) : LabelReader(plan, rows, log)
{
    // Looking up one of very many labels misses the processor's cache. It is faster to keep each row's and let the sort find those
    // that are alike, for as long as that takes little memory.
    private const int FewLabels = 1 << 14;
    private const int LittleMemory = Limits.BytesInMemory / 4;

    private const int FewStrays = 3;
    private const int NumbersToEachStray = 20;

    private bool hasReserved;
    private bool sawExponent;

    protected override double Read(ReadOnlySpan<byte> text)
    {
        if (IsError(text))
            return double.NaN;
        if (
            text is [>= (byte)'0' and <= (byte)'9', .., (byte)'E' or (byte)'e', (byte)'+', _, _]
            && NumberText.Parse(text, out var number) != NumberForm.None
            && double.IsInteger(number)
        )
        {
            return ReadExponent(text, number);
        }

        return Spellings.Count < FewLabels || Spellings.Size > LittleMemory ? IndexOf(text) : Append(text);
    }

    protected override double ReadStored(in Cell cell) =>
        cell.MayBeRounded ? Reject(cell.Spelt(stackalloc byte[Cell.LongestSpelling])) : base.ReadStored(cell);

    protected override IReadOnlyList<string> Settle(double[] values, RowNumbers numbers)
    {
        if (Unreadable.Count > 0)
            Log.Report(DataErrors.RoundedIds(Log.File, Plan, Unreadable));
        ReportErrors();
        if (sawExponent)
            Log.Detect($"numbers such as 1e+05 in {Phrase.Quoted(Plan.Header)}, written out in full");
        NoteStrays();
        var labels = OrdinalSort.Distinct(TakeSpellings(), out var places);
        Renumber(values, places);
        return labels;
    }

    // R writes the id 100000 as 1e+05, and loses nothing. Excel writes a long id as 1.23457E+15, and makes one person of many.
    private double ReadExponent(ReadOnlySpan<byte> text, double number)
    {
        var digitsWritten = Math.Max(text.Length - ".E+00".Length, 1);
        var isExact = number < 1e15 && (text[^4] == 'e' || number < Math.Pow(10, digitsWritten));
        if (!isExact)
            return Reject(text);
        sawExponent = true;
        return Read(Cell.OfNumber(number).Spelt(stackalloc byte[Cell.LongestSpelling]));
    }

    // Any text may be an id, but one word among many numbers is more likely a slip.
    private void NoteStrays()
    {
        var pool = Spellings;
        var strays = new List<string>();
        for (var index = 0; index < pool.Count && strays.Count <= FewStrays; index++)
        {
            foreach (var letter in pool.Bytes(index))
            {
                if ((uint)(letter - '0') <= 9)
                    continue;
                if (!strays.Contains(pool[index]))
                    strays.Add(pool[index]);
                break;
            }
        }

        if (strays.Count is > 0 and <= FewStrays && pool.Count >= NumbersToEachStray * strays.Count)
            Log.Detect($"only whole numbers in {Phrase.Quoted(Plan.Header)}, except {Phrase.List(strays.Order(StringComparer.Ordinal))}");
    }

    private int Append(ReadOnlySpan<byte> text)
    {
        var pool = Spellings;
        if (!hasReserved)
            pool.Reserve(1.5 * Math.Min(Source.ExpectedRows, MostRowsOnTrust) / Row);
        hasReserved = true;
        return text.SequenceEqual(pool.Bytes(pool.Count - 1)) ? pool.Count - 1 : pool.Add(text);
    }
}
