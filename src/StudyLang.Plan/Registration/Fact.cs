namespace StudyLang.Plan.Registration;

/// <summary>Where one statement stands in the canonical plan: the setting "controls" of the part "design matched".</summary>
internal readonly record struct Fact(string Part, string Setting)
{
    /// <summary>The part's first word, such as "design".</summary>
    public string Kind => Part.Split(' ')[0];
}

/// <summary>Something that a result rests on.</summary>
/// <param name="Setting">Null for the whole part, with whatever settings it has or lacks.</param>
/// <param name="First">Where present, the setting is a list of names, of which only so many matter.</param>
internal readonly record struct Need(string Part, string? Setting = null, int? First = null)
{
    /// <summary>Where there is no one setting: how those that matter begin.</summary>
    public string? Opening { get; init; }
}

/// <summary>The names of the parts and settings that more than the writer of the canonical plan has to know.</summary>
internal static class Parts
{
    public const string Study = "study",
        Population = "population",
        Variables = "variables",
        Bootstrap = "bootstrap";
    public const string Simulation = "simulation",
        Estimator = "estimator";

    /// <summary>The setting that lists a part's columns, criteria or windows, where their order has a meaning.</summary>
    public const string Order = "order";

    /// <summary>The kinds of part, in the order in which they are shown.</summary>
    private static readonly Items<string> Kinds =
    [
        Study,
        "data",
        Variables,
        Population,
        "outcome",
        "exposure",
        "design",
        Estimator,
        Bootstrap,
        "report",
        "simulate",
        Simulation,
    ];

    public static string Of(EstimatorPlan estimator) => $"{Estimator} {NameOf(estimator)}";

    public static string NameOf(EstimatorPlan estimator) => $"{estimator.Label} on {estimator.Design.Name}";

    public static string Data(string table) => $"data {table}";

    public static string Simulate(string table) => $"simulate {table}";

    public static string Column(string name) => $"column {name}";

    /// <summary>By kind and then by name, so that the order of a file's sections leaves no trace.</summary>
    public static IEnumerable<Fact> InOrder(IEnumerable<Fact> facts) =>
        facts
            .OrderBy(fact => Kinds.IndexOf(fact.Kind))
            .ThenBy(fact => fact.Part, StringComparer.Ordinal)
            .ThenBy(fact => fact.Part is Variables ? fact.Setting : "", StringComparer.Ordinal);
}
