using System.Globalization;
using StudyLang.Data;
using StudyLang.Engine.People;
using StudyLang.Plan;

namespace StudyLang.Engine;

/// <summary>Every reason for which the engine refuses data.</summary>
internal static class Refusals
{
    public static void ThrowAny(List<Diagnostic> errors)
    {
        if (errors.Count > 0)
            throw new RefusedException([.. errors]);
    }

    public static Diagnostic MissingValue(BadRows rows, string what, Expression value) =>
        Error(
            "SL4001",
            rows.Place(value),
            $"{what} is missing: `{value.ToText()}` has no value {rows}",
            $"Fill it in, or leave such rows out by a condition such as `{value.ToText()} is not missing`, in an `include` or, for another table, its `when`."
        );

    public static Diagnostic WindowWithoutEnd(BadRows rows, ExposurePlan exposure, ExposureWindow window) =>
        Error(
            "SL4002",
            rows.Place(window.Span.End!),
            $"window {window.Level} of {exposure.Name} has a start and no end: `{window.Span.End!.ToText()}` has no value {rows}",
            "Fill it in, or say where the window ends without it: first_of(its end, another time)."
        );

    public static Diagnostic OverlappingPeriods(BadPairs pairs, TimeSpanPlan followUp) =>
        Error(
            "SL4003",
            pairs.Place,
            $"one person's periods of follow-up overlap: {pairs}",
            "Rows that share an id must be periods that do not overlap. Remove duplicates; or, for a row an event, write `events: all`."
                + (
                    followUp is { IncludesStart: true, IncludesEnd: true }
                        ? " Where a period starts as the last one ends, write `after` for `from`."
                        : ""
                )
        );

    public static Diagnostic TwoOrigins(BadPairs pairs, Expression origin) =>
        Error(
            "SL4004",
            pairs.Place,
            $"one person's rows differ in the origin `{origin.ToText()}`: {pairs}",
            "A person has one time scale. Give `origin` a value that is the same in all their rows, such as birth or first entry."
        );

    public static Diagnostic RepeatsDiffer(BadPairs pairs, ColumnPlan column) =>
        Error(
            "SL4005",
            pairs.Place with
            {
                Column = column.Header,
            },
            $"rows that repeat one period for each event differ in `{column.Name}`: {pairs}",
            "Only the columns of an outcome may differ between them. Correct the value, or split the period where it changes."
        );

    public static Diagnostic TooManyPieces(long count) =>
        Error(
            "SL4006",
            null,
            Invariant($"follow-up would be split into {count:N0} pieces or more; the limit is {Limits.ModelRows:N0}"),
            "Use bands(t, […]) for a term that is smooth in time, or fewer bands, or a design that samples: nested_case_control."
        );

    public static Diagnostic SampleTooLarge(DesignPlan design, double rows) =>
        Error(
            "SL4007",
            null,
            Invariant($"design {design.Name} could draw {rows:N0} rows; the limit is {Limits.ModelRows:N0}"),
            "Draw fewer for each case: past about 100 they add next to no precision."
        );

    public static Diagnostic ModelTooLarge(EstimatorPlan estimator, long coefficients, int rows) =>
        Error(
            "SL4008",
            estimator.Place.Value,
            Invariant($"{estimator.Label} would fit {coefficients:N0} coefficients or more to {rows:N0} rows; ")
                + Invariant($"the limits are {Limits.Coefficients:N0} coefficients and {Limits.ModelCells:N0} cells"),
            "A category with many levels belongs in `strata:`, or in the design's `set:` or `match:`."
        );

    public static Diagnostic ExactLikelihoodTooLarge(EstimatorPlan estimator) =>
        Error(
            "SL4009",
            estimator.Place.Value,
            $"the sets of {estimator.Label} hold too many cases for the exact conditional likelihood",
            "With sets this large, logistic(…, intercepts: per_set) gives nearly the same estimate."
        );

    public static Diagnostic FollowUpEndsAtEvents(DesignPlan design, Table table) =>
        Error(
            "SL4010",
            new DataPlace(table.Source.File),
            $"every case's follow-up ends at its event, which alone would make an effect appear in the self-controlled design {design.Name}",
            "Let `follow_up` run to the end of observation, whether or not the event occurred. If the event ends it, use a cohort or nested design."
        );

    public static Diagnostic CohortSizeNeeded(EstimatorPlan estimator) =>
        Error(
            "SL4011",
            estimator.Place.Value,
            $"{estimator.Label} needs the size of the whole cohort, and the data hold only the cases and the subcohort",
            $"Add `cohort_size:` to design {estimator.Design.Name}."
        );

    public static Diagnostic CohortSizeTooSmall(DesignPlan design, int size, Table table, int people) =>
        Error(
            "SL4012",
            new DataPlace(table.Source.File),
            Invariant($"design {design.Name} has `cohort_size: {size}`, but {people:N0} people are under study"),
            "Give the size of the whole cohort from which the subcohort was drawn, or leave it out where the data hold everyone."
        );

    public static Diagnostic NoShare(BadRows rows, Factor prevalence, double value) =>
        Error(
            "SL4013",
            rows.Table.PlaceOf(rows.Rows.Min(), ColumnsUsed.Of(rows.Table.Plan, [prevalence.Value]).FirstOrDefault()),
            Invariant($"the prevalence `{prevalence.Name}` lies outside 0 to 1 {rows}, as in {value}"),
            "A prevalence is a share. Divide a percentage by 100."
        );

    public static Diagnostic IdsWrittenDifferently(DataPlace place, TablePlan people, int count, string here, string there) =>
        Error(
            "SL4014",
            place,
            Invariant(
                $"ids differ from those of {people.Name} only in leading zeros or letter case: \"{here}\" here is \"{there}\" there ({count:N0} in all)"
            ),
            "Export both files again with the id as text. If the ids are numbers, declare the column as `number` in both tables."
        );

    public static Diagnostic JoinMatchesNoOne(DataPlace place, TablePlan people, int matched, int ids, string here, string there) =>
        Error(
            "SL4015",
            place,
            Invariant(
                $"only {matched:N0} of the {ids:N0} ids here match one of {people.Name}: they look like \"{here}\" here, and like \"{there}\" there"
            ),
            "Check that both files are of the same people, and that this column holds the same id."
        );

    public static Diagnostic JoinTooLarge(TablePlan table, long pairs) =>
        Error(
            "SL4016",
            table.Place.Value,
            Invariant($"joining {table.Name} to each row of its person would give {pairs:N0} rows; the limit is {Limits.ModelRows:N0}"),
            "Leave the records that the study does not use out of the file, or give each person fewer rows."
        );

    public static Diagnostic SeveralRowsForTests(BadPairs pairs) =>
        Error(
            "SL4017",
            pairs.Place,
            $"a person whose tests are in another table has several rows: {pairs}",
            "Keep one row a person, or declare `follow_up`, so that each test belongs to one period."
        );

    public static Diagnostic MembershipChanges(BadRows rows, Expression flag) =>
        Error(
            "SL4018",
            rows.Place(flag),
            $"`{flag.ToText()}` differs from the same person's earlier period {rows}",
            "A person is in the subcohort or is not. Give all their rows one value."
        );

    private static Diagnostic Error(string code, Place? place, string message, string remedy) =>
        new(code, Severity.Error, place, message, remedy);

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static string FirstFew(IEnumerable<string> examples, int count, string separator) =>
        string.Join(separator, examples.Take(3)) + (count > 3 ? Invariant($"{separator}and {count - 3:N0} more") : "");

    /// <summary>Rows with one fault.</summary>
    internal sealed record BadRows(Table Table, int[] Rows)
    {
        /// <summary>The first such row, at the first cell that is missing among those that the value is made from.</summary>
        public DataPlace Place(Expression value)
        {
            var row = Rows.Min();
            var cells = ColumnsUsed.Of(Table.Plan, [value]);
            return Table.PlaceOf(row, cells.FirstOrDefault(column => double.IsNaN(Table[column].Values[row])));
        }

        public override string ToString() =>
            $"in {(Rows.Length == 1 ? "row" : "rows")} {FirstFew(Rows.Order().Select(row => Invariant($"{Table.Source.RowNumber(row)}")), Rows.Length, ", ")}";
    }

    /// <summary>Pairs of one person's rows that contradict each other.</summary>
    internal sealed record BadPairs(Table Table, ColumnPlan Id, List<(int First, int Second)> Pairs)
    {
        public DataPlace Place => Table.PlaceOf(Math.Max(Pairs[0].First, Pairs[0].Second), Id);

        public override string ToString() => FirstFew(Pairs.Select(Describe), Pairs.Count, "; ");

        private string Describe((int First, int Second) pair)
        {
            var (ids, number) = (Table[Id], Table.Source.RowNumber);
            var id = ids.Labels?[(int)ids.Values[pair.First]] ?? ExpressionText.ValueText(ids.Values[pair.First], Id.Type);
            return Invariant(
                $"\"{id}\" in rows {number(Math.Min(pair.First, pair.Second))} and {number(Math.Max(pair.First, pair.Second))}"
            );
        }
    }
}
