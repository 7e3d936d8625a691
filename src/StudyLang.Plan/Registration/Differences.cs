namespace StudyLang.Plan.Registration;

/// <summary>How one canonical plan differs from an earlier one, as sentences in which backticks enclose code.</summary>
internal static class Differences
{
    /// <summary>Of the ways in which one statement has changed in different scenarios, so many are told.</summary>
    private const int MostWays = 4;

    /// <summary>None exactly where the fingerprints are the same.</summary>
    public static Items<string> Between(CanonicalPlan before, CanonicalPlan now)
    {
        if (before.Fingerprint == now.Fingerprint)
            return [];
        var pairs = Pairs(before.Scenarios, now.Scenarios);
        List<string> sentences = [];
        foreach (var part in Parts.InOrder(now.Facts.Union(before.Facts)).GroupBy(fact => fact.Part))
        {
            if (!before.In(part.Key).Any() && ChangeWording.IsSection(part.Key))
                sentences.Add(ChangeWording.Part(part.Key, "was added"));
            else if (!now.In(part.Key).Any() && ChangeWording.IsSection(part.Key))
                sentences.Add(ChangeWording.Part(part.Key, "was removed"));
            else
                sentences.AddRange(part.Where(fact => before[fact] != now[fact]).SelectMany(fact => Changes(fact, before, now, pairs)));
        }

        sentences.AddRange(OfScenarios(before.Scenarios, now.Scenarios));
        return sentences.Count > 0 ? [.. sentences.Distinct()] : ["The scenarios that are run have changed."];
    }

    /// <summary>Each scenario that both plans have. A parameter that only one of them has is held at its first value.</summary>
    private static List<(Point Before, Point Now)> Pairs(ScenarioGrid before, ScenarioGrid now)
    {
        var shared = Names(before, now).Where(name => before[name] is not null && now[name] is not null).ToList();
        var earlier = before.Points.ToLookup(point => point.Key(shared));
        List<(Point, Point)> pairs =
        [
            .. now
                .Points.DistinctBy(point => point.Key(shared))
                .SelectMany(point => earlier[point.Key(shared)].Take(1).Select(other => (other, point))),
        ];
        return pairs.Count > 0 ? pairs : [(before.Points[0], now.Points[0])];
    }

    private static IEnumerable<string> Changes(Fact fact, CanonicalPlan before, CanonicalPlan now, List<(Point Before, Point Now)> pairs)
    {
        var ways = pairs.GroupBy(pair => (Was: before[fact]?.At(pair.Before), Is: now[fact]?.At(pair.Now))).ToList();
        var axes = (now[fact]?.Axes ?? []).Union(before[fact]?.Axes ?? []).Where(axis => now.Scenarios[axis] is not null).ToList();
        var changed = ways.Where(way => way.Key.Was != way.Key.Is).ToList();
        foreach (var (index, way) in changed.Take(MostWays).Index())
        {
            // A window that is new is told once, and not by its start, its end and its condition.
            Fact start = ChangeWording.StartOf(fact);
            var (first, was, current) = (way.First(), way.Key.Was, way.Key.Is);
            if (start != fact && (before[start]?.At(first.Before) is null || now[start]?.At(first.Now) is null))
                continue;
            if (ChangeWording.Of(fact, was, current, now[ChangeWording.EndOf(fact)]?.At(first.Now)) is not { } sentence)
                continue;

            var places = way.Select(pair => pair.Now.Describe(axes)).Distinct().ToList();
            var others = places.Count - 1 + (index == MostWays - 1 ? changed.Count - MostWays : 0);
            yield return axes.Count == 0 || (ways.Count == 1 && places.Count > 1)
                ? $"{sentence}."
                : $"{sentence} (where `{places[0]}`{(others > 0 ? ", and in other scenarios" : "")}).";
        }
    }

    private static IEnumerable<string> OfScenarios(ScenarioGrid before, ScenarioGrid now)
    {
        foreach (var name in Names(before, now))
        {
            var (was, current) = (before[name]?.Values, now[name]?.Values);
            if (name == Point.Scenario)
            {
                foreach (var added in current!.Except(was!))
                    yield return $"The scenario {added} was added.";
                foreach (var removed in was!.Except(current!))
                    yield return $"The scenario {removed} was removed.";
            }
            else if (was is null)
                yield return $"The parameter {name} was added, with {ChangeWording.Series(current!)}.";
            else if (current is null)
                yield return $"The parameter {name} was removed; it took {ChangeWording.Series(was)}.";
            else
            {
                if (current.Except(was).ToList() is [_, ..] added)
                    yield return $"The parameter {name} now also takes {ChangeWording.Series(added)}.";
                if (was.Except(current).ToList() is [_, ..] lost)
                    yield return $"The parameter {name} no longer takes {ChangeWording.Series(lost)}.";
                if (was[0] != current[0])
                    yield return $"The main analysis had `{name} = {was[0]}`; it now has `{name} = {current[0]}`.";
            }
        }

        if (Skipped(before, now) is [_, ..] dropped)
            yield return $"`skip` now leaves out {ChangeWording.Series(dropped)}.";
        if (Skipped(now, before) is [_, ..] restored)
            yield return $"`skip` no longer leaves out {ChangeWording.Series(restored)}.";
    }

    /// <summary>The scenarios of one grid that the other has all the values for, and yet leaves out.</summary>
    public static List<string> Skipped(ScenarioGrid kept, ScenarioGrid other)
    {
        var shared = kept.Axes.Where(axis => other[axis.Name] is not null).Select(axis => axis.Name).ToList();
        var values = shared.ToDictionary(name => name, name => other[name]!.Values.ToHashSet());
        var run = other.Points.Select(point => point.Key(shared)).ToHashSet();
        return
        [
            .. kept
                .Points.Where(point => shared.TrueForAll(name => values[name].Contains(point[name]!)) && !run.Contains(point.Key(shared)))
                .Select(point => point.Describe(shared))
                .Distinct(),
        ];
    }

    private static IEnumerable<string> Names(ScenarioGrid one, ScenarioGrid other) =>
        one.Axes.Concat(other.Axes).Select(axis => axis.Name).Distinct().Order(StringComparer.Ordinal);
}
