namespace StudyLang.Plan;

internal enum TimeScale
{
    /// <summary>No outcome has an <c>at</c>, so there is no <c>t</c>.</summary>
    None,
    WholeDays,
    Continuous,
}

/// <summary>Who is studied, and when. None of its expressions changes with time.</summary>
/// <param name="Id">Null where each row is a person.</param>
/// <param name="FollowUp">Null for data that were sampled already. It always has an end.</param>
internal sealed record PopulationPlan(
    TablePlan Table,
    ColumnPlan? Id,
    Items<Criterion> Criteria,
    Expression? Origin,
    TimeSpanPlan? FollowUp,
    TimeScale Scale
)
{
    public IEnumerable<Expression?> Expressions =>
        [.. Criteria.Select(criterion => criterion.Condition), Origin, .. FollowUp?.Bounds ?? []];
}

/// <summary>An <c>include</c> keeps a row only where its condition is true; an <c>exclude</c> drops it only where it is.</summary>
internal sealed record Criterion(string Label, bool Includes, Expression Condition);

/// <summary><c>from</c> or <c>after</c> a start, <c>through</c> or <c>before</c> an end.</summary>
internal sealed record TimeSpanPlan(Expression Start, bool IncludesStart, Expression? End, bool IncludesEnd)
{
    public IEnumerable<Expression> Bounds => End is null ? [Start] : [Start, End];
}

/// <summary>
/// The event under study. At least one of <paramref name="At"/> and <paramref name="When"/> is present; neither changes with time.
/// </summary>
/// <param name="Recurrent">True for <c>events: all</c>.</param>
internal sealed record OutcomePlan(string Name, Expression? At, Expression? When, bool Recurrent, bool EndsFollowUp)
{
    /// <summary>
    /// The table of events, whose columns <see cref="At"/> and <see cref="When"/> may then use. It has no condition of its own.
    /// </summary>
    public RecordSource? Source { get; init; }

    /// <summary>An event no later than this after the one before belongs to its episode.</summary>
    public Constant? NewEpisodeAfter { get; init; }
}

/// <summary>A category at each moment: <c>unexposed</c>, or the level of the window that holds the moment.</summary>
/// <param name="Windows">In the order of the file: where they overlap, the last wins.</param>
internal sealed record ExposurePlan(string Name, Items<ExposureWindow> Windows)
{
    public const string Unexposed = "unexposed";

    public Items<string> Levels => [Unexposed, .. Windows.Select(window => window.Level).Distinct()];

    /// <summary>Where present, each dose opens the windows, which may use its columns.</summary>
    public DoseTable? Doses { get; init; }

    public IEnumerable<Expression?> Expressions => [Doses?.Source.When, Doses?.At, .. Windows.SelectMany(window => window.Expressions)];
}

internal sealed record DoseTable(RecordSource Source, Expression At);

/// <summary>Neither its span nor its condition changes with time.</summary>
internal sealed record ExposureWindow(string Level, TimeSpanPlan Span, Expression? Where)
{
    public IEnumerable<Expression> Expressions => Where is null ? Span.Bounds : Span.Bounds.Append(Where);
}
