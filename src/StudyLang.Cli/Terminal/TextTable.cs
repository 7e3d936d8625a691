namespace StudyLang.Cli.Terminal;

internal sealed record TableColumn(string Heading, bool RightAligned = false);

/// <summary>Columns that line up. A column with nothing in it is left out.</summary>
internal sealed class TextTable(params TableColumn[] columns)
{
    private const int Gap = 2;

    private readonly List<Text[]> rows = [];

    public void Add(params Text[] cells) => rows.Add(cells);

    public void Print(Screen screen)
    {
        var widths = columns
            .Select(
                (column, index) => rows.Max(row => row[index].Width) is > 0 and var widest ? Math.Max(widest, column.Heading.Length) : 0
            )
            .ToArray();
        Print(screen, [.. columns.Select(column => new Text(column.Heading, Style.Faint))], widths);
        foreach (var row in rows)
            Print(screen, row, widths);
    }

    private void Print(Screen screen, Text[] cells, int[] widths)
    {
        var pieces = new List<Text>();
        var owed = 0;
        for (var index = 0; index < cells.Length; index++)
        {
            if (widths[index] == 0)
                continue;
            var spare = widths[index] - cells[index].Width;
            owed += Gap + (columns[index].RightAligned ? spare : 0);

            // Spaces are written only before a cell that has text, so no line ends in them.
            if (cells[index].Content.Length > 0)
            {
                pieces.AddRange(new string(' ', owed), cells[index]);
                owed = 0;
            }

            if (!columns[index].RightAligned)
                owed += spare;
        }

        screen.Line([.. pieces]);
    }
}
