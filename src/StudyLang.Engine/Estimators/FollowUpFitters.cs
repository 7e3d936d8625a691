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
        var strata = method.Strata.Count == 0 ? null : Ordering.Strata(rows.Count, [.. method.Strata.Select(factor => rows[factor.Value].Values)]);
        return new(
            rows,
            x => InPieces(x, rows) with { Strata = strata },
            (data, options) => Statistics.Cox.Fit(data.X, new(data.Start!, data.End!, data.IsCase, data.Strata), method.Breslow, options),
            Clustered(request, rows));
    }

    public static Fitter Poisson(ModelRequest request)
    {
        var rows = Rows(request, TimeSplitting.SplitDaily);
        var clock = request.Evaluator.Clock;
        return new(rows, x => InPieces(x, rows), (data, options) => Statistics.Poisson.Fit(data.X, Events(data), Lengths(data, clock), options), Clustered(request, rows));
    }

    /// <param name="splitSmooth">How to split follow-up where a value is smooth in time.</param>
    private static AnalysedRows Rows(ModelRequest request, Func<FollowUp, FollowUp> splitSmooth)
    {
        var values = request.Inputs.Select(factor => factor.Value).ToList();
        var followUp = request.Draw.FollowUp!;
        var pieces = (values.Exists(TimeCourses.IsSmooth) ? splitSmooth(followUp) : followUp).SplitAtSteps(values, request.Evaluator);
        return AnalysedRows.Of(pieces, request.Inputs, request.Evaluator);
    }

    private static ModelRows InPieces(double[][] x, AnalysedRows rows) => new(x, rows.IsCase, rows.Units) { Start = rows.Pieces!.Start, End = rows.Pieces.End };

    /// <summary>One person's several events are not independent, so the variance is clustered by person.</summary>
    private static FitOptions Clustered(ModelRequest request, AnalysedRows rows) =>
        request.Options with { Clusters = request.Draw.Design.Outcome.Recurrent ? rows.Units : null };

    private static double[] Events(ModelRows data) => Array.ConvertAll(data.IsCase, isEvent => isEvent ? 1.0 : 0);

    private static double[] Lengths(ModelRows data, Clock clock)
    {
        var days = new double[data.IsCase.Length];
        for (var row = 0; row < days.Length; row++) days[row] = clock.InDays(data.End![row] - data.Start![row]);
        return days;
    }
}
