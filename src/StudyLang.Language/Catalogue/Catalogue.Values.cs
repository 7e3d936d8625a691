using static StudyLang.Language.SignatureKind;

namespace StudyLang.Language;

internal static partial class Catalogue
{
    private static Signature[] ColumnTypes()
    {
        Parameter[] any =
        [
            new("column", "a text", "The header in the file, where it differs from the name."),
            new("missing", "a list of texts", "Cells that mean unknown, such as \"-9\"."),
        ];
        Parameter mark = new("decimal", "\",\" or \".\"", "The decimal mark, where the cells leave it open.");
        return
        [
            new(ColumnType, "text", "Kept as written, leading zeros too.", [.. any]),
            new(ColumnType, "number", "A number with no unit.", [.. any, mark]),
            new(ColumnType, "flag", "1/0, true/false, yes/no or y/n. It counts as 1 or 0 in arithmetic.", [.. any]),
            new(
                ColumnType,
                "category",
                "One of some levels, of which the first is the reference. With none given, the data supply them, in natural order.",
                [new("levels", "texts", "The levels.") { Positional = true, Repeats = true }, .. any]
            ),
            new(
                ColumnType,
                "date",
                "A day of the calendar.",
                [.. any, new("format", "a text", "How the file writes it, such as \"dd/MM/yyyy\".")]
            ),
            new(ColumnType, "day", "A whole number of days, such as age in days.", [.. any, mark]),
            new(
                ColumnType,
                "duration",
                "Continuous time.",
                [
                    Option("unit", ["days", "weeks", "months", "years"], "What the cells count.") with
                    {
                        Required = true,
                        Positional = true,
                    },
                    .. any,
                    mark,
                ]
            ),
        ];
    }

    private static Signature[] Functions()
    {
        var values = First("values", "values of one type", "The values.") with { Repeats = true };
        var (number, date) = (First("x", "a number", "The number."), First("date", "a date", "The date."));
        var table = First("table", Takes.Table, "Another table, joined by the population's id.");
        Parameter when = new("when", "a condition", "Picks the person's records."),
            at = new("at", "a time", "Each record's time.");
        Parameter during = new("during", Takes.Span, "Only records within it count. It may move with `t`.");
        Parameter amount = new("amount", "a number", "Each period's amount; 1 unless given.");
        var period = Needed("during", Takes.Span, "Each record's period.");
        return
        [
            new(Function, "min", "The least of those that are not missing.", [values]),
            new(Function, "max", "The greatest of those that are not missing.", [values]),
            new(Function, "first_of", "The first that is not missing.", [values]),
            new(Function, "abs", "The size, without the sign.", [First("x", "a number or a duration", "The value.")]),
            new(Function, "sqrt", "The square root.", [number]),
            new(Function, "log", "The natural logarithm.", [number]),
            new(Function, "exp", "The exponential.", [number]),
            new(Function, "floor", "The greatest whole number that is no larger.", [number]),
            new(Function, "year", "A date's year.", [date]),
            new(Function, "month", "A date's month, from 1 to 12.", [date]),
            new(Function, "category", "The values that occur, as levels in natural order.", [First("x", "any value", "The value.")]),
            new(
                Function,
                "starts_with",
                "Whether a text starts with one of some prefixes.",
                [First("text", "a text or a category", "The text."), First("prefixes", "a list of texts", "The prefixes.")]
            ),
            new(
                Function,
                "bands",
                "The band that a value lies in. A cut starts the next band, except on continuous time, where it ends the last.",
                [First("x", "a number or a time", "The value."), First("cuts", "a list of constants", "The cuts, rising.")]
            ),
            new(Function, "any", "Whether the person has such a record.", [table, when, at, during]),
            new(Function, "count", "How many such records the person has.", [table, when, at, during]),
            new(
                Function,
                "earliest",
                "The time of the person's first such record, or missing.",
                [table, when, at with { Required = true }, during]
            ),
            new(
                Function,
                "latest",
                "The time of the person's last such record, or missing.",
                [table, when, at with { Required = true }, during]
            ),
            new(Function, "current", "The sum of the amounts of the person's periods that hold `t`.", [table, when, amount, period]),
            new(
                Function,
                "cumulative",
                "The current amount, added up over all time through `t`.",
                [table, when, amount, period, Needed("per", "a duration", "The time in which a period adds its amount once.")]
            ),
            new(
                Function,
                "code_list",
                "The codes in a CSV file, as a list. They are part of the plan.",
                [
                    First("path", "a text", "Relative to the study file."),
                    new("column", "a text", "The header of the codes; \"code\" unless given."),
                ]
            ),
        ];
    }

    private static Signature[] Terms()
    {
        var x = First("x", "a number or a time", "The value.");
        return
        [
            new(
                SignatureKind.Term,
                "spline",
                "A cubic B-spline, as R's `bs`. It takes `df:` or `knots:`.",
                [
                    x,
                    new("df", "a whole number", "How many coefficients, from 3. Knots fall at quantiles."),
                    new("knots", "a list of constants", "The inner knots, rising."),
                ]
            ),
            new(
                SignatureKind.Term,
                "polynomial",
                "Powers of a value about the middle of its range; of a time, in years.",
                [x, First("degree", "a whole number", "The highest power.")]
            ),
            new(
                SignatureKind.Term,
                "quantiles",
                "Groups of about equal size, by R's type 7. A value on a cut goes below.",
                [x, First("n", "a whole number", "How many groups.")]
            ),
            new(
                SignatureKind.Term,
                "trend_within",
                "Groups, and a slope within each.",
                [First("groups", "quantiles(x, n)", "The groups.")]
            ),
            new(
                SignatureKind.Term,
                "interaction",
                "The product of two terms, with their main effects.",
                [First("a", "a term", "One term."), First("b", "a term", "The other.")]
            ),
            new(
                SignatureKind.Caliper,
                "caliper",
                "A control's value lies no further than a width from its case's.",
                [x, First("width", "a constant", "The greatest distance, which is itself allowed.")]
            ),
        ];
    }
}
