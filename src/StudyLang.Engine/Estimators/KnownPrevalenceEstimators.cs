using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Models;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Estimators;

/// <summary>The prevalence of exposure is known: from the whole cohort, or from a column (Saarela and Hanley 2015, section 2.1).</summary>
internal static class KnownPrevalenceEstimators
{
    public static IModel Prepare(ModelRequest request, KnownPrevalenceMethod method) =>
        method.Prevalence is { } given ? OfCasesAlone(request, method, given) : InCohort(request, method);

    private static PrevalenceEstimator InCohort(ModelRequest request, KnownPrevalenceMethod method)
    {
        var rows = FollowUpFitters.Rows(request, TimeSplitting.SplitAtEvents);
        var exposure = PrevalenceEstimator.ExposureOf(request.Estimator, rows);
        var counts = request.Draw.Shared((rows, request.Estimator.Exposure, method.By), () =>
            new RiskSetCounts(rows.Pieces!, Columnwise.AreTrue(exposure.Values), rows.Strata(method.By))
        );
        var units = rows.Units.Pick(counts.Events);
        return new(
            request.Estimator,
            rows,
            exposure,
            copies => Fit(request, method, counts.EventExposed, counts.Count(copies).ExposedShare, units, copies),
            []
        );
    }

    private static PrevalenceEstimator OfCasesAlone(ModelRequest request, KnownPrevalenceMethod method, Factor given)
    {
        var rows = request.Rows(withinSets: false);
        var shares = rows[given.Value].Values;
        if (Indices.Where(Array.ConvertAll(shares, share => share is < 0 or > 1)) is [var first, ..] impossible)
        {
            var faulty = request.Draw.Sample!.Moments.Rows.Pick(rows.Places.Pick(impossible));
            throw new RefusedException(Refusals.NoShare(new(request.Evaluator.Table, faulty), given, shares[first]));
        }

        var exposure = PrevalenceEstimator.ExposureOf(request.Estimator, rows);
        var exposed = Columnwise.AreTrue(exposure.Values);
        return new(request.Estimator, rows, exposure, copies => Fit(request, method, exposed, shares, rows.Units, copies), []);
    }

    private static (PrevalenceFit, Finding?) Fit(
        ModelRequest request,
        KnownPrevalenceMethod method,
        bool[] exposed,
        double[] shares,
        int[] units,
        int[]? copies
    )
    {
        var cases = Indices.Repeated(Indices.UpTo(units.Length), units, copies);
        return (KnownPrevalence.Fit(exposed.Pick(cases), shares.Pick(cases), method.MantelHaenszel, request.Confidence), null);
    }
}
