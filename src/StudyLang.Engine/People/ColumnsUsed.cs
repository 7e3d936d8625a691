using StudyLang.Plan;

namespace StudyLang.Engine.People;

/// <summary>Which of a table's columns a part of the plan reads.</summary>
internal static class ColumnsUsed
{
    public static IEnumerable<ColumnPlan> Of(TablePlan table, IEnumerable<Expression?> expressions) =>
        Dependencies.Columns(expressions).Where(cell => cell.Table == table.Name).Select(cell => cell.Column);

    /// <summary>
    /// What orders people who have no id: the columns that the design itself reads, by name.
    /// Adding an estimator or another design leaves them as they are.
    /// </summary>
    public static Items<ColumnPlan> ToOrder(PopulationPlan population, DesignPlan design)
    {
        if (population.Id is not null)
            return [];
        IEnumerable<Expression?>[] parts =
        [
            design.Sampling.Expressions,
            [population.Origin, .. population.FollowUp?.Bounds ?? []],
            [design.Outcome.At, design.Outcome.When],
        ];
        return [.. parts.SelectMany(part => Of(population.Table, part).OrderBy(column => column.Name, StringComparer.Ordinal)).Distinct()];
    }
}
