using System.Text.Json;
using System.Text.Json.Nodes;
using StudyLang.Cli.Terminal;
using StudyLang.Plan;
using StudyLang.Plan.Registration;

namespace StudyLang.Cli.Registering;

/// <summary>
/// Compares every number and status that was stored with a new one. Items of a list are found by their names, so the order and the spelling
/// of the study do not count. Nor do wording, or members that a later release has added.
/// </summary>
/// <param name="withRegistration">Whether each result's registration must be the same too.</param>
internal sealed class ValueComparison(bool withRegistration)
{
    public const string Tolerance = "a millionth of their size, or 1e-9";

    private const double Relative = 1e-6,
        Absolute = 1e-9;
    private const int MostTold = 12;

    private static readonly string[] Names = ["design", "estimator", "name", "term", "exposure", "use", "subgroups", "dose"];

    private readonly List<string> told = [];
    private int untold;

    /// <summary>The values that were compared.</summary>
    public int Count { get; private set; }

    public bool AreIdentical { get; private set; } = true;

    public Items<string> Differences => untold == 0 ? [.. told] : [.. told, $"And {Counts.Of(untold, "more difference")}."];

    public void Compare(string subject, JsonNode? stored, JsonNode? fresh) => Compare(subject, "", stored, fresh);

    private static string NameOf(JsonNode? item) =>
        item is not JsonObject members
            ? ""
            : string.Join(
                ", ",
                Names
                    .Select(name => members[name]?.ToString())
                    .Concat(
                        (members["parameters"] as JsonObject ?? [])
                            .OrderBy(own => own.Key, StringComparer.Ordinal)
                            .Select(own => $"{own.Key} = {own.Value}")
                    )
                    .OfType<string>()
            );

    /// <summary>By name, and where there is none, or it is shared, by turn.</summary>
    private static Dictionary<(string Name, int Turn), JsonNode?> Keyed(JsonArray items)
    {
        Dictionary<string, int> seen = [];
        return items
            .Select(item => (Name: CanonicalValue.Label(NameOf(item)), Item: item))
            .ToDictionary(own => (own.Name, seen[own.Name] = seen.GetValueOrDefault(own.Name) + 1), own => own.Item);
    }

    private static bool IsNumber(JsonNode? value) => value?.GetValueKind() == JsonValueKind.Number;

    private static bool IsText(JsonNode? value) =>
        value?.GetValueKind() == JsonValueKind.String && value.ToString() is not ("Inf" or "-Inf");

    private static string Shown(JsonNode? value) =>
        value switch
        {
            null => "empty",
            JsonValue => value.ToString(),
            _ => "given",
        };

    private void Compare(string place, string member, JsonNode? stored, JsonNode? fresh)
    {
        switch (stored, fresh)
        {
            case (JsonObject then, JsonObject now):
                foreach (var (name, value) in then)
                {
                    if (name is "study" or "findings" or "parameters" || (name == "registration" && !withRegistration))
                        continue;
                    Compare(place, name, value, now[name]);
                }

                break;
            case (JsonArray then, JsonArray now):
                CompareItems(place, member, then, now);
                break;
            case var _ when IsNumber(stored) && IsNumber(fresh):
                CompareNumbers(place, member, stored!, fresh!);
                break;
            case var _ when IsText(stored) && IsText(fresh) && member is not ("status" or "role" or "registration" or "sha256"):
                break;
            default:
                Count++;
                if (JsonNode.DeepEquals(stored, fresh))
                    break;
                Tell(member == "sha256" ? $"{place} is another one." : $"{place}: {member} was {Shown(stored)}; it is now {Shown(fresh)}.");
                break;
        }
    }

    private void CompareItems(string place, string member, JsonArray stored, JsonArray fresh)
    {
        var (then, now) = (Keyed(stored), Keyed(fresh));
        foreach (var key in then.Keys.Union(now.Keys))
        {
            var name =
                key.Name.Length > 0 ? key.Name
                : member is "scenarios" or "simulations" ? null
                : $"{member} {key.Turn}";
            var within = name is null ? place : $"{place} [{name}]";
            if (!now.TryGetValue(key, out var other))
                Tell($"{within} is in the results, and not in the new run.");
            else if (!then.TryGetValue(key, out var one))
                Tell($"{within} is in the new run, and not in the results.");
            else
                Compare(within, member, one, other);
        }
    }

    private void CompareNumbers(string place, string member, JsonNode stored, JsonNode fresh)
    {
        var (then, now) = (stored.GetValue<double>(), fresh.GetValue<double>());
        var areCounts = double.IsInteger(then) && double.IsInteger(now) && Math.Abs(now) <= int.MaxValue;
        var allowed = areCounts ? 0 : Math.Max(Absolute, Relative * Math.Abs(now));
        (Count, AreIdentical) = (Count + 1, AreIdentical && then == now);
        if (!(Math.Abs(then - now) <= allowed))
            Tell($"{place}: {member} was {stored}; it is now {fresh}.");
    }

    private void Tell(string difference)
    {
        if (told.Count < MostTold)
            told.Add(difference);
        else
            untold++;
    }
}
