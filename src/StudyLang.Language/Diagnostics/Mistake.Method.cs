namespace StudyLang.Language;

// SL29xx: warnings about method. None stops a study from running.
internal static partial class Mistake
{
    private const string StillInteracts = "Its interaction with the exposure can still be estimated.";

    public static Diagnostic AdjustsForMatched(TextPlace? place, string name) =>
        Warning(
            "SL2901",
            place,
            $"The matching makes {Code(name)} the same within each set, so a conditional fit cannot estimate its effect.",
            $"Remove it from the model: the matching has controlled for it. {StillInteracts}"
        );

    public static Diagnostic AdjustsForFixed(TextPlace? place, string name) =>
        Warning(
            "SL2901",
            place,
            $"Each case is compared with itself, and {Code(name)} does not change with time, so its effect cannot be estimated.",
            $"Remove it, unless it differs between one person's rows: the design has controlled for it. {StillInteracts}"
        );

    public static Diagnostic BreaksMatches(TextPlace? place, IEnumerable<string> lacking, bool canAdjust) =>
        Warning(
            "SL2902",
            place,
            $"This fit breaks the matches, and does not adjust for {string.Join(" or for ", lacking)}, which biases the estimate.",
            canAdjust
                ? "Use `conditional_logistic`, or put all that was matched on in `adjust:`, with time as `quantiles(t, 5)`."
                : "Use `conditional_logistic`."
        );

    public static Diagnostic SetIndicators(TextPlace? place, string what) =>
        Warning(
            "SL2903",
            place,
            $"{what} fits a coefficient for each set, which biases the estimate where sets are small, even with Firth's penalty.",
            "Use `conditional_logistic`, which needs no such coefficients."
        );

    public static Diagnostic NoAgeTerm(TextPlace? place, string argument) =>
        Warning(
            "SL2904",
            place,
            "This self-controlled fit has no term for age or time, so any change of the rate with age is put down to the exposure.",
            $"Add `{argument}: [bands(t, [...])]`, with bands within which the rate is about constant."
        );

    public static Diagnostic NoCalendarTime(TextPlace? place, string argument) =>
        Warning(
            "SL2905",
            place,
            "This test-negative fit has no term for calendar time, though both vaccination and the share of positive tests change with it.",
            $"Add `bands(...)` of the test's date to `{argument}:`. A column that holds it already is known by a name such as "
                + "`week` or `period`."
        );

    public static Diagnostic HiddenWindow(TextPlace place, string level) =>
        Warning(
            "SL2906",
            place,
            $"No moment can fall in this window {Code(level)}: what is declared after it covers it wholly, and the last window wins.",
            "Declare it after the wider window, or correct their ends."
        );

    public static Diagnostic CountsLaterRecords(TextPlace? place, string name, string table) =>
        Warning(
            "SL2907",
            place,
            $"{Code(name)} counts records of {Code(table)} from after the outcome, which the outcome may have caused or prevented.",
            "End its `during:` at the start of follow-up, as in `during: from entry - 1 year before entry`, or at the moment itself."
        );

    public static Diagnostic TakenAtEvent(TextPlace? place, string name) =>
        Warning(
            "SL2907",
            place,
            $"{Code(name)} is worked out from the time of the outcome, and is used for all the follow-up before it.",
            "Take it at the start of follow-up, or let it change with `t`."
        );

    public static Diagnostic Unused(Mention declaration, string remedy) =>
        Warning(
            "SL2908",
            declaration.Place,
            $"The {declaration.Symbol.Kind.ToString().ToLowerInvariant()} {Code(declaration.Symbol.Name)} is never used.",
            $"{remedy}, or remove it."
        );

    private static Diagnostic Warning(string code, Place? place, string message, string remedy) =>
        new(code, Severity.Warning, place, message, remedy);
}
