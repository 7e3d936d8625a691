using System.Text.Json.Nodes;

namespace StudyLang.Plan.Registration;

/// <summary>
/// What a study means, in a form that owes nothing to how it was written. A lock holds it, and the fingerprint is its digest.
/// Amendments stand beside it in the lock, since they tell of changes and are none.
/// </summary>
internal sealed class CanonicalPlan
{
    private readonly OrderedDictionary<Fact, Varying> facts;
    private readonly ILookup<string, Fact> parts;

    private CanonicalPlan(ScenarioGrid scenarios, OrderedDictionary<Fact, Varying> facts) =>
        (Scenarios, this.facts, parts) = (scenarios, facts, facts.Keys.ToLookup(fact => fact.Part));

    public ScenarioGrid Scenarios { get; }

    public IEnumerable<Fact> Facts => facts.Keys;

    /// <summary>"sha256:" and 64 hexadecimal digits.</summary>
    public string Fingerprint => field ??= CanonicalJson.Digest(ToJson());

    public Varying? this[Fact fact] => facts.GetValueOrDefault(fact);

    public static CanonicalPlan Of(Protocol protocol)
    {
        var (locate, scenarios) = (ScenarioGrid.Locator(protocol), (protocol.Simulated ?? protocol).Scenarios);
        var grid = ScenarioGrid.Of(protocol, locate);
        var names = grid.Axes.Select(axis => axis.Name).ToList();
        var located = scenarios
            .Select(scenario => (Point: locate(scenario), scenario.Plan))
            .DistinctBy(own => own.Point.Key(names))
            .ToList();

        // Most texts are the same in every scenario, and are kept once.
        Dictionary<string, string> known = [];
        OrderedDictionary<Fact, string?[]> texts = [];
        foreach (var (index, (_, plan)) in located.Index())
        {
            foreach (var (fact, text) in new Statements(plan, protocol.HasData).Values)
            {
                if (!texts.TryGetValue(fact, out var own))
                    own = texts[fact] = new string?[located.Count];
                own[index] = known.TryAdd(text, text) ? text : known[text];
            }
        }

        var points = located.ConvertAll(own => own.Point);
        return new(
            grid,
            new(Parts.InOrder(texts.Keys).Select(fact => KeyValuePair.Create(fact, Varying.Of(grid.Axes, points, texts[fact]))))
        );
    }

    /// <exception cref="FormatException">It is no form that <see cref="ToJson"/> writes.</exception>
    public static CanonicalPlan FromJson(JsonNode? json) =>
        new(
            ScenarioGrid.FromJson(json.Members()[ScenarioGrid.Part]),
            new(
                json.Members()
                    .Where(part => part.Key != ScenarioGrid.Part)
                    .SelectMany(part =>
                        part.Value.Members()
                            .Select(setting => KeyValuePair.Create(new Fact(part.Key, setting.Key), Varying.FromJson(setting.Value)))
                    )
            )
        );

    public JsonObject ToJson()
    {
        JsonObject json = [];
        foreach (var part in parts)
            json[part.Key] = new JsonObject(part.Select(fact => KeyValuePair.Create(fact.Setting, facts[fact].ToJson())));
        if (Scenarios.ToJson() is { } scenarios)
            json[ScenarioGrid.Part] = scenarios;
        return json;
    }

    /// <summary>The statements of one part; none where the plan lacks it.</summary>
    public IEnumerable<Fact> In(string part) => parts[part];

    /// <summary>Whether some needs are met alike in a scenario of this plan and in one of another.</summary>
    public bool Agrees(Point here, CanonicalPlan other, Point there, IEnumerable<Need> needs) =>
        needs.All(need =>
            (need.Setting is { } setting ? [new(need.Part, setting)] : In(need.Part).Concat(other.In(need.Part)))
                .Where(fact => fact.Setting.StartsWith(need.Opening ?? "", StringComparison.Ordinal))
                .All(fact => Head(this[fact]?.At(here), need.First) == Head(other[fact]?.At(there), need.First))
        );

    private static string? Head(string? list, int? count) =>
        list is null || count is null ? list : string.Join(',', list.Trim('[', ']').Split(',').Take(count.Value));
}
