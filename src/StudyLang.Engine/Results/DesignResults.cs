using StudyLang.Plan;

namespace StudyLang.Engine.Results;

/// <summary>What a design drew.</summary>
/// <param name="Eligibility">From the file to those under study for this design's outcome. The same for designs of one outcome.</param>
/// <param name="Sampling">From there to the sample. Empty where nothing is drawn or dropped.</param>
/// <param name="Characteristics">Cases against the others, for each value that the design's estimators use.</param>
internal sealed record DesignResults(
    DesignPlan Design,
    Items<FlowStep> Eligibility,
    Items<FlowStep> Sampling,
    SampleSize Size,
    Items<Characteristic> Characteristics,
    Items<Finding> Findings
)
{
    /// <summary>Tells whether two runs drew the very same sample. Null where nothing is sampled, or counts are suppressed.</summary>
    public string? SampleSha256 { get; init; }

    /// <summary>One for each use of another table that this design's results rest on.</summary>
    public Items<RecordFlow> Records { get; init; } = [];

    /// <summary>For matched sets: one table for each exposure of two levels.</summary>
    public Items<SetTable> SetTables { get; init; } = [];

    /// <summary>For designs that use all follow-up: one table for each exposure that is a flag or a category.</summary>
    public Items<RateTable> RateTables { get; init; } = [];

    /// <summary>A typical person's follow-up and windows, to draw a timeline to scale. Null where the study has no time.</summary>
    public Timeline? Timeline { get; init; }

    /// <summary>Like the two below it, null where the design does not suit this plot or the study does not ask for it.</summary>
    public PopulationTime? PopulationTime { get; init; }

    public DaysSinceDose? DaysSinceDose { get; init; }

    public ExposureOverlap? Overlap { get; init; }
}

/// <param name="Cases">Events, where one person can have several.</param>
/// <param name="Controls">Sampled rows that are no case; in a cohort, people with no event.</param>
/// <param name="Sets">Null where the design has none.</param>
/// <param name="PersonDays">Null where the design does not use all follow-up.</param>
internal sealed record SampleSize(int Cases, int Controls, int? Sets, double? PersonDays);

internal enum FlowKind
{
    /// <summary>How many there are at this point.</summary>
    Total,

    /// <summary>How many leave here.</summary>
    Removed,

    /// <summary>How many this is true of. They stay.</summary>
    Noted,
}

/// <summary>One box or side note of a flow diagram.</summary>
/// <param name="Label">Such as "In the file", or "Not born in 2019". It may hold the user's text.</param>
/// <param name="Unit">What is counted, in the plural: rows, people, cases, controls, events, sets, tests or moments.</param>
internal sealed record FlowStep(FlowKind Kind, string Label, int Count, string Unit);

/// <summary>One value, in cases and in the others. In a sample it is taken at each row's moment; in a cohort, at entry.</summary>
/// <param name="Levels">Empty for a number or a time. A flag has the levels "no" and "yes".</param>
internal sealed record Characteristic(string Name, StudyType Type, Items<string> Levels, GroupSummary Cases, GroupSummary Controls);

/// <param name="Counts">One for each level.</param>
/// <param name="Spread">For a number or a time, unless all are missing.</param>
internal sealed record GroupSummary(int Total, int Missing, Items<int> Counts, Quartiles? Spread);

internal sealed record Quartiles(double Lower, double Median, double Upper);

/// <summary>Each case's exposure against its controls', over the sets in which no one lacks it.</summary>
internal sealed record SetTable(string Exposure, Items<SetPattern> Patterns);

/// <summary>How many sets have this many cases and controls, with this many of each exposed.</summary>
internal sealed record SetPattern(int Cases, int ExposedCases, int Controls, int ExposedControls, int Sets);

internal sealed record RateTable(string Exposure, Items<RateRow> Rows);

internal sealed record RateRow(string Level, int Events, double PersonDays);

/// <summary>Medians over the people under study, in days on the time scale.</summary>
/// <param name="TimeType">The type of <c>t</c>: dates, whole days or a duration.</param>
/// <param name="FollowUp">Null for data that were sampled already.</param>
internal sealed record Timeline(StudyType TimeType, TypicalSpan? FollowUp, Items<TypicalWindow> Windows);

/// <param name="Start">Not included: on whole days the first day is the next.</param>
/// <param name="End">Included. Infinite for a window with no end.</param>
internal sealed record TypicalSpan(double Start, double End)
{
    /// <summary>How many the medians are over.</summary>
    public int People { get; init; }
}

/// <summary>How the rows of another table came down to those that one part of the study uses.</summary>
/// <param name="Use">Such as "Outcome reaction", "Exposure vaccine", or a query as it is written.</param>
internal sealed record RecordFlow(string Table, string Use, Items<FlowStep> Steps);

/// <param name="Span">From the median start, for the median length. Null where the window opens for no one.</param>
internal sealed record TypicalWindow(ExposurePlan Exposure, ExposureWindow Window, TypicalSpan? Span);
