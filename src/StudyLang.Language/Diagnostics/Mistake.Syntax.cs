namespace StudyLang.Language;

// SL10xx: the file as a whole. SL11xx: characters and literals. SL12xx: brackets and lines. SL13xx: expressions.
internal static partial class Mistake
{
    private static readonly TextPlace FileStart = new(0, 0);
    private static readonly string LanguageLine = $"language {Compilation.LanguageVersion}";

    public static Diagnostic NotAStudy() =>
        Error(
            "SL1001",
            FileStart,
            "This file holds no study.",
            $"A study starts with the line `{LanguageLine}`, and goes on with its sections."
        );

    public static Diagnostic LanguageLineFirst(TextPlace place) =>
        Error("SL1002", place, "A study names its language once, before anything else.", $"Make `{LanguageLine}` the first line.");

    public static Diagnostic OtherLanguage(TextPlace place, string version) =>
        Error(
            "SL1003",
            place,
            $"This study is written in {Code($"language {version}")}, and this release reads only `{LanguageLine}`.",
            "Install a later release of StudyLang, or correct the number."
        );

    public static Diagnostic FileTooLarge() =>
        Error(
            "SL1004",
            FileStart,
            $"This file is larger than {Limits.StudyBytes >> 20} MiB, the most that a study may be.",
            "Check that it is the study, and not its data."
        );

    public static Diagnostic TooManyMistakes(Place? place) =>
        Error("SL1005", place, $"Checking stopped after {DiagnosticLog.MostErrors} errors.", "Mend these, and check again.");

    public static Diagnostic NestedTooDeeply(TextPlace place) =>
        Error(
            "SL1006",
            place,
            $"Brackets and conditions go more than {Limits.Nesting} deep here.",
            "Give the inner parts names in `variables`."
        );

    public static Diagnostic TooManyOperators(TextPlace place) =>
        Error(
            "SL1007",
            place,
            $"This expression has more than {Limits.Operators} operators.",
            "Give its parts names in `variables`, or test many values at once with `in [...]`."
        );

    public static Diagnostic UnknownCharacter(TextPlace place, string character) =>
        Error(
            "SL1101",
            place,
            $"{(character[0] is > ' ' and <= '~' ? Code(character) : CodePoint(character))} has no meaning here.",
            "Remove it. Names have letters, digits and `_`; text stands in \"double quotes\"; a comment starts with `#`."
        );

    public static Diagnostic ForeignSign(TextPlace place, string sign, string meant) =>
        Error("SL1102", place, $"{Code(sign)} is not part of this language.", $"Write {Code(meant.Trim())}.", meant);

    public static Diagnostic ForeignQuotes(TextPlace place, string meant) =>
        Error("SL1103", place, "Text needs straight double quotes, not curly or single ones.", $"Write {Code(meant)}.", meant);

    public static Diagnostic UnclosedText(TextPlace place, string quotes) =>
        Error(
            "SL1104",
            place,
            "This text is never closed.",
            quotes.Length > 1 ? $"End it with `{quotes}`." : "End it with `\"` on the same line. Text of several lines stands in `\"\"\"`."
        );

    public static Diagnostic EqualsSign(TextPlace place, string meant) =>
        Error(
            "SL1105",
            place,
            meant == ":" ? "A colon, not `=`, gives a name its value." : "A single `=` does not compare.",
            $"Write `{meant}`.",
            meant
        );

    public static Diagnostic DateForm(TextPlace place, string text, string? meant) =>
        Error(
            "SL1106",
            place,
            $"{Code(text)} is not how a date is written.",
            $"Write year, month and day in full, as in `{meant ?? "2021-03-01"}`.",
            meant
        );

    public static Diagnostic NoSuchDate(TextPlace place, string text) =>
        Error("SL1107", place, $"The calendar has no {Code(text)}.", "A date is year, month, day, in that order.");

    public static Diagnostic NumberTooLarge(TextPlace place) => Error("SL1108", place, "This number is too large.", "Check its exponent.");

    public static Diagnostic UnknownUnit(TextPlace place, string word, string? meant) =>
        Misspelt(
            "SL1109",
            place,
            $"{Code(word)} follows a number, and is no unit of time.",
            meant,
            "The units are `days`, `weeks`, `months` and `years`. To multiply, write `*`."
        );

    public static Diagnostic CommaInNumber(TextPlace place) =>
        Error(
            "SL1110",
            place,
            "A number has no comma in it.",
            "Write `10_000` or `0.5`. A list stands in square brackets, as in `[1, 4]`."
        );

    public static Diagnostic UnclosedBracket(TextPlace place, string opening, string closing) =>
        Error("SL1201", place, $"This `{opening}` is never closed.", $"Add the `{closing}` that ends it.");

    public static Diagnostic StrayBracket(TextPlace place, string closing) =>
        Error("SL1202", place, $"This `{closing}` closes nothing.", "Remove it, or add the bracket that it should close.", "");

    public static Diagnostic MissingBrace(TextPlace header) =>
        Error(
            "SL1203",
            header,
            "The settings of this section are not in braces.",
            "Add `{` at the end of this line, and `}` after the last setting."
        );

    public static Diagnostic BraceWithoutHeader(TextPlace place) =>
        Error("SL1204", place, "This `{` starts no section.", "Remove it, or name the section before it, as in `population {`.");

    public static Diagnostic SettingOutsideSection(TextPlace place) =>
        Error("SL1205", place, "This setting stands outside every section.", "Move it between the braces of its section.");

    public static Diagnostic TwoSettingsOnALine(TextPlace place) =>
        Error("SL1206", place, "A setting ends at the end of its line.", "Give each setting a line of its own, with no sign between them.");

    public static Diagnostic NoNameAtStart(TextPlace place, string found, bool isHeader) =>
        Error(
            "SL1207",
            place,
            $"A {(isHeader ? "section" : "setting")} cannot start with {Code(found)}.",
            "Start it with a name. To go on with the line above, end that line with the operator."
        );

    public static Diagnostic BadHeaderWord(TextPlace place, string found, string? usage) =>
        Error(
            "SL1208",
            place,
            $"{Code(found)} cannot stand in a section's first line.",
            usage is null ? "Remove it." : $"Write `{usage}`. A name has only letters, digits and `_`."
        );

    public static Diagnostic MissingColon(TextPlace place, string name) =>
        Error("SL1209", place, $"The line that starts with {Code(name)} has no colon.", "A setting is written `name: value`.");

    public static Diagnostic BadKey(TextPlace place) =>
        Error(
            "SL1210",
            place,
            "What stands before this colon is not a name.",
            "A name has only letters, digits and `_`. For a column with another header, write `name: number(column: \"Its header\")`."
        );

    public static Diagnostic ListInBraces(TextPlace place) =>
        Error("SL1211", place, "Braces hold a section, not a list.", "Write the list in square brackets, as in `[1, 4]`.");

    public static Diagnostic ListWithoutBrackets(TextPlace place) =>
        Error("SL1212", place, "This setting has several values, with no brackets around them.", "Write them as a list, as in `[a, b]`.");

    public static Diagnostic MissingValue(TextPlace place, string after) =>
        Error("SL1301", place, $"A value is missing after {Code(after)}.", "Add a name, a number, a date or a text there.");

    /// <param name="found">Null for the end of the line.</param>
    public static Diagnostic Unexpected(TextPlace place, string? found, string after, bool inBrackets) =>
        Error(
            "SL1302",
            place,
            $"{(found is null ? "The end of the line" : Code(found))} cannot follow {Code(after)}.",
            inBrackets
                ? "Look for a missing comma, colon or operator."
                : "Look for a missing operator, or for text that lacks its \"quotes\"."
        );

    public static Diagnostic ChainedComparison(TextPlace place) =>
        Error("SL1303", place, "One comparison cannot follow another.", "Join two with `and`, as in `18 <= age and age < 65`.");

    public static Diagnostic IsWithoutMissing(TextPlace place) =>
        Error(
            "SL1304",
            place,
            "`is` only asks whether a value is missing.",
            "Write `is missing` or `is not missing`, or compare with `==` or `!=`."
        );

    public static Diagnostic NotIn(TextPlace place) =>
        Error("SL1305", place, "`not` stands before the whole condition.", "Write `not x in [...]`.");

    public static Diagnostic IncompleteIf(TextPlace place) =>
        Error(
            "SL1306",
            place,
            "This `if` lacks its `then` or its `else`.",
            "Write `if condition then a else b`. Either value may be `missing`."
        );

    public static Diagnostic IfNeedsBrackets(TextPlace place) =>
        Error("SL1307", place, "An `if` after an operator needs brackets.", "Write `(if condition then a else b)`.");

    public static Diagnostic SpanWithoutStart(TextPlace place, string word) =>
        Error(
            "SL1308",
            place,
            $"{Code(word)} ends a span, and this one has no `from` or `after`.",
            "Start it with `from` (included) or `after` (not included). To compare two times, write `<` or `<=`."
        );

    public static Diagnostic UnknownSpanWord(TextPlace place, string word, string? meant) =>
        Misspelt(
            "SL1309",
            place,
            $"{Code(word)} is no word of a span.",
            meant,
            "End it with `through` (included) or `before` (not included)."
        );

    public static Diagnostic MisplacedWhere(TextPlace place) =>
        Error("SL1310", place, "`where` belongs only after the span of a window.", "Join two conditions with `and`.");

    public static Diagnostic UnitAfterName(TextPlace place, string unit) =>
        Error("SL1311", place, "A unit can follow only a number that is written out.", $"Multiply instead: `* 1 {unit}`.", $"* 1 {unit}");

    public static Diagnostic MisspeltKeyword(TextPlace place, string word, string meant) =>
        Misspelt("SL1312", place, $"{Code(word)} is no operator.", meant, "");

    private static string CodePoint(string character) =>
        $"The character U+{(character.Length == 2 ? char.ConvertToUtf32(character, 0) : character[0]):X4}";
}
