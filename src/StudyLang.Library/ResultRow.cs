using System.Globalization;

namespace StudyLang;

/// <summary>One row of <c>estimates.csv</c> or <c>performance.csv</c>.</summary>
public sealed class ResultRow
{
    private readonly List<string> columns;
    private readonly List<string> cells;

    internal ResultRow(List<string> columns, List<string> cells) => (this.columns, this.cells) = (columns, cells);

    /// <summary>A cell as the file has it, without any quotes.</summary>
    /// <exception cref="ArgumentException">There is no such column.</exception>
    public string Text(string column) =>
        columns.IndexOf(column) is >= 0 and var place
            ? cells[place]
            : throw new ArgumentException($"There is no column {column}. The columns are: {string.Join(", ", columns)}.", nameof(column));

    /// <summary>A cell's number, at full precision. An empty cell is NaN.</summary>
    /// <exception cref="ArgumentException">There is no such column.</exception>
    /// <exception cref="FormatException">The cell holds something else.</exception>
    public double Number(string column) =>
        Text(column) switch
        {
            "" => double.NaN,
            "Inf" => double.PositiveInfinity,
            "-Inf" => double.NegativeInfinity,
            var text => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture),
        };
}
