namespace StudyLang.Plan;

/// <param name="Bootstrap">Whether each replicate is bootstrapped, and then judged by the bootstrap's standard error and limits.</param>
/// <param name="Truths">In order of term.</param>
/// <param name="Tables">One for each of the study's tables, in their order.</param>
internal sealed record SimulationPlan(int Replicates, bool Bootstrap, Items<Truth> Truths, Items<SimulatedTable> Tables)
{
    public PublishedValues? Published { get; init; }
}

/// <summary>A term's true value on the log scale.</summary>
internal sealed record Truth(string Term, double Value);

/// <param name="Path">Of a CSV file, relative to the study file.</param>
/// <param name="Replicates">How many stand behind each value.</param>
internal sealed record PublishedValues(string Path, int Replicates);

/// <summary>How one table is drawn: the population's, or one with rows for each of its people.</summary>
/// <param name="Size">
/// The number of people; or of each one's rows, which may be drawn. Null where each row is one of <see cref="Events"/>.
/// </param>
/// <param name="Columns">Those that the study reads, and any that only serve to draw them, in the order of the file.</param>
internal sealed record SimulatedTable(string Name, Expression? Size, Items<SimulatedColumn> Columns)
{
    /// <summary>Where present, only the rows for which it is true are kept.</summary>
    public Expression? Keep { get; init; }

    public Incidental<TextPlace?> Place { get; init; }

    public EventProcess? Events => Columns.Select(column => column.Value).OfType<SimulatedEvent>().FirstOrDefault(own => own.All)?.Process;
}

/// <param name="Value">It is converted to the column's type.</param>
internal sealed record SimulatedColumn(ColumnPlan Column, Expression Value)
{
    public Incidental<TextPlace?> Place { get; init; }
}
