using StudyLang.Plan;
using static StudyLang.Data.Phrase;

namespace StudyLang.Data;

/// <summary>All that can be said about a file: SL30 the file as a whole, SL31 its header and rows, SL32 its cells.</summary>
internal static partial class DataErrors
{
    private const string FetchAgain = "Copy or export the file again.";
    private const string KeepLess = "Export only the rows and columns that the study needs.";

    public static Diagnostic NoSuchFile(string file, string? nearest) =>
        Error(
            "SL3001",
            new(file),
            "There is no such file.",
            nearest is null ? "Check the path. In a study, a path starts from the study file's folder." : $"Did you mean {Quoted(nearest)}?"
        );

    public static Diagnostic IsFolder(string file) => Error("SL3002", new(file), "This is a folder, not a file.", "Name a file within it.");

    public static Diagnostic Unreadable(string file, string reason) =>
        Error(
            "SL3003",
            new(file),
            $"The file cannot be read: {reason.TrimEnd('.')}.",
            "Check that you may read it, and that no other program has locked it."
        );

    public static Diagnostic EmptyFile(string file) =>
        Error("SL3004", new(file), "The file is empty.", "A table needs at least a header that names its columns. " + FetchAgain);

    public static Diagnostic NotText(string file, long row) =>
        Error(
            "SL3005",
            new(file, row),
            "The file holds zero bytes, so it is damaged or is no text table.",
            "Export the data again, as CSV."
        );

    public static Diagnostic Damaged(string file, string format) =>
        Error("SL3006", new(file), $"This {format} file is damaged or cut short.", FetchAgain);

    public static Diagnostic StudyTooLarge(string file) =>
        Error(
            "SL3007",
            new(file),
            $"The study is larger than {Number(Limits.StudyBytes)} bytes.",
            "Check that this is the study, and not its data."
        );

    public static Diagnostic StudyNotText(string file) =>
        Error("SL3008", new(file), "The study is not plain text.", "Save it from a text editor, in UTF-8.");

    public static Diagnostic ExpandsTooFar(string file) =>
        Error("SL3009", new(file), $"The file expands to more than {Limits.ExpandedBytes >> 30} GiB.", KeepLess);

    public static Diagnostic TooLargeToHold(string file) =>
        Error(
            "SL3010",
            new(file),
            $"More than {Limits.BytesInMemory >> 30} GiB of the file would have to be held in memory at once.",
            "Expand it into a file of its own, or export it as CSV."
        );

    public static Diagnostic TooManyRows(string file) =>
        Error(
            "SL3011",
            new(file),
            $"The table has more than {Number(Limits.TableRows)} rows, or {Number(Limits.TableCells)} declared cells.",
            KeepLess
        );

    public static Diagnostic TooMuchText(string file, ColumnPlan column) =>
        Error(
            "SL3012",
            new(file, null, column.Header),
            $"Column {Quoted(column.Header)} holds more than {Limits.BytesInMemory >> 30} GiB of different texts.",
            KeepLess
        );

    public static Diagnostic NotAWorkbook(string file, string sheet) =>
        Error(
            "SL3013",
            new(file),
            $"The study asks for the sheet {Quoted(sheet)}, but the file is no Excel workbook.",
            "Remove `sheet` from the data section, or name the workbook."
        );

    public static Diagnostic ForeignFormat(string file, string format, string remedy) =>
        Error("SL3014", new(file), $"This file is {format}, which cannot be read directly.", remedy);

    public static Diagnostic NoSuchSheet(string file, string sheet, IReadOnlyList<string> sheets) =>
        Error(
            "SL3015",
            new(file),
            $"The workbook has no sheet {Quoted(sheet)}.",
            Names.Nearest(sheet, sheets) is { } nearest ? $"Did you mean {Quoted(nearest)}?" : $"Its sheets are {List(sheets)}."
        );

    public static Diagnostic SeveralSheets(string file, IReadOnlyList<string> sheets) =>
        Error(
            "SL3016",
            new(file),
            $"The sheets {List(sheets)} each have the declared columns.",
            $"Name one after the file's path, as in `sheet {Quoted(sheets[0])}`."
        );

    public static Diagnostic CannotBeWritten(string file, ColumnPlan column, string value) =>
        Error(
            "SL3017",
            new(file, null, column.Header),
            $"The value {Quoted(value)} of `{column.Name}` would not be read back as it is.",
            "Give the column other values. If this is a level, list it in the column's `category(…)`."
        );

    public static Diagnostic NoSuchColumn(string file, long? row, ColumnPlan column, string? nearest, IEnumerable<string> header) =>
        Error(
            "SL3101",
            new(file, row, column.Header),
            $"The file has no column {Quoted(column.Header)}.",
            nearest is null
                ? $"Its columns are {List(header)}. Name the right one with `column: \"…\"`."
                : $"Did you mean {Quoted(nearest)}? Name it with `column: {Quoted(nearest)}`."
        );

    public static Diagnostic NoDeclaredColumn(string file, long? row, TablePlan plan, IEnumerable<string> header) =>
        Error(
            "SL3102",
            new(file, row),
            $"The file has none of the columns {List(plan.Columns.Select(column => column.Header))}. "
                + $"Its header reads {List(header)}.",
            "Check that this is the right file, that it has a header, and that commas, semicolons, tabs or bars part its cells."
        );

    public static Diagnostic DuplicateHeader(string file, long? row, ColumnPlan column, int first, int last) =>
        Error(
            "SL3103",
            new(file, row, column.Header),
            $"Columns {first} and {last} are both headed {Quoted(column.Header)}.",
            "Rename or remove one of them. Letter case does not tell headers apart."
        );

    public static Diagnostic RaggedRows(string file, int width, Tally rows) =>
        Error(
            "SL3104",
            new(file, rows.First.Row),
            $"The header has {Count(width, "cell")}, but {Examples(rows, row => $"row {row.Row} has {row.Value}")}"
                + (rows.Count > rows.Examples.Count ? " differ." : "."),
            "Give every row a cell for each column, put quotes around a value that holds the separator, "
                + "and remove notes and totals below the table."
        );

    public static Diagnostic CutShort(string file, long row, int cells, int width) =>
        Error(
            "SL3105",
            new(file, row),
            $"The file ends in the middle of row {row}, after {cells} of its {width} cells.",
            "It seems to have been cut short. " + FetchAgain + " If that row is a note, remove it."
        );

    public static Diagnostic UnclosedQuote(string file, long row) =>
        Error(
            "SL3106",
            new(file, row),
            $"A quote opens in row {row} and does not close.",
            "Close it or remove it. If this is the last row, the file may have been cut short."
        );

    public static Diagnostic StrayQuotes(string file, Tally rows) =>
        Error(
            "SL3107",
            new(file, rows.First.Row),
            $"A quote is out of place in {RowList(rows)}.",
            "A cell that opens with a quote must end with one. Write a quote within it twice, as in \"a \"\"mild\"\" case\"."
        );

    public static Diagnostic RowTooLong(string file, long row) =>
        Error(
            "SL3108",
            new(file, row),
            $"Row {row} is longer than {Number(Limits.LineLength)} bytes.",
            "Check that the file is a table, with a line for each row."
        );

    public static Diagnostic RepeatedHeader(string file, Tally rows) =>
        Error(
            "SL3109",
            new(file, rows.First.Row),
            $"The header comes again in {RowList(rows)}.",
            "If several files were joined, keep only the first header."
        );

    public static Diagnostic DataAboveHeader(string file, long header, Tally rows) =>
        Error(
            "SL3110",
            new(file, rows.First.Row),
            $"The header is in row {header}, but there seem to be data above it, in {RowList(rows)}.",
            "Move the header to the top, or remove what stands above it."
        );

    public static Diagnostic NoPlainValues(string file, ColumnPlan column) =>
        Error(
            "SL3111",
            new(file, null, column.Header),
            $"Column {Quoted(column.Header)} holds lists, records or times of day.",
            "Export it with one number, text or date in each row."
        );

    public static Diagnostic MergedCells(string file, Tally rows) =>
        Error(
            "SL3112",
            new(file, rows.First.Row),
            $"Cells of the declared columns are merged in {RowList(rows)}.",
            "Unmerge them, and give each its own value. Remove notes below the table."
        );

    public static Diagnostic NotCalculated(string file, Tally rows) =>
        Error(
            "SL3113",
            new(file, rows.First.Row),
            $"A formula has no stored result in {RowList(rows)}.",
            "Open the workbook in a spreadsheet program, and save it again."
        );

    public static Diagnostic EmptyRows(string file, Tally rows) =>
        Error(
            "SL3114",
            new(file, rows.First.Row),
            $"Every cell is empty in {RowList(rows)}, and every declared column may be empty.",
            "If these rows are people or records, write NA in one cell of each, or give them an id. If they are gaps, remove them, "
                + "or declare a column without ?."
        );

    private static Diagnostic Error(string code, DataPlace place, string message, string remedy) =>
        new(code, Severity.Error, place, message, remedy);
}
