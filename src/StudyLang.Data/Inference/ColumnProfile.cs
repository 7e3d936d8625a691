using StudyLang.Data.Cells;
using StudyLang.Data.Pooling;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Inference;

/// <summary>Counts what a column's cells could be, in a fixed amount of memory, and names the narrowest type that holds them.</summary>
internal sealed class ColumnProfile(string header)
{
    private const int MostLevels = 12;
    private const int MostLevelsFromData = 60;

    /// <summary>A column with this share of numbers or dates is one of them with some slips, and no column of texts.</summary>
    private const double Most = 0.8;

    private readonly DistinctLabels spellings = new();
    private readonly List<double> codes = [];
    private readonly SortedSet<string> letteredMissing = new(StringComparer.Ordinal);
    private readonly Tally notNumbers = new();
    private readonly Tally notDates = new();
    private long filled;
    private long flags;
    private long labelled;
    private bool hasEmptyCells;
    private bool hasIdDigits;
    private bool hasDayFirst;
    private bool hasMonthFirst;
    private bool hasEitherOrder;
    private bool hasShortYears;
    private char dateGap = '/';

    public void Add(in Cell cell, long row)
    {
        if (cell.Kind == CellKind.LetteredMissing)
            letteredMissing.Add(cell.ToString());
        if (cell.IsEmpty || cell.Kind == CellKind.LetteredMissing || (cell.Kind == CellKind.Text && IsMissingWord(cell.Text)))
        {
            hasEmptyCells = true;
            return;
        }

        filled++;
        if (cell.Kind == CellKind.Date)
        {
            notNumbers.Add(row);
            return;
        }

        var text = cell.Text.IsEmpty ? cell.Spelt(stackalloc byte[Cell.LongestSpelling]) : cell.Text;
        if (spellings.Pool.Count <= MostLevelsFromData && spellings.IndexOf(text) == codes.Count)
            codes.Add(cell.Kind == CellKind.Number ? cell.Number : double.NaN);
        if (FlagReader.Parse(text) >= 0)
            flags++;
        if (NumberText.Parse(text, out var number) == NumberForm.None)
        {
            notNumbers.Add(row, text);
            if (cell.Kind == CellKind.Number)
                labelled++;
            else if (IsDate(text))
                return;
        }
        else
        {
            hasIdDigits |= (text is [(byte)'0', _, ..] || number >= 1e15) && !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');
        }

        notDates.Add(row, text);
    }

    public InferredColumn Conclusion()
    {
        var column = new InferredColumn(header, StudyType.Text, hasEmptyCells) { MissingCodes = [.. letteredMissing] };
        var levels = Levels();
        var isOneLetter = levels is [{ Length: 1 } only] && !char.IsAsciiDigit(only[0]);
        if (filled == 0)
            return column with { Doubt = "every cell is empty" };
        if (flags == filled && !isOneLetter)
            return column with { Type = StudyType.Flag };
        if (notDates.Count <= (1 - Most) * filled)
            return AsDates(column);
        var category = new StudyType(TypeKind.Category, levels.Length <= MostLevels && levels.All(CanBeWritten) ? [.. levels] : null);
        if (labelled == filled && spellings.Pool.Count <= MostLevelsFromData)
            return column with { Type = category };
        if (labelled > 0 && levels.Length <= MostLevels)
            return column with { Type = category };
        if (hasIdDigits)
            return column;
        if (notNumbers.Count == 0)
            return column with { Type = StudyType.Number };
        if (notNumbers.Count <= (1 - Most) * filled && levels.Length > MostLevels)
            return column with { Type = StudyType.Number, Doubt = Slips(notNumbers, "number") };
        var repeats =
            spellings.Pool.Count <= MostLevelsFromData && levels.Length > 0 && (2 * levels.Length <= filled || levels.Length <= 2);
        return repeats ? column with { Type = category } : column;
    }

    private static bool IsMissingWord(ReadOnlySpan<byte> text) => MissingWords.MayBe(text) && MissingWords.Find(text, anyCase: false) >= 0;

    // A study's texts have no escapes.
    private static bool CanBeWritten(string level) => !level.Any(letter => letter == '"' || char.IsControl(letter));

    private static string? Slips(Tally cells, string what) =>
        cells.Count == 0 ? null : $"not a {what}: {Phrase.CellList(cells)}; correct them, or list them in `missing:`";

    /// <summary>In the order of their codes where the file has codes, and otherwise in natural order.</summary>
    private string[] Levels() =>
        [
            .. spellings
                .Pool.Zip(codes, (label, code) => (Label: label, Code: code))
                .OrderBy(level => level.Code)
                .ThenBy(level => level.Label, NaturalOrder.Comparer)
                .Select(level => level.Label)
                .DistinctBy(Names.Key),
        ];

    private bool IsDate(ReadOnlySpan<byte> text)
    {
        if (!DateText.TryParse(text, out var date) || date.IsOneRun)
            return false;
        var (first, second, third, _, _) = date;
        if (first.Digits == 4)
            return DateText.ToDays(first.Value, second.Value, third.Value) is not double.NaN;
        if (third.Digits is not (2 or 4))
            return false;
        var year = third.Digits == 4 ? third.Value : 2000;
        var dayFirst = !first.IsName && DateText.ToDays(year, second.Value, first.Value) is not double.NaN;
        var monthFirst = !second.IsName && DateText.ToDays(year, first.Value, second.Value) is not double.NaN;
        if (!dayFirst && !monthFirst)
            return false;
        hasShortYears |= third.Digits == 2;
        if (first.IsName || second.IsName)
            return true;
        hasDayFirst |= !monthFirst;
        hasMonthFirst |= !dayFirst;
        hasEitherOrder |= dayFirst && monthFirst && first.Value != second.Value;
        if ((char)text[first.Digits] is '.' or '-')
            dateGap = (char)text[first.Digits];
        return true;
    }

    private InferredColumn AsDates(InferredColumn column)
    {
        var order = (hasMonthFirst ? "MM/dd/" : "dd/MM/").Replace('/', dateGap);
        return column with
        {
            Type = StudyType.Date,
            DateFormat = hasDayFirst != hasMonthFirst && !hasShortYears ? order + "yyyy" : null,
            Doubt =
                hasShortYears ? $"years lack their century: give the order and the earliest year, as in format: \"{order}yy from 1930\""
                : hasDayFirst && hasMonthFirst ? "some dates have the day first and some the month: correct them"
                : hasEitherOrder && !hasDayFirst && !hasMonthFirst ? "day or month first? Add format: \"dd/MM/yyyy\" or \"MM/dd/yyyy\""
                : Slips(notDates, "date"),
        };
    }
}
