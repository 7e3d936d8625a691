using static StudyLang.Plan.Registration.CanonicalValue;

namespace StudyLang.Plan.Registration;

/// <summary>
/// One scenario's plan as a set of statements, with what each rests on. Fingerprints are made of these texts and are promised for good:
/// never respell one, and let an option that the language gains say nothing while it has its default.
/// </summary>
internal sealed partial class Statements
{
    private readonly StudyPlan plan;
    private readonly Dictionary<Need, HashSet<Need>> uses = [];
    private Need writing;

    /// <param name="hasData">False where the tables are only ever simulated.</param>
    public Statements(StudyPlan plan, bool hasData)
    {
        this.plan = plan;
        Write(new(Parts.Study), () =>
        {
            Say("title", Prose(plan.Header.Title));
            Say("objective", plan.Header.Objective is { } objective ? Prose(objective) : null);
            Say("seed", plan.Header.Seed);
            Say("confidence", plan.Header.Confidence == 0.95 ? null : Number(plan.Header.Confidence));
        });
        foreach (var table in plan.Tables)
            Write(new(Parts.Data(table.Name)), () => Table(table, hasData));
        Write(new(Parts.Population), () => Population(plan.Population));
        foreach (var outcome in plan.Outcomes)
            Write(new($"outcome {outcome.Name}"), () => Outcome(outcome));
        foreach (var exposure in plan.Exposures)
            Write(new($"exposure {exposure.Name}"), () => Exposure(exposure));
        foreach (var design in plan.Designs)
            Write(new($"design {design.Name}"), () => Design(design));
        foreach (var estimator in plan.Estimators)
            Write(new(Parts.Of(estimator)), () => Estimator(estimator));
        if (plan.Bootstrap is { } bootstrap)
            Write(new(Parts.Bootstrap), () => Bootstrap(bootstrap));
        Write(new("report"), () => Say("suppress_below", plan.Report.SuppressBelow));
        if (plan.Simulation is { } simulation)
            Simulation(simulation);
    }

    public OrderedDictionary<Fact, string> Values { get; } = [];

    /// <summary>
    /// Whether the order of the population's columns is stated. Rows are sorted by all their cells in the end,
    /// and only an id with periods of follow-up leaves nothing for that to settle.
    /// </summary>
    private bool SortsByColumns => plan.Population is { Id: null } or { FollowUp: null };

    /// <summary>All that can change one estimator's results, on data or in a simulation.</summary>
    public HashSet<Need> Needs(EstimatorPlan estimator, bool simulated)
    {
        var bootstrapped = estimator.Bootstrapped && (!simulated || plan.Simulation!.Bootstrap);
        var random = bootstrapped || DrawsAtRandom(estimator.Design.Sampling);
        Stack<Need> pending = new([new(Parts.Of(estimator)), new(Parts.Population), new(Parts.Study, "confidence")]);
        if (random || simulated)
            pending.Push(new(Parts.Study, "seed"));
        if (bootstrapped)
            pending.Push(new(Parts.Bootstrap));

        HashSet<Need> needs = simulated ? [.. MeasuredBy(estimator)] : [];
        while (pending.TryPop(out var need))
        {
            if (!needs.Add(need))
                continue;
            foreach (var used in uses.GetValueOrDefault(need) ?? [])
                pending.Push(used);
            if (simulated)
                foreach (var drawn in DrawnBy(need))
                    pending.Push(drawn);
        }

        var picks = random || estimator.Design.Sampling is TestNegativeSampling { Keep: not KeptTests.All };
        if (picks && !simulated && SortsByColumns)
            needs.UnionWith(SortingColumns(needs));
        return needs;
    }

    private static bool DrawsAtRandom(Sampling sampling) =>
        sampling switch
        {
            MatchedCaseControlSampling matched => matched.Controls is not null,
            CaseCohortSampling subcohort => subcohort.Size is not null,
            CohortSampling or CaseControlSampling or CaseOnlySampling or CaseSeriesSampling or TestNegativeSampling => false,
            _ => true,
        };

    /// <summary>Columns after the last one that an analysis reads can only reorder rows that it cannot tell apart.</summary>
    private List<Need> SortingColumns(HashSet<Need> needs)
    {
        var part = Parts.Data(plan.Population.Table.Name);
        var columns = plan.Population.Table.Columns.Select(column => new Need(part, Parts.Column(column.Name))).ToList();
        var count = columns.FindLastIndex(needs.Contains) + 1;
        return [new(part, Parts.Order, count), .. columns[..count]];
    }

    /// <summary>Writes a part, or one setting of it, unless that is done. What the texts mention meanwhile is what it rests on.</summary>
    private void Write(Need what, Action write)
    {
        if (!uses.TryAdd(what, []))
            return;
        var outer = writing;
        writing = what;
        write();
        writing = outer;
    }

    private void Use(Need need) => uses[writing].Add(need);

    private void Say(string setting, string? text)
    {
        if (text is not null)
            Values.Add(new(writing.Part, setting), text);
    }

    private void Say(string setting, long? count) => Say(setting, count is null ? null : Number(count.Value));

    private void Say(string setting, Expression? value) => Say(setting, Text(value));

    private void SayIf(bool differs, string setting, string text) => Say(setting, differs ? text : null);

    private void SayList(string setting, IEnumerable<string> items) => Say(setting, items.ToList() is [_, ..] all ? List(all) : null);

    /// <summary>The second of two things with one name is "name (2)".</summary>
    private static List<string> Numbered(IEnumerable<string> names)
    {
        Dictionary<string, int> seen = [];
        int Count(string name) => seen[name] = seen.GetValueOrDefault(name) + 1;
        return [.. names.Select(name => Count(name) is > 1 and var turn ? $"{name} ({Number(turn)})" : name)];
    }

    private static InvalidOperationException Unknown(object part) => new($"The canonical plan cannot state {part}.");
}
