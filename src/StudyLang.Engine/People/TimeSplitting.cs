using StudyLang.Engine.Evaluation;
using StudyLang.Plan;

namespace StudyLang.Engine.People;

/// <summary>Splits follow-up into pieces within which some values hold still.</summary>
internal static class TimeSplitting
{
    /// <summary>Splits at every step of these values. One that is smooth still changes within the pieces.</summary>
    public static FollowUp SplitAtSteps(this FollowUp followUp, IEnumerable<Expression> values, Evaluator evaluator)
    {
        // Operands come before what is made of them, so an operand that runs one way does so throughout each piece.
        foreach (var node in values.SelectMany(value => value.SelfAndDescendants().Reverse()).Where(MayStep).Distinct())
        {
            var periods = followUp;
            followUp = node switch
            {
                ExposureValue value when evaluator.History(value.Exposure) is var history => periods.SplitAt(period =>
                    history.Changes(periods.Rows[period])
                ),
                RecordAmount amount when evaluator.History(amount) is var history => periods.SplitAt(period =>
                    history.Changes(periods.Rows[period])
                ),
                Bands bands when bands.Value.Unnamed() is TimeValue => periods.SplitAtTimes([
                    .. bands.Cuts.Select(cut => evaluator.Clock.Tick(cut) - (bands.CutStartsBand ? 1 : 0)).Distinct(),
                ]),
                _ => Probes(node).Aggregate(periods, (pieces, probe) => Bisect(pieces, probe, evaluator)),
            };
        }

        return followUp;
    }

    public static FollowUp SplitAtEvents(this FollowUp followUp) => followUp.SplitAtTimes([.. followUp.Events.Times!.Distinct().Order()]);

    /// <summary>One piece for each day of a study in whole days.</summary>
    public static FollowUp SplitDaily(this FollowUp followUp)
    {
        var days = FollowUp.Allocate((long)followUp.TotalTicks());
        var next = 0;
        for (var period = 0; period < followUp.Count; period++)
        {
            for (var day = followUp.Start[period] + 1; day <= followUp.End[period]; day++)
            {
                days.Set(
                    next++,
                    followUp.Rows[period],
                    followUp.People[period],
                    day - 1,
                    day,
                    followUp.IsEvent[period] && day == followUp.End[period]
                );
            }
        }

        return days;
    }

    private static FollowUp SplitAtTimes(this FollowUp followUp, long[] times) => followUp.SplitAt(_ => times);

    private static bool MayStep(Expression node) =>
        node is ExposureValue or RecordAmount
        || (TimeCourses.MakesSteps(node) && node.Operands.Any(TimeCourses.IsSmooth) && node.Course() == TimeCourse.Stepwise);

    /// <summary>Values that step wherever the node does and never return to an earlier value, as bisection needs.</summary>
    private static Expression[] Probes(Expression node) =>
        node switch
        {
            Operation { Operator: Operator.Month } month => [month with { Operator = Operator.Year }, month],
            Operation { Operator: Operator.Equal or Operator.NotEqual } equal =>
            [
                equal with
                {
                    Operator = Operator.Greater,
                },
                equal with
                {
                    Operator = Operator.Less,
                },
            ],
            RecordQuery { During: { } span } query =>
            [
                query with
                {
                    Kind = QueryKind.Count,
                    During = span with { End = null },
                },
                .. span.End is null
                    ? []
                    : (Expression[])[query with { Kind = QueryKind.Count, During = new(span.End, !span.IncludesEnd, null, false) }],
            ],
            _ => [node],
        };

    /// <summary>Finds each step by halving, with the evaluator itself as the judge, so that pieces and values cannot disagree.</summary>
    private static FollowUp Bisect(FollowUp followUp, Expression probe, Evaluator evaluator)
    {
        var firsts = Array.ConvertAll(followUp.Start, start => start + 1);
        var (atFirst, atLast) = (evaluator.At(probe, new(followUp.Rows, firsts)).Values, evaluator.At(probe, followUp.Ends).Values);
        List<Bracket> open = [];
        List<(int Period, long Time)> steps = [];
        void Consider(Bracket bracket)
        {
            if (bracket.AtLow.Equals(bracket.AtHigh))
                return;
            if (bracket.High == bracket.Low + 1)
                steps.Add((bracket.Period, bracket.Low));
            else
                open.Add(bracket);
        }

        for (var period = 0; period < followUp.Count; period++)
        {
            Consider(new(period, firsts[period], followUp.End[period], atFirst[period], atLast[period]));
        }

        while (open.Count > 0)
        {
            if ((long)open.Count + steps.Count > Limits.ModelRows)
                throw new RefusedException(Refusals.TooManyPieces(open.Count + steps.Count));
            var brackets = open.ToArray();
            open.Clear();
            var middles = Array.ConvertAll(brackets, bracket => bracket.Low + ((bracket.High - bracket.Low) / 2));
            var atMiddle = evaluator.At(probe, new(Array.ConvertAll(brackets, bracket => followUp.Rows[bracket.Period]), middles)).Values;
            for (var i = 0; i < brackets.Length; i++)
            {
                Consider(brackets[i] with { High = middles[i], AtHigh = atMiddle[i] });
                Consider(brackets[i] with { Low = middles[i], AtLow = atMiddle[i] });
            }
        }

        var (order, starts) = Ordering.ByGroup([.. steps.Select(step => step.Period)], followUp.Count);
        var times = Array.ConvertAll(order, step => steps[step].Time);
        for (var period = 0; period < followUp.Count; period++)
            times.AsSpan(starts[period]..starts[period + 1]).Sort();
        return followUp.SplitAt(period => times.AsSpan(starts[period]..starts[period + 1]));
    }

    private readonly record struct Bracket(int Period, long Low, long High, double AtLow, double AtHigh);
}
