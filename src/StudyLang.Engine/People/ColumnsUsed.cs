using StudyLang.Plan;

namespace StudyLang.Engine.People;

/// <summary>Which declared columns a part of the plan reads.</summary>
internal static class ColumnsUsed
{
    public static IEnumerable<ColumnPlan> By(OutcomePlan outcome) => By([outcome.At, outcome.When]);

    /// <summary>
    /// What orders people who have no id: the columns that the design itself reads, by name.
    /// Adding an estimator or another design leaves them as they are.
    /// </summary>
    public static Items<ColumnPlan> ToOrder(PopulationPlan population, DesignPlan design) => population.Id is not null ? [] :
    [
        .. new IEnumerable<Expression?>[] { design.Sampling.Expressions, [population.Origin, .. population.FollowUp?.Bounds ?? []], [design.Outcome.At, design.Outcome.When] }
            .SelectMany(part => By(part).OrderBy(column => column.Name, StringComparer.Ordinal))
            .Where(population.Table.Columns.Contains)
            .Distinct(),
    ];

    public static IEnumerable<ColumnPlan> By(IEnumerable<Expression?> expressions) =>
        expressions.SelectMany(expression => expression?.SelfAndDescendants() ?? []).SelectMany(node => node switch
        {
            ColumnValue value => [value.Column],
            ExposureValue value => By(value.Exposure.Windows.SelectMany(window => window.Expressions)),
            _ => [],
        });
}
