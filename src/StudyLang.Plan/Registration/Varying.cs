using System.Text.Json.Nodes;

namespace StudyLang.Plan.Registration;

/// <summary>
/// A statement's text in every scenario, told by only the parameters that change it. So the canonical plan grows with the number of
/// values in <c>vary</c>, and not with the number of their combinations.
/// </summary>
internal abstract record Varying
{
    private const string Is = " = ";

    /// <summary>Null in a scenario where it is not stated.</summary>
    public abstract string? At(Point point);

    public abstract JsonNode? ToJson();

    public virtual IEnumerable<string> Axes => [];

    /// <param name="axes">In the order of their names.</param>
    /// <param name="texts">One for each point.</param>
    public static Varying Of(Items<Axis> axes, IReadOnlyList<Point> points, string?[] texts)
    {
        if (texts.All(text => text == texts[0]))
            return new Fixed(texts[0]);
        var needed = Needed(axes, points, texts);
        if (needed.Count > 1 && Pieces(texts) is { Count: > 1 } pieces)
            return new Joined([.. pieces.Select(piece => Of(axes, points, piece))]);
        return Tree(needed, [.. points.Zip(texts)]);
    }

    /// <exception cref="FormatException">It is no form that <see cref="ToJson"/> writes.</exception>
    public static Varying FromJson(JsonNode? json) =>
        json switch
        {
            null => new Fixed(null),
            JsonArray pieces => new Joined([.. pieces.Select(FromJson)]),
            JsonObject { Count: > 0 } cases
                when cases.First().Key.Split(Is)[0] + Is is var opening
                    && cases.All(own => own.Key.StartsWith(opening, StringComparison.Ordinal)) => new ByAxis(
                opening[..^Is.Length],
                [.. cases.Select(own => (own.Key[opening.Length..], FromJson(own.Value)))]
            ),
            _ => new Fixed(json.Text()),
        };

    /// <summary>Drops each axis in turn, the last first, where the others are enough to tell the text.</summary>
    private static List<Axis> Needed(Items<Axis> axes, IReadOnlyList<Point> points, string?[] texts)
    {
        List<Axis> needed = [.. axes];
        foreach (var axis in axes.Reverse())
        {
            var others = needed.Where(own => own.Name != axis.Name).Select(own => own.Name).ToList();
            Dictionary<string, string?> seen = [];
            var enough = points
                .Select(point => point.Key(others))
                .Zip(texts)
                .All(own => seen.TryAdd(own.First, own.Second) || seen[own.First] == own.Second);
            if (enough)
                needed.Remove(axis);
        }

        return needed;
    }

    /// <summary>Where all texts have as many words: each word that differs, and each run of words that do not.</summary>
    private static List<string?[]>? Pieces(string?[] texts)
    {
        if (texts.Contains(null))
            return null;
        var words = texts.Distinct().ToDictionary(text => text!, text => CanonicalValue.Words(text!));
        var first = words[texts[0]!];
        if (words.Values.Any(own => own.Length != first.Length))
            return null;

        bool Differs(int place) => words.Values.Any(own => own[place] != first[place]);
        List<string?[]> pieces = [];
        for (int start = 0, end; start < first.Length; start = end)
        {
            var differs = Differs(start);
            end = start + 1;
            while (!differs && end < first.Length && !Differs(end))
                end++;
            var (place, run) = (start, string.Concat(first[start..end]));
            pieces.Add(Array.ConvertAll(texts, text => (string?)(differs ? words[text!][place] : run)));
        }

        return pieces;
    }

    private static Varying Tree(List<Axis> axes, List<(Point Point, string? Text)> cases)
    {
        if (cases.TrueForAll(own => own.Text == cases[0].Text))
            return new Fixed(cases[0].Text);
        var groups = cases.ToLookup(own => own.Point[axes[0].Name]!);
        var stated = axes[0].Values.Where(value => groups[value].Any(own => own.Text is not null));
        return new ByAxis(axes[0].Name, [.. stated.Select(value => (value, Tree(axes[1..], [.. groups[value]])))]);
    }

    private sealed record Fixed(string? Text) : Varying
    {
        public override string? At(Point point) => Text;

        public override JsonNode? ToJson() => Text;
    }

    private sealed record Joined(Items<Varying> Runs) : Varying
    {
        public override IEnumerable<string> Axes => Runs.SelectMany(run => run.Axes);

        public override string At(Point point) => string.Concat(Runs.Select(run => run.At(point)));

        public override JsonNode ToJson() => new JsonArray([.. Runs.Select(run => run.ToJson())]);
    }

    private sealed record ByAxis(string Axis, Items<(string Value, Varying Text)> Cases) : Varying
    {
        private readonly Incidental<Dictionary<string, Varying>> index = Cases.ToDictionary();

        public override IEnumerable<string> Axes => Cases.SelectMany(own => own.Text.Axes).Prepend(Axis);

        public override string? At(Point point) => index.Value.GetValueOrDefault(point[Axis] ?? "")?.At(point);

        public override JsonNode ToJson() =>
            new JsonObject(Cases.Select(own => KeyValuePair.Create(Axis + Is + own.Value, own.Text.ToJson())));
    }
}
