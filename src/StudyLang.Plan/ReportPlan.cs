namespace StudyLang.Plan;

/// <summary>What the outputs show. Nothing here changes an estimate.</summary>
internal sealed record ReportPlan
{
    /// <summary>Counts below this are hidden, and the others rounded.</summary>
    public int? SuppressBelow { get; init; }

    /// <summary>The path of the user's own template, relative to the study file.</summary>
    public string? Template { get; init; }

    /// <summary>Null for all that suit the study.</summary>
    public Items<Plot>? Plots { get; init; }
}

/// <summary>In the order of the words of <c>plots:</c>.</summary>
internal enum Plot
{
    Forest,
    Timeline,
    Flow,
    PopulationTime,
    DaysSinceDose,
    Bootstrap,
    Sensitivity,
    Performance,
    Scatter,
    Overlap,
}
