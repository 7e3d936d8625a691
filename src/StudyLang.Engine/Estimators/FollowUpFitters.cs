using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Models;
using StudyLang.Engine.People;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Estimators;

/// <summary>The estimators that work on follow-up itself.</summary>
internal static class FollowUpFitters
{
    public static Fitter Cox(ModelRequest request, CoxMethod method)
    {
        // The partial likelihood looks at a smooth term only at the times of events.
        var rows = Rows(request, TimeSplitting.SplitAtEvents);
        var strata = rows.Strata(method.Strata);
        static RiskIntervals Intervals(ModelRows data) => new(data.Start!, data.End!, data.IsCase, data.Strata);
        if (request.Draw.Subcohort is not { } subcohort)
        {
            return new(
                rows,
                x => InPieces(x, rows) with { Strata = strata },
                (data, options) => Statistics.Cox.Fit(data.X, Intervals(data), method.Breslow, options),
                Clustered(request, rows)
            );
        }

        var size = subcohort.CohortSize ?? throw new RefusedException(Refusals.CohortSizeNeeded(request.Estimator));
        var kind = method.Subcohort switch
        {
            SubcohortMethod.Prentice => CaseCohortMethod.Prentice,
            SubcohortMethod.SelfPrentice => CaseCohortMethod.SelfPrentice,
            _ => CaseCohortMethod.LinYing,
        };
        return new(
            rows,
            x => InPieces(x, rows) with { Strata = strata, IsMember = subcohort.IsMember.Pick(rows.Units) },
            (data, options) =>
                Statistics.CaseCohort.Fit(data.X, Intervals(data), new(data.Units, data.IsMember!, size), kind, method.Breslow, options),
            Clustered(request, rows)
        );
    }

    public static Fitter ConditionalPoisson(ModelRequest request)
    {
        var rows = Rows(request, TimeSplitting.SplitDaily);
        var clock = request.Evaluator.Clock;
        return new(
            rows,
            x => InPieces(x, rows) with { SetStarts = Indices.RunStarts(rows.Units), SetsAreDrawn = true },
            (data, options) => Statistics.ConditionalPoisson.Fit(data.X, Events(data), Lengths(data, clock), data.SetStarts!, options),
            request.Options
        );
    }

    public static Fitter Poisson(ModelRequest request)
    {
        var rows = Rows(request, TimeSplitting.SplitDaily);
        var clock = request.Evaluator.Clock;
        return new(
            rows,
            x => InPieces(x, rows),
            (data, options) => Statistics.Poisson.Fit(data.X, Events(data), Lengths(data, clock), options),
            Clustered(request, rows)
        );
    }

    /// <param name="splitSmooth">How to split follow-up where a value is smooth in time.</param>
    public static AnalysedRows Rows(ModelRequest request, Func<FollowUp, FollowUp> splitSmooth)
    {
        Items<Factor> inputs = [.. request.Inputs];
        return request.Draw.Shared((inputs, splitSmooth), () =>
        {
            var values = inputs.Select(factor => factor.Value).ToList();
            var followUp = request.Draw.FollowUp!;
            var pieces = (values.Exists(TimeCourses.IsSmooth) ? splitSmooth(followUp) : followUp).SplitAtSteps(values, request.Evaluator);
            return AnalysedRows.Of(pieces, inputs, request.Evaluator);
        });
    }

    private static ModelRows InPieces(double[][] x, AnalysedRows rows) =>
        new(x, rows.IsCase, rows.Units) { Start = rows.Pieces!.Start, End = rows.Pieces.End };

    /// <summary>One person's several events are not independent, so the variance is clustered by person.</summary>
    private static FitOptions Clustered(ModelRequest request, AnalysedRows rows) =>
        request.Options with
        {
            Clusters = request.Draw.Design.Outcome.Recurrent ? rows.Units : null,
        };

    private static double[] Events(ModelRows data) => Array.ConvertAll(data.IsCase, isEvent => isEvent ? 1.0 : 0);

    private static double[] Lengths(ModelRows data, Clock clock)
    {
        var days = new double[data.IsCase.Length];
        for (var row = 0; row < days.Length; row++)
            days[row] = clock.InDays(data.End![row] - data.Start![row]);
        return days;
    }
}
