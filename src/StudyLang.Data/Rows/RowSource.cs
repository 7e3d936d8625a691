using System.Text;
using StudyLang.Plan;

namespace StudyLang.Data.Rows;

/// <summary>The rows below a table's header, in any format, one at a time.</summary>
internal abstract class RowSource : IDisposable
{
    private byte[] encoded = [];

    /// <summary>The names of the columns, as the file spells them.</summary>
    public IReadOnlyList<string> Header { get; protected set; } = [];

    /// <summary>Null where the format keeps its names apart from its rows.</summary>
    public long? HeaderRow { get; protected set; }

    /// <summary>The number that an editor or a spreadsheet shows for the current row.</summary>
    public long Number { get; set; }

    /// <summary>How many rows to make room for. A guess, on which no result depends.</summary>
    public long ExpectedRows { get; protected set; }

    /// <summary>Whether the format itself suggests that a point is a decimal point, as commas between cells do.</summary>
    public bool SuggestsDecimalPoint { get; protected set; }

    /// <summary>The sheet that is read, where the file is a workbook.</summary>
    public string? Sheet { get; protected set; }

    /// <summary>Whether the file is a workbook in the date system of early Macs.</summary>
    public bool CountsFrom1904 { get; protected set; }

    public abstract Cell this[int column] { get; }

    /// <summary>False for a column of lists, records or times of day.</summary>
    public virtual bool HoldsValues(int column) => true;

    /// <summary>Moves to the next row that holds data. At the end, it logs what was wrong with the others.</summary>
    public abstract bool Next();

    /// <summary>Moves past any ordinary rows that come next, and gives them in place of <see cref="Next"/>.</summary>
    public virtual PlainRows? NextRun() => null;

    public abstract void Dispose();

    /// <summary>Whether a row of empty cells could be a person to whom nothing happened, and so cannot be left out as a gap.</summary>
    protected static bool MayAllBeEmpty(Items<ColumnPlan> columns) => columns.Count > 0 && columns.All(column => column.Optional);

    protected Cell OfText(ReadOnlySpan<char> text)
    {
        if (encoded.Length < 3 * text.Length)
            encoded = new byte[6 * text.Length];
        return Cell.OfText(encoded.AsSpan(0, Encoding.UTF8.GetBytes(text, encoded)));
    }
}
