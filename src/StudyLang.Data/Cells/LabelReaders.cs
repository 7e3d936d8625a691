using System.Text;
using StudyLang.Data.Pooling;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Cells;

/// <summary>A reader of texts or levels, which looks at each distinct spelling once.</summary>
internal abstract class LabelReader(ColumnPlan plan, RowSource rows, ReadingLog log) : ColumnReader(plan, rows, log)
{
    private DistinctLabels spellings = new();

    protected LabelPool Spellings => spellings.Pool;

    protected int IndexOf(ReadOnlySpan<byte> text) => (long)spellings.Pool.Size + text.Length <= Limits.BytesInMemory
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

    protected static void Renumber(double[] values, int[] places)
    {
        foreach (ref var value in new Span<double>(values))
        {
            if (!double.IsNaN(value)) value = places[(int)value];
        }
    }
}

/// <summary>Texts, such as ids, exactly as they are written.</summary>
internal sealed class TextColumnReader(ColumnPlan plan, RowSource rows, ReadingLog log) : LabelReader(plan, rows, log)
{
    // Looking up one of very many labels misses the processor's cache. It is faster to keep each row's and let the sort find those
    // that are alike, for as long as that takes little memory.
    private const int FewLabels = 1 << 14;
    private const int LittleMemory = Limits.BytesInMemory / 4;

    private bool hasReserved;

    // Excel saves a long id as 1.23457E+15, which would make one person of many.
    protected override double Read(ReadOnlySpan<byte> text)
    {
        if (text is [>= (byte)'1' and <= (byte)'9', .., (byte)'E', (byte)'+', _, _] && NumberText.Parse(text, out _) != NumberForm.None)
            return Reject(text);
        return Spellings.Count < FewLabels || Spellings.Size > LittleMemory ? IndexOf(text) : Append(text);
    }

    protected override double ReadStored(in Cell cell) => cell.MayBeRounded
        ? Reject(cell.Spelt(stackalloc byte[Cell.LongestSpelling]))
        : base.ReadStored(cell);

    protected override IReadOnlyList<string> Settle(double[] values, RowNumbers numbers)
    {
        if (Unreadable.Count > 0) Log.Report(DataErrors.RoundedIds(Log.File, Plan, Unreadable));
        var labels = OrdinalSort.Distinct(TakeSpellings(), out var places);
        Renumber(values, places);
        return labels;
    }

    private int Append(ReadOnlySpan<byte> text)
    {
        var pool = Spellings;
        if (!hasReserved) pool.Reserve(1.5 * Math.Min(Source.ExpectedRows, MostRowsOnTrust) / Row);
        hasReserved = true;
        return text.SequenceEqual(pool.Bytes(pool.Count - 1)) ? pool.Count - 1 : pool.Add(text);
    }
}

/// <summary>A category that takes its levels from the data. Spellings that differ only in case or spacing are one level.</summary>
internal sealed class OpenLevelReader(ColumnPlan plan, RowSource rows, ReadingLog log) : LabelReader(plan, rows, log)
{
    protected override double Read(ReadOnlySpan<byte> text) => IndexOf(text);

    protected override IReadOnlyList<string> Settle(double[] values, RowNumbers numbers)
    {
        var spellings = TakeSpellings().ToArray();
        var counts = new int[spellings.Length];
        foreach (var value in values)
        {
            if (!double.IsNaN(value)) counts[(int)value]++;
        }

        // A level goes by its commonest spelling, and among equals by the first in ordinal order.
        var keys = Array.ConvertAll(spellings, Names.Key);
        var chosen = new Dictionary<string, int>();
        for (var index = 0; index < keys.Length; index++)
        {
            var wins = !chosen.TryGetValue(keys[index], out var rival) || counts[index] > counts[rival]
                || (counts[index] == counts[rival] && string.CompareOrdinal(spellings[index], spellings[rival]) < 0);
            if (wins) chosen[keys[index]] = index;
        }

        if (chosen.Count < keys.Length)
            Log.Detect($"levels of {Phrase.Quoted(Plan.Header)} that differ only in case or spacing, taken as one");
        var levels = new List<string>(chosen.Count);
        foreach (var index in chosen.Values) levels.Add(spellings[index]);
        levels.Sort(NaturalOrder.Comparer);
        for (var level = 0; level < levels.Count; level++) chosen[Names.Key(levels[level])] = level;
        var places = new int[keys.Length];
        for (var index = 0; index < keys.Length; index++) places[index] = chosen[keys[index]];
        Renumber(values, places);
        return levels;
    }
}

/// <summary>A category whose levels the study lists.</summary>
internal sealed class DeclaredLevelReader : LabelReader
{
    private const int StrangersListed = 10;

    private readonly Items<string> levels;
    private readonly string[] keys;
    private readonly List<int> levelOfSpelling = [];
    private readonly List<string> strangers = [];
    private readonly Tally matchedByCode = new();
    private bool matchedByLabel;

    public DeclaredLevelReader(ColumnPlan plan, Items<string> levels, RowSource rows, ReadingLog log)
        : base(plan, rows, log)
    {
        this.levels = levels;
        keys = [.. levels.Select(Names.Key)];
        DeclaresMissingWord = levels.Any(level => MissingWords.Find(Cell.OfText(level).Text, anyCase: true) >= 0);
    }

    protected override double Read(ReadOnlySpan<byte> text) => LevelOf(text) is >= 0 and var level ? level : Stranger(text);

    // The study may list a labelled column's labels or its codes.
    protected override double ReadStored(in Cell cell)
    {
        if (cell.Text.IsEmpty) return base.ReadStored(cell);
        var byLabel = LevelOf(cell.Text);
        var byCode = LevelOf(cell.Spelt(stackalloc byte[Cell.LongestSpelling]));
        if (byLabel < 0 && byCode < 0) return Stranger(cell.Text);
        if (byLabel < 0) matchedByCode.Add(Source.Number, cell.Text);
        else matchedByLabel |= byLabel != byCode;
        return byLabel < 0 ? byCode : byLabel;
    }

    protected override IReadOnlyList<string> Settle(double[] values, RowNumbers numbers)
    {
        if (Unreadable.Count > 0) Log.Report(DataErrors.UndeclaredLevels(Log.File, Plan, Unreadable, strangers));
        if (matchedByLabel && matchedByCode.Count > 0) Log.Report(DataErrors.CodesAmongLabels(Log.File, Plan, matchedByCode));
        return levels;
    }

    private double Stranger(ReadOnlySpan<byte> text)
    {
        if (strangers.Count < StrangersListed && Encoding.UTF8.GetString(text) is var name && !strangers.Contains(name))
            strangers.Add(name);
        return Reject(text);
    }

    private int LevelOf(ReadOnlySpan<byte> text)
    {
        var spelling = IndexOf(text);
        if (spelling == levelOfSpelling.Count)
        {
            var level = Find(text);
            levelOfSpelling.Add(level >= 0 ? level : Find(NumberText.WithoutZeroFraction(text)));
        }

        return levelOfSpelling[spelling];
    }

    private int Find(ReadOnlySpan<byte> text)
    {
        var name = Encoding.UTF8.GetString(text);
        if (levels.IndexOf(name) is >= 0 and var exact) return exact;
        var key = Names.Key(name);
        var first = Array.IndexOf(keys, key);
        return first == Array.LastIndexOf(keys, key) ? first : -1;
    }
}
