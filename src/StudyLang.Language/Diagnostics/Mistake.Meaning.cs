namespace StudyLang.Language;

// SL22xx: types and units. SL23xx: time. SL24xx: designs and estimators.
internal static partial class Mistake
{
    /// <param name="wanted">With its article: "a date".</param>
    public static Diagnostic WrongType(ExpressionSyntax value, StudyType found, string wanted, string? remedy = null) =>
        Error(
            "SL2201",
            value.Place,
            $"{Code(value)} is {found.Described()}, and {wanted} is needed here.",
            remedy ?? $"Write {wanted}, or check the column's declared type."
        );

    public static Diagnostic NeedsUnit(ExpressionSyntax number)
    {
        var meant = number is LiteralSyntax { Value.Value: var count }
            ? $"{number.ToText()} {(count == 1 ? "day" : "days")}"
            : $"{number.ToOperandText()} * 1 day";
        return Error(
            "SL2202",
            number.Place,
            $"{Code(number)} has no unit, and is used as a time.",
            $"Say what it counts, as in {Code(meant)}.",
            meant
        );
    }

    public static Diagnostic CannotCombine(TextPlace place, string sign, StudyType left, StudyType right) =>
        Error(
            "SL2203",
            place,
            $"`{sign}` cannot join {left.Described()} and {right.Described()}.",
            left.IsLabelled || right.IsLabelled ? "A level or a text stands in \"quotes\", and is compared with `==`, `!=` or `in`."
                : left.Kind == TypeKind.Date || right.Kind == TypeKind.Date
                    ? "A date less a date is a duration, and a date plus a duration is a date."
                : "Divide a duration by a unit, as in `x / 1 year`, to make it a number."
        );

    public static Diagnostic NotConstant(ExpressionSyntax value) =>
        Error(
            "SL2204",
            value.Place,
            $"{Code(value)} is not one fixed value, which is needed here.",
            "Write the value out, or use a constant from `variables` or `vary`."
        );

    public static Diagnostic OutOfRange(ExpressionSyntax value, string wanted) =>
        Error("SL2205", value.Place, $"{Code(value)} is not {wanted}.", $"Write {wanted}.");

    public static Diagnostic ComparedWithMissing(TextPlace place) =>
        Error("SL2206", place, "A comparison with `missing` is never true or false.", "Write `x is missing` or `x is not missing`.");

    public static Diagnostic CalendarStep(ExpressionSyntax step) =>
        Error(
            "SL2207",
            step.Place,
            $"Months and years move a date by steps of the calendar, so {Code(step)} must be a whole constant.",
            "Write whole months, or a duration in days or weeks."
        );

    public static Diagnostic TimeAsTerm(ExpressionSyntax value, StudyType type) =>
        Error(
            "SL2208",
            value.Place,
            $"{Code(value)} is {type.Described()}, so its coefficient would have no stated unit.",
            $"Write {Code((type.Kind == TypeKind.Date ? $"({value.ToText()} - 2020-01-01)" : value.ToOperandText()) + " / 1 year")}, or use "
                + "`bands` or `spline`."
        );

    public static Diagnostic NotAValue(ExpressionSyntax value, string what) =>
        Error(
            "SL2209",
            value.Place,
            $"{Code(value)} is {what}, and one value is needed here.",
            "Write a column, a variable or an expression."
        );

    public static Diagnostic NoTimeScale(TextPlace place, string what) =>
        Error(
            "SL2301",
            place,
            $"{what} needs a time scale, and no outcome says when it occurs.",
            "Add `at:` with the time of the event to the outcome."
        );

    public static Diagnostic ChangesWithTime(ExpressionSyntax value, string what) =>
        Error(
            "SL2302",
            value.Place,
            $"{Code(value)} changes with time, through `t` or an exposure, and {what} cannot.",
            "Use a value at one time, such as at entry."
        );

    public static Diagnostic NotASpan(ExpressionSyntax value, bool needsEnd) =>
        Error(
            "SL2303",
            value.Place,
            needsEnd ? "A span with a start and an end is needed here." : "A span is needed here.",
            "Start it with `from` (included) or `after`, and end it with `through` (included) or `before`."
        );

    public static Diagnostic OtherKindOfTime(ExpressionSyntax value, StudyType found, StudyType study) =>
        Error(
            "SL2304",
            value.Place,
            $"{Code(value)} is {found.Described()}, and the times that it is set against are each {study.Described()}.",
            "Use one kind of time throughout. A date less a date is a number of days, and a date plus a duration is a date."
        );

    public static Diagnostic EmptySpan(TextPlace place) =>
        Error("SL2305", place, "This span ends before it starts, for everyone.", "Check the order of its two ends.");

    public static Diagnostic SmoothInTime(TextPlace place, string name, string what, string remedy) =>
        Error("SL2306", place, $"{Code(name)} changes at every moment, and {what}.", remedy);

    public static Diagnostic WrongDesign(NameSyntax estimator, Signature signature, string design, string kind) =>
        Error(
            "SL2401",
            estimator.Place,
            $"`{signature.Name}` does not fit {Code(design)}, which is a `{kind}` design: it needs {OneOf(signature.Designs)}.",
            $"On this design, use "
                + $"{OneOf(Catalogue.Of(SignatureKind.Estimator).Where(other => other.Designs.Contains(kind)).Select(other => other.Name))}."
        );

    public static Diagnostic WrongExposure(TextPlace place, string estimator, string needs, string remedy) =>
        Error("SL2402", place, $"`{estimator}` needs {needs}.", remedy);

    public static Diagnostic WhichOne(TextPlace place, string what, IEnumerable<string> names, string how) =>
        Error("SL2403", place, $"The study has several {what}, and this does not say which is meant.", $"Add `{how}` with {OneOf(names)}.");

    public static Diagnostic ConstantTerm(ExpressionSyntax value) =>
        Error(
            "SL2404",
            value.Place,
            $"{Code(value)} is the same for everyone, so it cannot be compared.",
            "Write a column or a variable, without quotes."
        );
}
