using System.Buffers;
using System.Globalization;
using System.Text;
using StudyLang.Data.Cells;
using StudyLang.Data.Delimited;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data;

/// <summary>Writes a CSV file that <see cref="TableReader"/> reads back to the same values under the same plan.</summary>
internal static class TableWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\t\"\r\n");

    /// <param name="table">Has a column of each name in <paramref name="plan"/>.</param>
    /// <exception cref="RefusedException">Before anything is written, where a value would be read back as another.</exception>
    public static void Write(Table table, TablePlan plan, Stream file)
    {
        // Two declarations may read one column of a file.
        var plans = plan.Columns.DistinctBy(column => Names.Key(column.Header)).ToArray();
        var cells = Array.ConvertAll(plans, column => Speller(table[column], column, plan.Path.Value));
        using var writer = new StreamWriter(file, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(string.Join(',', plans.Select(column => Field(column.Header))));

        // A row of empty cells is no row to a reader.
        var missing = MissingWords.Words.First(word => plans[0].Type.Levels?.Any(level => Names.Key(level) == Names.Key(word)) != true);
        var texts = new string[cells.Length];
        for (var row = 0; row < table.RowCount; row++)
        {
            for (var column = 0; column < cells.Length; column++)
                texts[column] = cells[column](row);
            if (Array.TrueForAll(texts, text => text == ""))
                texts[0] = missing;
            writer.WriteLine(string.Join(',', texts));
        }
    }

    private static Func<int, string> Speller(Column column, ColumnPlan plan, string file)
    {
        var format = plan.DateFormat is null
            ? DateFormat.Iso
            : DateFormat.Parse(plan.DateFormat) ?? throw new RefusedException(DataErrors.UnknownDateFormat(file, plan));
        var unit = plan.Type.Kind == TypeKind.Duration ? Days.In(plan.Unit) : 1;
        Func<double, string> spell = plan.Type.Kind switch
        {
            TypeKind.Text or TypeKind.Category => index => Field(column.Labels![(int)index]),
            TypeKind.Date => format.Spell,
            _ when plan.DecimalMark == ',' => value => Field((value / unit).ToString(CultureInfo.InvariantCulture).Replace('.', ',')),
            _ => value => (value / unit).ToString(CultureInfo.InvariantCulture),
        };
        foreach (var value in column.Values)
        {
            if (double.IsNaN(value) || Unwritable(value, column, plan) is not { } shown)
                continue;
            throw new RefusedException(DataErrors.CannotBeWritten(file, plan, shown));
        }

        var unknown = plan.MissingCodes.Count > 0 ? Field(plan.MissingCodes[0]) : "";
        return row =>
            !double.IsNaN(column.Values[row]) ? spell(column.Values[row])
            : Array.BinarySearch(column.UnknownRows, row) >= 0 ? unknown
            : "";
    }

    /// <summary>The value as a message would show it, if a file cannot hold it.</summary>
    private static string? Unwritable(double value, Column column, ColumnPlan plan)
    {
        if (!plan.Type.IsLabelled)
        {
            var fits = plan.Type.Kind == TypeKind.Date ? Days.ToDate(value) is { Year: >= 1000 } : double.IsFinite(value);
            return fits ? null : value.ToString(CultureInfo.InvariantCulture);
        }

        if (plan.Type.Levels is not null)
            return null;
        var label = column.Labels![(int)value];
        var cell = Cell.OfText(label);
        var isChanged = cell.ToString() != label || label.Contains('\r') || FullWidth.Narrowed(cell.Text) is not null;
        return cell.IsEmpty || isChanged || MissingWords.Find(cell.Text, anyCase: false) >= 0 ? label : null;
    }

    private static string Field(string text)
    {
        text = FormulaGuard.Added(text);
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
