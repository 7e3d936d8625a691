using System.Text;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Cells;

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
        if (cell.Text.IsEmpty)
            return base.ReadStored(cell);
        var byLabel = LevelOf(cell.Text);
        var byCode = LevelOf(cell.Spelt(stackalloc byte[Cell.LongestSpelling]));
        if (byLabel < 0 && byCode < 0)
            return Stranger(cell.Text);
        if (byLabel < 0)
            matchedByCode.Add(Source.Number, cell.Text);
        else
            matchedByLabel |= byLabel != byCode;
        return byLabel < 0 ? byCode : byLabel;
    }

    protected override IReadOnlyList<string> Settle(double[] values, RowNumbers numbers)
    {
        if (Unreadable.Count > 0)
            Log.Report(DataErrors.UndeclaredLevels(Log.File, Plan, Unreadable, strangers));
        if (matchedByLabel && matchedByCode.Count > 0)
            Log.Report(DataErrors.CodesAmongLabels(Log.File, Plan, matchedByCode));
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

            // A column of codes comes out as 2.0 or 2.00e+00 once it has been held as fractions.
            if (level < 0 && NumberText.Parse(text, out var code) is NumberForm.Point or NumberForm.Comma && double.IsInteger(code))
                level = Find(Cell.OfNumber(code).Spelt(stackalloc byte[Cell.LongestSpelling]));
            levelOfSpelling.Add(level);
        }

        return levelOfSpelling[spelling];
    }

    private int Find(ReadOnlySpan<byte> text)
    {
        var name = Encoding.UTF8.GetString(text);
        if (levels.IndexOf(name) is >= 0 and var exact)
            return exact;
        var key = Names.Key(name);
        var first = Array.IndexOf(keys, key);
        return first == Array.LastIndexOf(keys, key) ? first : -1;
    }
}
