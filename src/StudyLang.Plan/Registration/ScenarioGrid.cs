using System.Globalization;
using System.Text.Json.Nodes;

namespace StudyLang.Plan.Registration;

/// <summary>Which scenarios a study has: every combination of its axes' values that is not skipped.</summary>
/// <param name="axes">In the order of their names.</param>
/// <param name="skipped">It is stated for each combination that is left out.</param>
/// <param name="onlySimulated">The parameters, and the scenarios as "scenario NAME", that a run on data leaves out.</param>
internal sealed class ScenarioGrid(Items<Axis> axes, Varying skipped, Items<string> onlySimulated)
{
    public const string Part = "scenarios";

    private ILookup<string, Point>? byDataAxes;

    public Items<Axis> Axes => axes;

    public Items<string> OnlySimulated => onlySimulated;

    /// <summary>The first is the one that is reported in full.</summary>
    public Items<Point> Points { get; } = [.. Point.Crossed(axes).Where(point => skipped.At(point) is null)];

    public IEnumerable<Point> OnData => Points.Where(point => !OnlySimulated.Contains(NameOf(point[Point.Scenario]!)));

    public Axis? this[string name] =>
        Axes.FirstOrDefault(axis => axis.Name == name) ?? (name == Point.Scenario ? new(name, [Point.Main]) : null);

    public static string NameOf(string scenario) => $"{Point.Scenario} {scenario}";

    public static ScenarioGrid Of(Protocol protocol, Func<Scenario, Point> locate)
    {
        var scenarios = (protocol.Simulated ?? protocol).Scenarios;
        var points = scenarios.Select(locate).ToList();
        var parameters = scenarios[0].Parameters.Select(parameter => parameter.Name).ToList();
        Items<Axis> axes =
        [
            .. parameters
                .Concat(scenarios[0].Name is null ? [] : [Point.Scenario])
                .Order(StringComparer.Ordinal)
                .Select(name => AxisOf(name, points.ConvertAll(point => point[name]!))),
        ];

        var (names, all) = (axes.Select(axis => axis.Name).ToList(), Point.Crossed(axes).ToList());
        var kept = points.Select(point => point.Key(names)).ToHashSet();
        var simulated = parameters
            .Except(protocol.Scenarios[0].Parameters.Select(parameter => parameter.Name))
            .Concat(scenarios.Select(own => own.Name).Except(protocol.Scenarios.Select(own => own.Name)).Select(name => NameOf(name!)));
        return new(
            axes,
            Varying.Of(axes, all, [.. all.Select(point => kept.Contains(point.Key(names)) ? null : "skipped")]),
            [.. simulated.Where(_ => protocol.HasData).Order(StringComparer.Ordinal)]
        );
    }

    /// <summary>Gives each scenario of a study its point. Two values that would be respelt alike keep their own spelling.</summary>
    public static Func<Scenario, Point> Locator(Protocol protocol)
    {
        var spelling = (protocol.Simulated ?? protocol)
            .Scenarios.SelectMany(scenario => scenario.Parameters)
            .Distinct()
            .GroupBy(parameter => (parameter.Name, Value: CanonicalValue.Label(parameter.Value)))
            .SelectMany(alike => alike.Select(own => (own, alike.Count() == 1 ? alike.Key.Value : own.Value)))
            .ToDictionary();
        return scenario =>
            new(
                scenario
                    .Parameters.Select(own => KeyValuePair.Create(own.Name, spelling[own]))
                    .Append(new(Point.Scenario, scenario.Name ?? Point.Main))
            );
    }

    public static ScenarioGrid FromJson(JsonNode? json)
    {
        var values = json is null ? [] : json.Members()["values"].Members();
        Items<Axis> axes = [.. values.Select(own => new Axis(own.Key, [.. own.Value.Elements().Select(CanonicalJson.Text)]))];
        if (axes.Aggregate(1.0, (count, axis) => count * axis.Values.Count) > Limits.Scenarios)
            throw new FormatException("it has too many scenarios");
        var grid = new ScenarioGrid(
            axes,
            Varying.FromJson(json?["skip"]),
            [.. json?["only_simulated"]?.Elements().Select(CanonicalJson.Text) ?? []]
        );
        return grid.Points.Count > 0 ? grid : throw new FormatException("it has no scenario");
    }

    /// <summary>A scenario of a run on data lacks the parameters that are only simulated. This gives it some, since any will do.</summary>
    public Point ForData(Point point)
    {
        var names = axes.Select(axis => axis.Name).Where(name => point[name] is not null).ToList();
        return names.Count == axes.Count ? point : (byDataAxes ??= Points.ToLookup(own => own.Key(names)))[point.Key(names)].First();
    }

    /// <summary>Null for a study with no <c>vary</c> and no <c>scenario</c>.</summary>
    public JsonObject? ToJson()
    {
        if (Axes.Count == 0)
            return null;
        var values = Axes.Select(axis => KeyValuePair.Create(axis.Name, (JsonNode?)CanonicalJson.Array(axis.Values)));
        JsonObject json = new() { ["values"] = new JsonObject(values) };
        if (skipped.ToJson() is { } skip)
            json["skip"] = skip;
        if (OnlySimulated.Count > 0)
            json["only_simulated"] = CanonicalJson.Array(OnlySimulated);
        return json;
    }

    private static Axis AxisOf(string name, List<string> values) =>
        new(name, [values[0], .. values.Except([values[0]]).OrderBy(Size).ThenBy(value => value, StringComparer.Ordinal)]);

    /// <summary>The number that a value opens with, so that 7 days comes before 14 days.</summary>
    private static double Size(string value) =>
        double.TryParse(value.Split(' ')[0], NumberStyles.Float, CultureInfo.InvariantCulture, out var size)
            ? size
            : double.PositiveInfinity;
}
