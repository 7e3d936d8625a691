using System.Text.RegularExpressions;

namespace StudyLang.Language;

/// <summary>What a model's value has to do with time: with <c>t</c>, the calendar and the moment of the event.</summary>
internal sealed partial class TimeTraces(PopulationPlan population, OutcomePlan outcome)
{
    private static readonly HashSet<string> CalendarWords =
    [
        "calendar",
        "date",
        "time",
        "period",
        "day",
        "week",
        "wk",
        "epiweek",
        "isoweek",
        "biweek",
        "fortnight",
        "month",
        "quarter",
        "season",
        "year",
        "wave",
    ];

    private static readonly HashSet<string> AgeWords = ["age", "agegp", "agegroup", "ageband", "birth", "born"];

    public static bool ReadsT(Expression value) => value.SelfAndDescendants().OfType<TimeValue>().Any();

    /// <summary>A column has no type that says it holds an age group or a week, so its name is the only sign.</summary>
    public static bool IsNamedAsTime(Expression value) =>
        value
            .SelfAndDescendants()
            .OfType<ColumnValue>()
            .SelectMany(Words)
            .Any(word => CalendarWords.Contains(word) || AgeWords.Contains(word));

    /// <summary>Whether a value may stand for the time at which a set was matched.</summary>
    public bool FollowsTime(Expression value) =>
        ReadsT(value) || value.SelfAndDescendants().Any(IsEventTime) || (population.FollowUp is null && IsNamedAsTime(value));

    /// <summary>
    /// Whether a value may stand for the date of a test. The time from another of the person's dates, such as age, does not.
    /// </summary>
    public bool IsCalendar(Expression value) =>
        value.Unnamed() switch
        {
            TimeValue => population.Origin is null || population.Origin.IsConstant(),
            Operation { Operator: Operator.Subtract, Arguments: [_, { Type.Kind: TypeKind.Date } from] } when !from.IsConstant() => false,
            Operation { Type.Kind: TypeKind.Date } date when ReadsT(date) => true,
            var own when IsEventTime(own) => true,
            ColumnValue cell => Words(cell).Any(CalendarWords.Contains) && !Words(cell).Any(AgeWords.Contains),
            RecordQuery => false,
            var own => own.Operands.Any(IsCalendar),
        };

    /// <summary>Whether a value holds for all of follow-up, and is worked out from the time at which the event occurs.</summary>
    public bool IsTakenAtEvent(Expression value) =>
        outcome.Source is null && value.Course() == TimeCourse.Fixed && value.SelfAndDescendants().Any(IsEventTime);

    /// <summary>A question within a value that records from after the event can answer.</summary>
    public RecordQuery? LateQuery(Expression value) =>
        value
            .SelfAndDescendants()
            .OfType<RecordQuery>()
            .FirstOrDefault(query =>
                query.Kind is QueryKind.Any or QueryKind.Count
                && !Dependencies.Columns([query.Source.When]).Any(cell => cell.Type.IsTime)
                && (query.During?.End is { } end ? IsAfterEvent(end) : query.Source.Table.Columns.Any(column => column.Type.IsTime))
            );

    private bool IsAfterEvent(Expression end)
    {
        var (from, offset) = SpanOffsets.Measured(end);
        var isNow =
            from is TimeValue
            || (
                from is Operation { Operator: Operator.Add, Arguments: [var left, var right] }
                && population.Origin?.Unnamed() is { } origin
                && (
                    (left.Unnamed() == origin && right.Unnamed() is TimeValue) || (right.Unnamed() == origin && left.Unnamed() is TimeValue)
                )
            );
        if (isNow || (from is not null && IsEventTime(from)))
            return offset > 0;
        return population.FollowUp?.End is { } last
            && SpanOffsets.Measured(last) is var (lastFrom, lastOffset)
            && lastFrom == from
            && offset >= lastOffset;
    }

    private bool IsEventTime(Expression value) => value.Unnamed() == outcome.At?.Unnamed();

    private static IEnumerable<string> Words(ColumnValue cell) =>
        Word().Matches($"{cell.Column.Name} {cell.Column.Header}").Select(word => word.Value.ToLowerInvariant().TrimEnd('s'));

    [GeneratedRegex("[A-Z]+(?![a-z])|[A-Z]?[a-z]+")]
    private static partial Regex Word();
}
