using StudyLang.Data;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Engine.Simulation;
using StudyLang.Plan;

namespace StudyLang.Engine;

/// <summary>
/// Runs a study on simulated data. A replicate is one piece of work, and holds every scenario, so that they can share its draws.
/// </summary>
/// <param name="protocol">With the scenarios of the simulation.</param>
internal sealed class SimulationRun(Protocol protocol)
{
    private readonly Items<Scenario> scenarios = [.. protocol.Scenarios.Select(WithItsBootstrap)];
    private readonly List<(Mechanism Mechanism, int[] Scenarios)> mechanisms = Mechanism.Of(protocol.Scenarios);

    /// <summary>Null where the store has left some replicates to others.</summary>
    /// <param name="studyFolder">Where the file of published values is looked for.</param>
    public SimulationResults? Execute(string studyFolder, RunOptions options)
    {
        var count = scenarios.Max(scenario => scenario.Plan.Simulation!.Replicates);
        var fits = scenarios.Sum(scenario => (double)scenario.Plan.Simulation!.Replicates * scenario.Plan.Estimators.Count);
        var refits = scenarios.Sum(scenario => (double)scenario.Plan.Simulation!.Replicates * (scenario.Plan.Bootstrap?.Replicates ?? 0));
        if (fits > Limits.SimulatedFits)
            throw new RefusedException(SimulationRefusals.TooManyFits(fits, Limits.SimulatedFits));
        if (refits > Limits.Replicates)
            throw new RefusedException(SimulationRefusals.TooManyFits(refits, Limits.Replicates));

        var published = protocol.Main.Simulation!.Published is { } plan ? new PublishedTable(plan, protocol, studyFolder) : null;
        var examples = new[] { 0, scenarios.Count - 1 }.Distinct().ToDictionary(index => index, Example);
        var alone = new RunOptions { Threads = 1, Cancellation = options.Cancellation };
        if (options.Replicates("simulation", "Replicates", count, replicate => Replicate(replicate + 1, alone)) is not { } records)
            return null;

        var terms = new Queue<OrderedDictionary<string, (TermRole Role, ReplicateEstimate[] Estimates)>>(
            ReplicateRecord.Read(records, scenarios.Sum(own => own.Plan.Estimators.Count))
        );
        EstimatorPerformance Summarise(Scenario scenario, EstimatorPlan estimator) =>
            new(
                estimator,
                [
                    .. terms
                        .Dequeue()
                        .OrderBy(term => term.Value.Role)
                        .Select(term =>
                        {
                            var simulation = scenario.Plan.Simulation!;
                            var truth = simulation.Truths.FirstOrDefault(own => own.Term == term.Key)?.Value;
                            var own = Performance.Of(term.Key, term.Value.Role, truth, term.Value.Estimates[..simulation.Replicates]);
                            return published?.AddTo(own, scenario, estimator) ?? own;
                        }),
                ]
            );

        Items<ScenarioPerformance> results =
        [
            .. scenarios.Select(
                (scenario, index) =>
                    new ScenarioPerformance(scenario, [.. scenario.Plan.Estimators.Select(estimator => Summarise(scenario, estimator))])
                    {
                        Example = examples.GetValueOrDefault(index),
                    }
            ),
        ];
        return new(results) { PublishedNotRun = published?.NotCompared ?? 0 };
    }

    /// <summary>The first replicate's tables in the first scenario, as their files would hold them.</summary>
    public Items<Table> Tables() => InScenario(0, () =>
        {
            var simulator = new Simulator(mechanisms[0].Mechanism, replicate: 1, []);
            return (Items<Table>)[.. scenarios[0].Plan.Tables.Select(simulator.Declared)];
        });

    /// <summary>A simulation leaves the bootstrap out unless it asks for it.</summary>
    private static Scenario WithItsBootstrap(Scenario scenario) =>
        scenario.Plan.Simulation!.Bootstrap ? scenario : scenario with { Plan = scenario.Plan with { Bootstrap = null } };

    /// <summary>It also reads every declared column, so that each is checked.</summary>
    private ScenarioResults Example(int index) => InScenario(index, () =>
        {
            var (simulator, plan) = (
                new Simulator(mechanisms.Find(own => own.Scenarios.Contains(index)).Mechanism, replicate: 1, []),
                scenarios[index].Plan
            );
            foreach (var table in plan.Tables)
                simulator.Declared(table);
            return StudyRun.Describe(
                scenarios[index] with
                {
                    Plan = plan with { Bootstrap = null },
                },
                new(simulator.Evaluator, plan.Population, replicate: 1),
                new()
            );
        });

    private byte[] Replicate(int replicate, RunOptions options)
    {
        var results = new EstimatorResults[scenarios.Count][];
        Dictionary<int, Column> shared = [];
        foreach (var (mechanism, own) in mechanisms)
        {
            var evaluator = new Simulator(mechanism, replicate, shared).Evaluator;
            Dictionary<PopulationPlan, Analysis> analyses = [];
            foreach (var index in own)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                var plan = scenarios[index].Plan;
                var analysis = analyses.Once(plan.Population, () => new(evaluator, plan.Population, replicate));
                results[index] = InScenario<EstimatorResults[]>(index, () =>
                {
                    if (replicate > plan.Simulation!.Replicates)
                        return [.. plan.Estimators.Select(estimator => new EstimatorResults(estimator, [], 0, [], []))];
                    analysis.CheckWindows(plan);
                    return [.. plan.Estimators.Select(estimator => analysis.Estimate(plan, estimator, options))];
                });
            }
        }

        return ReplicateRecord.Write(results.SelectMany(estimators => estimators));
    }

    private T InScenario<T>(int index, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (RefusedException refusal) when (scenarios.Count > 1)
        {
            throw new RefusedException([
                .. refusal.Diagnostics.Select(own => own.InScenario(Scenario.Describe(scenarios[index].Name, scenarios[index].Parameters))),
            ]);
        }
    }
}
