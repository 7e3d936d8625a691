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
        var total = protocol.Scenarios.Sum(scenario => (long)scenario.Plan.Estimators.Count);
        long done = 0;
        Analysis? analysis = null;
        List<ScenarioResults> scenarios = [];
        foreach (var scenario in protocol.Scenarios)
        {
            var plan = scenario.Plan;
            if (analysis?.Plan != plan.Population) analysis = new(data, plan.Population);
            analysis.CheckWindows(plan);

            Items<DesignResults> designs = [.. plan.Designs.Select(design => DesignDescription.Of(analysis.Draw(plan, design), plan, analysis.Evaluator))];
            List<EstimatorResults> estimators = [];
            foreach (var estimator in plan.Estimators)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                estimators.Add(analysis.Estimate(plan, estimator, options));
                options.Progress?.Report(new("Estimators", ++done, total));
            }

            scenarios.Add(new(scenario, designs, [.. estimators]));
        }

        return new([.. data.Tables.Select(table => new TableSummary(table.Plan.Name, table.Source.File, table.Source.Sha256, table.RowCount, table.Source.Detected))], [.. scenarios]);
    }
}
