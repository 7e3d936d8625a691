namespace StudyLang.Plan.Registration;

/// <summary>
/// Finds an analysis of the present plan in a registered one. A scenario that was registered must be as it was under that name and those values,
/// so that a sensitivity analysis cannot pass for the main one. What is new is matched by content: an estimator that a new scenario
/// leaves untouched is still the registered one.
/// </summary>
internal sealed class Counterparts(CanonicalPlan registered, CanonicalPlan now, bool simulated)
{
    private readonly Dictionary<string, ILookup<string, Point>> byAxes = [];
    private readonly Dictionary<string, HashSet<string>> values =
        registered.Scenarios.Axes.Append(registered.Scenarios[Point.Scenario]!).Distinct().ToDictionary(axis => axis.Name, axis => axis.Values.ToHashSet());

    public bool Has(Point point, HashSet<Need> needs)
    {
        var known = values.Keys.Where(axis => point[axis] is { } value && values[axis].Contains(value)).ToList();
        var key = string.Join(' ', known);
        if (!byAxes.TryGetValue(key, out var candidates))
        {
            candidates = byAxes[key] = (simulated ? registered.Scenarios.Points : registered.Scenarios.OnData).ToLookup(own => own.Key(known));
        }

        var whole = Whole(point);
        return candidates[point.Key(known)].Any(candidate => registered.Agrees(candidate, now, whole, needs));
    }

    /// <summary>A scenario of a run on data lacks the parameters that are only simulated. Any of their values will do.</summary>
    private Point Whole(Point point)
    {
        if (simulated || now.Scenarios.OnlySimulated.Count == 0) return point;
        return (OnData ??= now.Scenarios.Points.ToLookup(own => own.Key(DataAxes)))[point.Key(DataAxes)].First();
    }

    private ILookup<string, Point>? OnData { get; set; }

    private List<string> DataAxes => field ??= [.. now.Scenarios.Axes.Select(axis => axis.Name).Except(now.Scenarios.OnlySimulated)];
}
