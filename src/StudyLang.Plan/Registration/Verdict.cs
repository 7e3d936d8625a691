namespace StudyLang.Plan.Registration;

internal enum Standing
{
    /// <summary>All that it rests on is as in the first registration, and in the one in force.</summary>
    Registered,

    /// <summary>It is as in the registration in force, but not as in the first.</summary>
    Amended,

    /// <summary>It is not as in the registration in force.</summary>
    Unregistered,
}

/// <summary>A study, as it is run, against its lock.</summary>
internal sealed class Verdict
{
    private readonly Dictionary<(string? Scenario, Items<ParameterValue> Parameters, string Estimator), Standing> standings = [];

    /// <param name="protocol">The whole study, with what the command line overrides.</param>
    /// <param name="simulated">Whether the results to be judged are a simulation's.</param>
    public Verdict(StudyLock registered, Protocol protocol, bool simulated)
    {
        var (plan, locate) = (CanonicalPlan.Of(protocol), ScenarioGrid.Locator(protocol));
        var (inForce, first) = (
            new Counterparts(registered.Latest.Plan, plan, simulated),
            new Counterparts(registered.Entries[0].Plan, plan, simulated)
        );
        var unchanged = registered.Entries.All(entry => entry.Plan.Fingerprint == plan.Fingerprint);
        List<(string, Standing)> all = [];
        foreach (var scenario in (simulated ? protocol.Simulated! : protocol).Scenarios)
        {
            var (point, statements) = (locate(scenario), unchanged ? null : new Statements(scenario.Plan, protocol.HasData));
            foreach (var estimator in scenario.Plan.Estimators)
            {
                var standing =
                    statements?.Needs(estimator, simulated) is not { } needs ? Standing.Registered
                    : !inForce.Has(point, needs) ? Standing.Unregistered
                    : first.Has(point, needs) ? Standing.Registered
                    : Standing.Amended;
                standings[(scenario.Name, scenario.Parameters, Parts.Of(estimator))] = standing;
                all.Add((Parts.NameOf(estimator), standing));
            }
        }

        var (added, lost) = StudyLock.CompareAmendments(registered, protocol);
        (Lock, Fingerprint) = (registered, plan.Fingerprint);
        Estimators = [.. all.GroupBy(own => own.Item1, own => own.Item2).Select(own => new EstimatorStanding(own.Key, [.. own]))];
        NotReported = [.. Unreported(registered.Latest.Plan, plan, simulated)];
        Differences =
        [
            .. Registration.Differences.Between(registered.Latest.Plan, plan),
            .. lost.Select(own => $"The registered amendment of {Days.DateText(own.Date)} (“{own.Reason}”) was changed or removed."),
            .. added.Select(own => $"The amendment of {Days.DateText(own.Date)} (“{own.Reason}”) is not registered."),
        ];
    }

    public StudyLock Lock { get; }

    /// <summary>Of the study as it is run.</summary>
    public string Fingerprint { get; }

    /// <summary>From the registration in force, as sentences in which backticks enclose code.</summary>
    public Items<string> Differences { get; }

    /// <summary>The analyses of the registration in force that this study does not have.</summary>
    public Items<string> NotReported { get; }

    /// <summary>In the order of the file.</summary>
    public Items<EstimatorStanding> Estimators { get; }

    /// <summary>Moving an estimator changes no number and no fingerprint, but a reader should know that another one now leads.</summary>
    public string? OtherLead =>
        Estimators[0].Name == Lock.Latest.FirstEstimator
            ? null
            : $"The first estimator, with which the report leads, is {Estimators[0].Name}. "
                + $"When it was registered, it was {Lock.Latest.FirstEstimator}.";

    public Standing Overall =>
        Differences.Count > 0 ? Standing.Unregistered
        : Lock.Entries.Count > 1 ? Standing.Amended
        : Standing.Registered;

    public string Headline =>
        (Overall, Lock.Entries[0].Occasion.DateText, Lock.Latest.Occasion.DateText) switch
        {
            (Standing.Registered, var first, _) => $"The study is as registered on {first}.",
            (Standing.Amended, var first, var last) => $"The study is as registered on {first} and amended on {last}.",
            (_, var first, var last) =>
                $"The study differs from its registration of {first}{(Lock.Entries.Count > 1 ? $", as amended on {last}" : "")}.",
        };

    /// <summary>All that there is to tell after the headline, under headings.</summary>
    public IEnumerable<(string Title, Items<string> Items)> Lists =>
        Lock
            .History.Select(
                (step, index) =>
                    (
                        Title: index == 0 ? "Amended before the first registration" : $"Amended on {step.Entry.Occasion.DateText}",
                        Items: (Items<string>)[.. step.Entry.Reasons, .. step.Changes]
                    )
            )
            .Prepend(("Registered, and not reported", NotReported))
            .Prepend(("Differences from the registered plan", Differences))
            .Where(list => list.Item2.Count > 0);

    public static string Word(Standing standing) =>
        standing switch
        {
            Standing.Registered => "registered",
            Standing.Amended => "amended",
            _ => "unregistered",
        };

    public string Word(Scenario scenario, EstimatorPlan estimator) => Word(Of(scenario, estimator));

    public Standing Of(Scenario scenario, EstimatorPlan estimator) => standings[(scenario.Name, scenario.Parameters, Parts.Of(estimator))];

    private static IEnumerable<string> Unreported(CanonicalPlan registered, CanonicalPlan now, bool simulated)
    {
        var (before, current) = (registered.Scenarios, now.Scenarios);
        bool IsRun(string what) => simulated || !before.OnlySimulated.Contains(what);
        var estimators = registered.Facts.Where(fact => fact.Kind == Parts.Estimator && !now.In(fact.Part).Any()).Select(fact => fact.Part);
        var scenarios = before[Point.Scenario]!.Values.Except(current[Point.Scenario]!.Values).Select(ScenarioGrid.NameOf).Where(IsRun);
        foreach (var name in estimators.Distinct().Concat(scenarios))
            yield return $"The {name}.";
        foreach (var axis in before.Axes.Where(axis => axis.Name != Point.Scenario && IsRun(axis.Name)))
        {
            if (current[axis.Name] is not { } own)
            {
                if (axis.Values.Count > 1)
                    yield return $"The analyses that vary {axis.Name}.";
            }
            else if (axis.Values.Except(own.Values).ToList() is [_, ..] lost)
                yield return $"The analyses with {axis.Name} at {ChangeWording.Series(lost)}.";
        }

        if (Registration.Differences.Skipped(before, current) is [_, ..] skipped)
            yield return $"The analyses with {ChangeWording.Series(skipped)}.";
    }
}

/// <param name="Name">Its label and its design.</param>
/// <param name="Standings">One for each scenario.</param>
internal sealed record EstimatorStanding(string Name, Items<Standing> Standings)
{
    /// <summary>"registered", or "registered in 2 scenarios, unregistered in 1".</summary>
    public string Summary =>
        Standings.CountBy(standing => standing).OrderBy(own => own.Key).ToList() is [_, _, ..] counts
            ? string.Join(
                ", ",
                counts.Select(
                    (own, index) =>
                        $"{Verdict.Word(own.Key)} in {(index == 0 ? CanonicalValue.Counted(own.Value, "scenario") : $"{own.Value}")}"
                )
            )
            : Verdict.Word(Standings[0]);
}
