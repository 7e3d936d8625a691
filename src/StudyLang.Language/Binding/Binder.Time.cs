namespace StudyLang.Language;

// The study's time scale, and moments and spans on it.
internal sealed partial class Binder
{
    private bool HasTime => sections["outcome"].Any(outcome => OutcomeSettings(outcome)["at"] is not null);

    /// <summary>The type of the outcomes' times, which every other moment follows.</summary>
    private StudyType? MomentType => !HasTime ? null : Once("the time scale", sections["outcome"].First().Place, () =>
            {
                var timed = sections["outcome"].Where(outcome => OutcomeSettings(outcome)["at"] is not null).ToList();
                if (All(timed.Select(OutcomeTime)) is not { } times)
                    return null;
                foreach (var (time, outcome) in times.Zip(timed).Where(pair => pair.First.Type != times[0].Type))
                {
                    return log.Refuse<StudyType>(Mistake.OtherKindOfTime(OutcomeSettings(outcome)["at"]!, time.Type, times[0].Type));
                }

                return times[0].Type;
            });

    private TimeScale Scale =>
        MomentType is null ? TimeScale.None
        : MomentType.IsWholeDays ? TimeScale.WholeDays
        : TimeScale.Continuous;

    private TimeValue? Time(TextPlace place, string what)
    {
        if (HasTime)
            return MomentType is { } type ? new(PopulationSettings["origin"] is null ? type : StudyType.Duration) : null;
        return sections.HasUnread || sections["outcome"].Any(outcome => OutcomeSettings(outcome).IsGarbled)
            ? null
            : Once("the lack of a time scale", place, () => log.Refuse<TimeValue>(Mistake.NoTimeScale(place, what)));
    }

    private Expression? Fixed(Expression? value, ExpressionSyntax syntax, string what) =>
        value is null || value.Course() == TimeCourse.Fixed ? value : log.Refuse<Expression>(Mistake.ChangesWithTime(syntax, what));

    private Expression? FixedCondition(ExpressionSyntax? syntax, Scope scope, string what) =>
        syntax is null ? null : Fixed(Condition(syntax, scope), syntax, what);

    private Expression? FixedTime(ExpressionSyntax syntax, Scope scope, string what) =>
        Fixed(Typed(syntax, scope, type => type.IsTime, "a time"), syntax, what);

    private Expression? TimeLike(Expression? time, ExpressionSyntax syntax, StudyType? like) =>
        time is null || like is null || TypeRules.AreAlike(time.Type, like)
            ? time
            : log.Refuse<Expression>(Mistake.OtherKindOfTime(syntax, time.Type, like));

    /// <summary>A time that never changes, of the same kind as the outcome's.</summary>
    private Expression? Moment(ExpressionSyntax syntax, Scope scope, string what) =>
        TimeLike(FixedTime(syntax, scope, what), syntax, MomentType);

    private TimeSpanPlan? Span(ExpressionSyntax syntax, bool needsEnd, Func<ExpressionSyntax, Expression?> bind)
    {
        if (syntax is BrokenSyntax)
            return null;
        if (syntax is not SpanSyntax span || (needsEnd && span.End is null))
        {
            return log.Refuse<TimeSpanPlan>(Mistake.NotASpan(syntax, needsEnd));
        }

        var (start, end) = (bind(span.Start), span.End is null ? null : bind(span.End));
        if (start is null || (end is null && span.End is not null))
            return null;
        var plan = new TimeSpanPlan(start, span.IncludesStart, end, end is not null && span.IncludesEnd);
        return plan.IsNeverOpen() ? log.Refuse<TimeSpanPlan>(Mistake.EmptySpan(span.Place)) : plan;
    }
}
