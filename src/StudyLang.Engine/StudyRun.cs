using StudyLang.Engine.Description;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine;

/// <summary>Runs a study on its data.</summary>
internal static class StudyRun
{
    /// <exception cref="RefusedException">The data contradict the study.</exception>
    public static StudyResults Execute(Protocol protocol, StudyData data, RunOptions options)
    {
        var refits = protocol.Scenarios.Sum(scenario => (double)(scenario.Plan.Bootstrap?.Replicates ?? 0));
        if (refits > Limits.Replicates)
            throw new RefusedException(Simulation.SimulationRefusals.TooManyFits(refits, Limits.Replicates));

        var (done, total) = (0L, protocol.Scenarios.Sum(scenario => (long)scenario.Plan.Estimators.Count));
        Analysis? analysis = null;
        void Advance() => options.Progress?.Report(new("Estimators", ++done, total));
        List<ScenarioResults> scenarios = [];
        foreach (var scenario in protocol.Scenarios)
        {
            var population = scenario.Plan.Population;
            if (analysis is null || (analysis.Plan.Origin, analysis.Plan.Scale) != (population.Origin, population.Scale))
                analysis = new(data, population);
            else if (analysis.Plan != population)
                analysis = new(analysis.Evaluator, population);
            var name = Scenario.Describe(scenario.Name, scenario.Parameters);
            try
            {
                scenarios.Add(Describe(scenario, analysis, options with { Part = name }, Advance, plotted: scenarios.Count == 0));
            }
            catch (RefusedException refusal) when (scenarios.Count > 0)
            {
                throw new RefusedException([.. refusal.Diagnostics.Select(own => own.InScenario(name))]);
            }
        }

        return new(
            [
                .. data.Tables.Select(table => new TableSummary(
                    table.Plan.Name,
                    table.Source.File,
                    table.Source.Sha256,
                    table.RowCount,
                    table.Source.Detected
                )),
            ],
            [.. scenarios]
        );
    }

    /// <summary>One scenario's designs and estimates.</summary>
    public static ScenarioResults Describe(
        Scenario scenario,
        Analysis analysis,
        RunOptions options,
        Action? afterEstimator = null,
        bool plotted = true
    )
    {
        var plan = scenario.Plan;
        analysis.CheckWindows(plan);
        Items<DesignResults> designs =
        [
            .. plan
                .Designs.Select(design => analysis.Draw(plan, design))
                .Select(draw =>
                    DesignDescription.Of(draw, plan, analysis.Evaluator, plotted) with
                    {
                        SampleSha256 = SampleDigest.Of(draw, plan, analysis),
                    }
                ),
        ];
        List<EstimatorResults> estimators = [];
        foreach (var estimator in plan.Estimators)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            estimators.Add(analysis.Estimate(plan, estimator, options));
            afterEstimator?.Invoke();
        }

        return new(scenario, designs, [.. estimators]);
    }
}
