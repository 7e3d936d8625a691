using StudyLang.Plan;
using static StudyLang.Data.Phrase;

namespace StudyLang.Data;

// Faults in the cells of one column.
internal static partial class DataErrors
{
    public static Diagnostic MissingValues(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3201",
            file,
            column,
            cells,
            "no value",
            $"Fill them in or, if a value may be missing, put ? after the type of `{column.Name}`."
        );

    public static Diagnostic NotNumbers(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3202",
            file,
            column,
            cells,
            "something other than a number",
            $"Write numbers without units or other signs. {IfUnknown(cells)}"
        );

    public static Diagnostic AmbiguousNumbers(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3203",
            file,
            column,
            cells,
            "what could be a fraction or thousands",
            $"Nothing in the file settles which. Give `{column.Name}` its decimal mark, with `decimal: \",\"` or `decimal: \".\"`."
        );

    public static Diagnostic MixedDecimalMarks(string file, ColumnPlan column, Tally cells, char mark, Tally.Example? witness) =>
        InCells(
            "SL3204",
            file,
            column,
            cells,
            $"a number that does not fit a decimal {(mark == ',' ? "comma" : "point")}",
            witness is null
                ? $"Correct them, or change `decimal:` for `{column.Name}`."
                : $"Use one decimal mark in the whole column: row {witness.Row} has {Quoted(witness.Value)}."
        );

    public static Diagnostic NotWholeDays(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3205",
            file,
            column,
            cells,
            "a fraction of a day",
            $"A `day` is a whole number. For continuous time, declare `{column.Name}: duration(days)`."
        );

    public static Diagnostic ImpossibleTimes(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3206",
            file,
            column,
            cells,
            "a time of more than ten million days",
            $"Check the type and the unit of `{column.Name}`. {IfUnknown(cells)}"
        );

    public static Diagnostic NotFlags(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3207",
            file,
            column,
            cells,
            "something other than a flag",
            $"A flag is 1/0, true/false, yes/no or y/n; for other codes, declare a category. {IfUnknown(cells)}"
        );

    public static Diagnostic UndeclaredLevels(string file, ColumnPlan column, Tally cells, IEnumerable<string> found) =>
        InCells(
            "SL3208",
            file,
            column,
            cells,
            "an undeclared level",
            (Names.Nearest(cells.First.Value, column.Type.Levels!) is { } nearest ? $"Did you mean {Quoted(nearest)}? " : "")
                + $"The levels of `{column.Name}` are {List(column.Type.Levels!)}. "
                + $"Correct the cells, or add {List(found)} to the levels or to `missing: […]`."
        );

    public static Diagnostic CodesAmongLabels(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3209",
            file,
            column,
            cells,
            "a value that is declared by its code, while others are declared by their labels",
            $"Declare all the levels of `{column.Name}` by their value labels."
        );

    public static Diagnostic RoundedIds(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3210",
            file,
            column,
            cells,
            "a long number that may have lost digits",
            "Different ids may have become the same. Export the column again from its source, as text."
        );

    public static Diagnostic NotDates(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3211",
            file,
            column,
            cells,
            "something other than a date" + (column.DateFormat is { } format ? $" of the format {Quoted(format)}" : ""),
            $"Write a day of the calendar, such as 2021-03-31. {IfUnknown(cells)}"
        );

    public static Diagnostic AmbiguousDates(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3212",
            file,
            column,
            cells,
            "a date that could have its day or its month first",
            $"No date in the column settles which. Declare `{column.Name}: date(format: \"dd/MM/yyyy\")` or `date(format: \"MM/dd/yyyy\")`."
        );

    public static Diagnostic MixedDateOrders(string file, ColumnPlan column, Tally dayFirst, Tally monthFirst) =>
        Error(
            "SL3213",
            new(file, (dayFirst.Count < monthFirst.Count ? dayFirst : monthFirst).First.Row, column.Header),
            $"Column {Quoted(column.Header)} has dates with the day first ({CellList(dayFirst)}) "
                + $"and with the month first ({CellList(monthFirst)}).",
            "Write all its dates in one order, best as 2021-03-31. Check those that could be read either way against their source."
        );

    public static Diagnostic NumbersAsDates(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3214",
            file,
            column,
            cells,
            "a number in place of a date",
            $"Say what it means: `{column.Name}: date(format: \"excel\")`, `format: \"days since 1960-01-01\"` (SAS and Stata) "
                + $"or `format: \"ddMMyyyy\"`. For days on the study's own scale, such as age, declare a `day`. {IfUnknown(cells)}"
        );

    public static Diagnostic TwoDigitYears(string file, ColumnPlan column, Tally cells) =>
        InCells(
            "SL3215",
            file,
            column,
            cells,
            "a year without its century",
            $"Give the order and the earliest year that there can be, as in `{column.Name}: date(format: \"dd/MM/yy from 1930\")`."
        );

    public static Diagnostic UnknownDateFormat(string file, ColumnPlan column) =>
        Error(
            "SL3216",
            new(file, null, column.Header),
            $"The format {Quoted(column.DateFormat!)} of `{column.Name}` does not describe a date.",
            "Give the order of day, month and year, as in \"dd/MM/yyyy\" or \"dd/MM/yy from 1930\"; "
                + "or \"excel\"; or \"days since 1960-01-01\"."
        );

    public static Diagnostic SpreadsheetErrors(string file, ColumnPlan column, Tally cells) =>
        InCells("SL3217", file, column, cells, "a spreadsheet's error", $"Mend the formula. {IfUnknown(cells)}");

    /// <summary>For a fault that is in the last row alone.</summary>
    public static Diagnostic MaybeTotal(Diagnostic fault) =>
        fault with
        {
            Remedy = $"This is the last row: if it is a total or a note, remove it. {fault.Remedy}",
        };

    private static string IfUnknown(Tally cells) => $"If this means unknown, declare it with `missing: [{Quoted(cells.First.Value)}]`.";

    private static Diagnostic InCells(string code, string file, ColumnPlan column, Tally cells, string what, string remedy) =>
        Error(
            code,
            new(file, cells.First.Row, column.Header),
            $"Column {Quoted(column.Header)} has {what} in {Count(cells.Count, "cell")}: {CellList(cells)}.",
            remedy
        );
}
