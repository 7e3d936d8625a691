using StudyLang.Engine.Designs;
using StudyLang.Engine.Estimators;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Description;

/// <summary>
/// The odds ratio by days since the dose, which shows whether the first days are free of any effect (Hitchings et al. 2022).
/// </summary>
internal static class DoseIntervals
{
    private const int MostDoses = 4;

    private static readonly int[] FirstDays = [0, 7, 14, 21, 28, 56, 112];

    /// <summary>
    /// Adjusted like the design's most adjusted estimator that has no strata, or else for the first one's strata as terms.
    /// </summary>
    public static DaysSinceDose? Of(Draw draw, StudyPlan plan, List<EstimatorPlan> estimators, Evaluator evaluator)
    {
        if (draw is not { Design.Sampling: TestNegativeSampling, Sample: { Moments.Times: not null } tests })
            return null;
        var estimator = estimators
            .Where(own => ExposureOf(own) is not null)
            .OrderByDescending(own => own.Adjust.Count)
            .ThenByDescending(own => own.Method.Inputs.Count())
            .FirstOrDefault();
        if (estimator is null)
            return null;

        var exposure = ExposureOf(estimator)!;
        var doses = Doses(exposure, tests.Moments, evaluator);
        if (doses.Count is 0 or > MostDoses)
            return null;

        var intervals = (from dose in doses from day in FirstDays select (Dose: dose, Day: day)).ToList();
        var since = new ExposureValue(
            exposure with
            {
                Windows =
                [
                    .. intervals.Select(
                        (interval, index) =>
                            new ExposureWindow(
                                $"{index}",
                                new(Later(interval.Dose.At, interval.Day), IncludesStart: true, End: null, IncludesEnd: false),
                                interval.Dose.Where
                            )
                    ),
                ],
            }
        );
        var strata = estimator.Method.Inputs.Where(factor => factor.Value.Type.Kind is TypeKind.Category or TypeKind.Flag);
        Items<Term> adjust = [.. estimator.Adjust, .. strata.Select(factor => new ValueTerm(factor.Name, factor.Value))];
        var model = new EstimatorPlan(
            estimator.Label,
            draw.Design,
            [new ValueTerm("since", since)],
            adjust,
            new LogisticMethod(false, false, false)
        );
        if (Fit(new(model, draw, evaluator, plan.Header.Confidence)) is not { } terms)
            return null;

        var counts = new int[intervals.Count + 1, 2];
        var levels = evaluator.At(since, tests.Moments).Values;
        for (var test = 0; test < levels.Length; test++)
        {
            if (!double.IsNaN(levels[test]))
                counts[(int)levels[test], tests.IsCase[test] ? 1 : 0]++;
        }

        var ratios = intervals.Select(
            (interval, index) =>
                terms.FirstOrDefault(term => term.Term == $"since[{index}]") is { } term
                    ? new IntervalRatio(
                        interval.Dose.Name,
                        interval.Day,
                        LastDay(interval.Day),
                        counts[index + 1, 1],
                        counts[index + 1, 0],
                        term
                    )
                    : null
        );
        return new(
            [.. adjust.Select(term => term.Name)],
            [.. ratios.OfType<IntervalRatio>().Where(ratio => ratio.Cases + ratio.Controls > 0)]
        );
    }

    private static ExposurePlan? ExposureOf(EstimatorPlan estimator) =>
        estimator
            .Exposure.SelectMany(term => term.Inputs)
            .SelectMany(factor => factor.Value.SelfAndDescendants())
            .OfType<ExposureValue>()
            .FirstOrDefault()
            ?.Exposure;

    private static double LastDay(int firstDay) =>
        firstDay == FirstDays[^1] ? double.PositiveInfinity : Array.Find(FirstDays, day => day > firstDay) - 1;

    /// <summary>
    /// The times that the windows start from, earliest first, so that a later dose's intervals lie over an earlier one's.
    /// </summary>
    private static List<Dose> Doses(ExposurePlan exposure, Moments tests, Evaluator evaluator)
    {
        if (exposure.Doses is { } table)
        {
            Operation Number(Operator relation, int number) =>
                new(relation, [new DoseNumber(), new Constant(number, StudyType.Number)], StudyType.Flag);
            return
            [
                new("dose 1", table.At, Number(Operator.Equal, 1)),
                new("dose 2", table.At, Number(Operator.Equal, 2)),
                new("a later dose", table.At, Number(Operator.Greater, 2)),
            ];
        }

        var anchors = exposure
            .Windows.Select(window => DoseWindow.Measured(window.Span.Start).From)
            .Where(anchor => anchor is not Constant)
            .DistinctBy(anchor => anchor.Unnamed())
            .ToList();
        var times = anchors.ConvertAll(anchor => evaluator.Times(anchor, tests));
        int Earlier(long[] own) =>
            times.Count(other =>
                own.Zip(other)
                    .Sum(pair => pair.First == Clock.Missing || pair.Second == Clock.Missing ? 0 : Math.Sign(pair.First - pair.Second)) > 0
            );
        return
        [
            .. anchors.Zip(times).OrderBy(pair => Earlier(pair.Second)).Select(pair => new Dose(pair.First.ToText(), pair.First, null)),
        ];
    }

    private static Operation Later(Expression time, int days) =>
        new(Operator.Add, [time, new Constant(days, time.Type.IsWholeDays ? StudyType.Day : StudyType.Duration)], time.Type);

    private static Items<TermEstimate>? Fit(ModelRequest request)
    {
        try
        {
            return request.Prepare().Fit().Terms;
        }
        catch (RefusedException)
        {
            // A model too large to fit costs the report one plot, and not the study its estimates.
            return null;
        }
    }

    private sealed record Dose(string Name, Expression At, Expression? Where);
}
