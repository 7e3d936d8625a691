using StudyLang.Data.Rows;

namespace StudyLang.Data.Stata;

/// <summary>The observations of a .dta file, numbered from 1 as Stata numbers them.</summary>
internal sealed class StataRows : RowSource
{
    public const int OldestRelease = 113;
    public const int NewestRelease = 119;

    // The largest values of each type stand for the missing values ., .a, .b to .z. Value labels use those of a long.
    private const int MissingByte = 101;
    private const int MissingInt = 32_741;
    private const int MissingLong = 2_147_483_621;
    private const uint MissingFloat = 0x7F00_0000;
    private const ulong MissingDouble = 0x7FE0_0000_0000_0000;

    private readonly DtaStream file;
    private readonly DtaLayout layout;
    private readonly byte[] block;
    private int start;
    private int end;

    public StataRows(Content content, int release, ReadingLog log)
    {
        file = new(new BufferedStream(content.OpenSeekable()), log);
        layout = new(file, release);
        if (layout.Variables.Length == 0)
            throw log.Refusal(DataErrors.EmptyFile(log.File));
        log.Detect($"a Stata file of release {release}");
        if (layout.LostLabels)
            log.Detect("value labels that are named but absent, in place of which the codes are read");
        Header = Array.ConvertAll(layout.Variables, variable => variable.Name);
        ExpectedRows = layout.Observations;
        SuggestsDecimalPoint = true;
        block = new byte[Math.Max(1, (1 << 16) / layout.ObservationSize) * layout.ObservationSize];
    }

    public override Cell this[int column]
    {
        get
        {
            var variable = layout.Variables[column];
            var bytes = block.AsSpan(start + variable.Start, variable.Size);
            if (variable.Type == DtaType.Text)
                return Cell.OfText(DtaLayout.TextOf(bytes));
            if (variable.Type == DtaType.LongText)
                return Cell.OfText(layout.LongText(bytes));
            var bits = file.Unsigned(bytes);
            return variable.Type switch
            {
                DtaType.Byte => OfInteger((sbyte)bits, MissingByte, variable),
                DtaType.Int => OfInteger((short)bits, MissingInt, variable),
                DtaType.Long => OfInteger((int)bits, MissingLong, variable),
                DtaType.Float when (int)bits >= MissingFloat => Missing((long)(bits - MissingFloat) >> 11, variable),
                DtaType.Float => Present(Cell.OfSingle(BitConverter.UInt32BitsToSingle((uint)bits)), variable),
                _ when (long)bits >= (long)MissingDouble => Missing((long)(bits - MissingDouble) >> 40, variable),
                _ => Present(Cell.OfNumber(BitConverter.UInt64BitsToDouble(bits)), variable),
            };
        }
    }

    public override bool Next()
    {
        if (Number == layout.Observations)
            return false;
        start += layout.ObservationSize;
        if (start >= end)
        {
            (start, end) = (0, (int)Math.Min(block.Length, (layout.Observations - Number) * layout.ObservationSize));
            file.Position = layout.DataStart + (Number * layout.ObservationSize);
            file.Fill(block.AsSpan(0, end));
        }

        Number++;
        return true;
    }

    // The file is its opener's to close.
    public override void Dispose() { }

    private static Cell OfInteger(int value, int missing, DtaVariable variable) =>
        value >= missing ? Missing(value - missing, variable) : Present(Cell.OfNumber(value), variable);

    private static Cell Missing(long letter, DtaVariable variable) =>
        letter is >= 1 and <= 26
            ? new(CellKind.LetteredMissing, letter, variable.Labels?.GetValueOrDefault(MissingLong + (int)letter))
            : default;

    private static Cell Present(Cell cell, DtaVariable variable) =>
        cell.IsEmpty ? cell
        : variable.Labels is { } labels && cell.Number == (int)cell.Number && labels.TryGetValue((int)cell.Number, out var label)
            ? new(CellKind.Number, cell.Number, label)
        : variable.Time == DtaTime.None ? cell
        : DtaTimes.CellOf(cell.Number, variable.Time);
}
