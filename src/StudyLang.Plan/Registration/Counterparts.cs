namespace StudyLang.Plan.Registration;

/// <summary>
/// Finds an analysis of the present plan in a registered one. A scenario that was registered must be as it was under that name and
/// those values, so that a sensitivity analysis cannot pass for the main one. What is new is matched by content: an estimator that
/// a new scenario leaves untouched is still the registered one.
/// </summary>
internal sealed class Counterparts(CanonicalPlan registered, CanonicalPlan now, bool simulated)
{
    private readonly Dictionary<string, ILookup<string, Point>> byAxes = [];
    private readonly Dictionary<string, HashSet<string>> values = registered
        .Scenarios.Axes.Append(registered.Scenarios[Point.Scenario]!)
        .Distinct()
        .ToDictionary(axis => axis.Name, axis => axis.Values.ToHashSet());

    public bool Has(Point point, HashSet<Need> needs)
    {
        var known = values.Keys.Where(axis => point[axis] is { } value && values[axis].Contains(value)).ToList();
        var key = string.Join(' ', known);
        if (!byAxes.TryGetValue(key, out var candidates))
        {
            candidates = byAxes[key] = (simulated ? registered.Scenarios.Points : registered.Scenarios.OnData).ToLookup(own =>
                own.Key(known)
            );
        }

        var whole = simulated ? point : now.Scenarios.ForData(point);
        return candidates[point.Key(known)].Any(candidate => registered.Agrees(candidate, now, whole, needs));
    }
}
