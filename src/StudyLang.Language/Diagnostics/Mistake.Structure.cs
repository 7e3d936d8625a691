namespace StudyLang.Language;

// SL20xx: sections and settings. SL21xx: names and arguments.
internal static partial class Mistake
{
    public static Diagnostic UnknownSection(NameSyntax word) =>
        Unknown("SL2001", word, "a section", Catalogue.Sections.Select(section => section.Keyword));

    public static Diagnostic BadHeader(TextPlace place, SectionEntry entry) =>
        Error("SL2002", place, $"This is not how a `{entry.Keyword}` section starts.", $"Write `{entry.Usage}`.");

    public static Diagnostic MissingSection(TextPlace? place, string keyword, string why) =>
        Error("SL2003", place ?? FileStart, $"The study has no `{keyword}` section, {why}.", $"Add `{Catalogue.Section(keyword)!.Usage}`.");

    public static Diagnostic GivenTwice(TextPlace place, string what) =>
        Error("SL2004", place, $"{what} is given twice.", "Remove one, or give it another name.");

    public static Diagnostic UnknownSetting(NameSyntax name, SectionEntry entry) =>
        Unknown("SL2005", name, $"a setting of `{entry.Keyword}`", entry.Settings.Select(setting => setting.Name));

    public static Diagnostic BadSettingForm(TextPlace place, string form) =>
        Error("SL2006", place, "This is not how this setting starts.", $"Write `{form}`.");

    public static Diagnostic Lacks(TextPlace place, string owner, Parameter parameter, string why = "") =>
        Error(
            "SL2007",
            place,
            $"{Code(owner)} needs `{parameter.Name}`{why}.",
            $"Add `{parameter.Name}{(parameter.Subject is null ? "" : " " + parameter.Subject)}:` with {parameter.Takes}. {parameter.Help}"
        );

    public static Diagnostic Conflicts(TextPlace place, string message, string remedy) => Error("SL2008", place, message, remedy);

    public static Diagnostic SeedNeeded(TextPlace place, string what) =>
        Error(
            "SL2010",
            place,
            $"{what} draws at random, and the study has no seed.",
            "Add `seed:` with any whole number to the `study` section."
        );

    /// <param name="what">With its article: "a table".</param>
    public static Diagnostic UnknownName(NameSyntax name, string what, IEnumerable<string> known) =>
        name.Text.StartsWith(Spelt.Undecided, StringComparison.Ordinal)
            ? Error(
                "SL2113",
                name.Place,
                $"{Code(name.Text)} is still to be decided.",
                "Put a column in its place; the comment under the data says what for."
            )
            : Unknown("SL2101", name, what, known);

    public static Diagnostic NameTaken(NameSyntax name, string by) =>
        Error("SL2102", name.Place, $"{Code(name.Text)} is already the name of {by}.", "Give one of them another name.");

    public static Diagnostic Reserved(NameSyntax name) =>
        Error(
            "SL2103",
            name.Place,
            $"{Code(name.Text)} is a word of the language, and cannot be a name.",
            $"Choose another. For a column with this header, write `{name.Text}_value: number(column: \"{name.Text}\")`."
        );

    public static Diagnostic Circular(TextPlace place, IEnumerable<string> circle) =>
        Error(
            "SL2104",
            place,
            $"A value depends on itself: {string.Join(" needs ", circle.Select(Code))}.",
            "Define one of them without the others."
        );

    public static Diagnostic TooLarge(TextPlace place, string what, long limit) =>
        Error(
            "SL2105",
            place,
            string.Create(System.Globalization.CultureInfo.InvariantCulture, $"There are more than {limit:N0} {what}."),
            "Simplify it, or split the study."
        );

    public static Diagnostic UnknownArgument(NameSyntax label, Signature signature) =>
        Unknown("SL2106", label, $"an argument of `{signature.Name}`", signature.Parameters.Select(parameter => parameter.Name));

    public static Diagnostic ExtraArgument(TextPlace place, Signature signature) =>
        Error(
            "SL2107",
            place,
            $"`{signature.Name}` has no place for this value.",
            $"Write `{signature.Usage}`. Several values of one argument stand in square brackets."
        );

    public static Diagnostic UnknownOption(ExpressionSyntax value, Parameter parameter) =>
        Unknown(
            "SL2108",
            new(value.Place, value.Label() ?? value.ToText()),
            $"an option of `{parameter.Name}`",
            parameter.Words,
            value is TextSyntax
        );

    public static Diagnostic UnknownLevel(ExpressionSyntax level, string label, string category, Items<string> levels)
    {
        var meant = Spelling.Nearest(label, levels);
        return Misspelt(
            "SL2109",
            level.Place,
            $"{Code(category)} has no level {Code(label)}.",
            meant is null || level is NameSyntax ? meant : SyntaxText.Quoted(meant),
            $"Its levels are {OneOf(levels, "and")}."
        );
    }

    public static Diagnostic OtherTablesColumn(TextPlace place, string column, string table) =>
        Error(
            "SL2110",
            place,
            $"{Code(column)} is a column of {Code(table)}, which cannot be read here.",
            $"A person may have any number of rows there. Ask them with `any`, `count`, `earliest` or `latest`, as in "
                + $"`earliest({table}, at: ...)`."
        );

    public static Diagnostic Ambiguous(NameSyntax name, string table, string other) =>
        Error(
            "SL2111",
            name.Place,
            $"{Code(name.Text)} is both a column of {Code(table)} and {other}.",
            $"Write `{table}.{name.Text}` for the first. For a column of the population, write its table's name before it."
        );

    public static Diagnostic Misplaced(TextPlace place, string name, string where) =>
        Error("SL2112", place, $"{Code(name)} cannot stand here.", $"It belongs {where}.");

    private static Diagnostic Unknown(string code, NameSyntax word, string what, IEnumerable<string> known, bool quoted = false)
    {
        var words = known.Distinct().ToList();
        return Misspelt(
            code,
            word.Place,
            $"{Code(quoted ? SyntaxText.Quoted(word.Text) : word.Text)} is not {what}.",
            Spelling.Nearest(word.Text, words),
            words.Count == 0 ? "There is none. Declare it, or remove this." : $"It can be {OneOf(words)}."
        );
    }
}
