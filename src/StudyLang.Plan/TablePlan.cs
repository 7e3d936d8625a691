namespace StudyLang.Plan;

/// <param name="Path">As written: relative to the study file.</param>
/// <param name="Columns">In the order of their declaration.</param>
internal sealed record TablePlan(string Name, Incidental<string> Path, string? Sheet, Items<ColumnPlan> Columns)
{
    public Incidental<TextPlace?> Place { get; init; }
}

/// <param name="Optional">Whether a cell may be empty.</param>
internal sealed record ColumnPlan(string Name, StudyType Type, bool Optional)
{
    /// <summary>The column's name in the file.</summary>
    public string Header { get; init; } = Name;

    /// <summary>Cells that mean "unknown", which is more than "nothing recorded". They are allowed in any column.</summary>
    public Items<string> MissingCodes { get; init; } = [];

    public string? DateFormat { get; init; }

    /// <summary>Null where the cells settle it.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>What the cells of a duration count.</summary>
    public TimeUnit Unit { get; init; } = TimeUnit.Days;

    public Incidental<TextPlace?> Place { get; init; }
}
