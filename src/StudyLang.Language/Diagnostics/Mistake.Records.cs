namespace StudyLang.Language;

// SL25xx: other tables. SL26xx: simulation.
internal static partial class Mistake
{
    public static Diagnostic NoJoin(TextPlace place, string table, ColumnPlan id) =>
        Error(
            "SL2501",
            place,
            $"{Code(table)} is joined to the population by {Code(id.Name)}, and has no column of that name that is {id.Type.Described()}.",
            $"Declare `{id.Name}: {id.Type.Kind.ToString().ToLowerInvariant()}` in it, with `(column: \"...\")` if its header differs."
        );

    public static Diagnostic CodeListUnread(TextPlace place, string path, Diagnostic why) =>
        Error("SL2502", place, $"The code list {Code(path)} cannot be read: {why.Message}", why.Remedy);

    public static Diagnostic NoFiles() =>
        Error(
            "SL2502",
            null,
            "this study was compiled with no folder to read it from.",
            "Compile it from its file, or write the codes as a list."
        );

    public static Diagnostic NotSimulated(TextPlace place, string what, string remedy) =>
        Error("SL2601", place, $"{what} is declared, and is not simulated.", remedy);

    public static Diagnostic Impossible(ExpressionSyntax syntax, string name, Constant value, string wanted) =>
        Error(
            "SL2602",
            syntax.Place,
            $"`{name}` must be {wanted}, and is {value.ToText()}.",
            "Correct it, or leave that scenario out with `skip:`."
        );

    public static Diagnostic OnlySimulated(TextPlace place, string column, string table) =>
        Error(
            "SL2603",
            place,
            $"The analysis reads {Code(column)}, which is simulated but is no column of the data.",
            $"Declare it in `data {table}`, or keep it out of the analysis."
        );
}
