namespace StudyLang.Plan.Registration;

/// <summary>One scenario's place among a study's scenarios: its name, and the value of each parameter.</summary>
internal sealed class Point(IEnumerable<KeyValuePair<string, string>> values)
{
    /// <summary>The axis of the scenarios' names. No parameter can be called so.</summary>
    public const string Scenario = "scenario";

    public const string Main = "main";

    private readonly Dictionary<string, string> values = new(values);

    /// <summary>Null on an axis that the study lacks. A study with no named scenario is all <c>main</c>.</summary>
    public string? this[string axis] => values.GetValueOrDefault(axis) ?? (axis == Scenario ? Main : null);

    public static IEnumerable<Point> Crossed(IEnumerable<Axis> axes) =>
        axes.Aggregate((IEnumerable<Point>)[new([])], (points, axis) =>
            points.SelectMany(point => axis.Values.Select(value => new Point([.. point.values, new(axis.Name, value)])))
        );

    /// <summary>The same for two points that agree on these axes.</summary>
    public string Key(IEnumerable<string> axes) => string.Concat(axes.Select(axis => $"{this[axis]?.Length}:{this[axis]}"));

    public string Describe(IEnumerable<string> axes) => string.Join(", ", axes.Select(axis => $"{axis} = {this[axis]}"));
}

/// <summary>A parameter of <c>vary</c>, or the names of the scenarios.</summary>
/// <param name="Values">That of the scenario which is reported in full comes first, and the others are sorted.</param>
internal sealed record Axis(string Name, Items<string> Values);
