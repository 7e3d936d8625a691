namespace StudyLang.Language;

/// <summary>An argument of a call, or a setting of a section.</summary>
/// <param name="Takes">What its value is, in a few words.</param>
internal sealed record Parameter(string Name, string Takes, string Help)
{
    public bool Required { get; init; }

    /// <summary>Whether its label may be left out, where it comes first.</summary>
    public bool Positional { get; init; }

    /// <summary>Whether it takes every further argument that has no label; for a setting, whether it may be given several times.</summary>
    public bool Repeats { get; init; }

    /// <summary>For a setting: what stands between its name and its colon, as in <c>window LEVEL:</c>.</summary>
    public string? Subject { get; init; }

    /// <summary>The option words that it takes, the default first.</summary>
    public Items<string> Words { get; init; } = [];
}

/// <summary>The kinds of value for which an editor suggests something other than an expression.</summary>
internal static class Takes
{
    public const string Table = "a table";
    public const string Column = "a column";
    public const string Outcome = "an outcome";
    public const string Exposure = "an exposure";
    public const string Labels = "a list of labels";
    public const string Level = "a level";
    public const string TrueOrFalse = "true or false";
    public const string Prevalence = "a model of the prevalence";
    public const string Distribution = "a distribution";
    public const string Calipers = "a list of calipers";
    public const string Span = "a span";
    public const string Window = "a span, and perhaps `where` a condition";
}

internal enum SignatureKind
{
    ColumnType,
    Function,
    Term,
    Caliper,
    Design,
    Estimator,
    Prevalence,
    Distribution,
    Mechanism,
    SimulatedTable,
}

/// <summary>Anything that is written like a call.</summary>
internal sealed record Signature(SignatureKind Kind, string Name, string Help, Items<Parameter> Parameters)
{
    /// <summary>For an estimator, the kinds of design that it fits.</summary>
    public Items<string> Designs { get; init; } = [];

    public string Usage => Parameters.Count == 0 ? Name : $"{Name}({string.Join(", ", Parameters.Select(Write))})";

    private static string Write(Parameter parameter) =>
        parameter.Positional ? parameter.Name + (parameter.Repeats ? ", ..." : "") : parameter.Name + ":";
}

/// <param name="Settings">Those with fixed names.</param>
internal sealed record SectionEntry(string Keyword, string Usage, string Help, Items<Parameter> Settings)
{
    /// <summary>Whether the author names the settings, as with columns and variables.</summary>
    public bool HasOwnNames { get; init; }

    /// <summary>Whether a study may have several.</summary>
    public bool Repeats { get; init; }
}
