using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Models;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Estimators;

/// <summary>The estimators that work on sampled person-moments.</summary>
internal static class SampleFitters
{
    public static Fitter ConditionalLogistic(ModelRequest request, ConditionalLogisticMethod method)
    {
        var (sample, rows) = Rows(request, withinSets: true);
        var options = request.Options with { Firth = method.Firth, Profile = method.Profile, Sandwich = method.Sandwich };
        ModelRows Arrange(double[][] x)
        {
            var arranged = InSets(x, rows, sample);
            return Statistics.ConditionalLogistic.Work(x.Length, arranged.IsCase, arranged.SetStarts!, options) <= Limits.ExactLikelihoodWork
                ? arranged
                : throw new RefusedException(Refusals.ExactLikelihoodTooLarge(request.Estimator));
        }

        return new(rows, Arrange, (data, own) => Statistics.ConditionalLogistic.Fit(data.X, data.IsCase, data.SetStarts!, null, own), options);
    }

    public static Fitter Logistic(ModelRequest request, LogisticMethod method)
    {
        var (sample, rows) = Rows(request, withinSets: method.InterceptPerSet);
        var options = request.Options with { Firth = method.Firth, Profile = method.Profile };
        return method.InterceptPerSet
            ? new(rows, x => InSets(x, rows, sample), (data, own) => Statistics.Logistic.FitPerSet(data.X, data.IsCase, data.SetStarts!, own), options)
            : new(rows, x => new(x, rows.IsCase, rows.Units), (data, own) => Statistics.Logistic.Fit(data.X, data.IsCase, null, own), options);
    }

    /// <summary>One 2 × 2 table for each set and stratum. For subgroups, each level has tables of its own, and so an independent estimate.</summary>
    public static Fitter MantelHaenszel(ModelRequest request, MantelHaenszelMethod method)
    {
        var (sample, rows) = Rows(request, withinSets: true);
        List<double[]> keys = [.. method.Strata.Concat(request.SubgroupFactors).Select(factor => rows[factor.Value].Values)];
        if (sample.SetStarts is { } sets) keys.Insert(0, Array.ConvertAll(Indices.RunNumbers(sets).Pick(rows.Places), set => (double)set));
        var (order, starts) = Ordering.ByGroup(Ordering.Strata(rows.Count, keys));

        ModelFit Fit(ModelRows data, FitOptions options)
        {
            var coefficients = Array.ConvertAll(data.X, column => Statistics.MantelHaenszel.Fit(
                Array.ConvertAll(column, value => value == 1), data.IsCase, data.SetStarts!, method.TestBased, options.Confidence));
            var covariance = new double[coefficients.Length, coefficients.Length];
            for (var j = 0; j < coefficients.Length; j++) covariance[j, j] = coefficients[j].Se * coefficients[j].Se;
            return new(coefficients, covariance, double.NaN);
        }

        return new(rows, x => new ModelRows(x, rows.IsCase, rows.Units) { SetsAreDrawn = sample.SetStarts is not null }.Pick(order, starts), Fit, request.Options);
    }

    private static (Sample Sample, AnalysedRows Rows) Rows(ModelRequest request, bool withinSets) =>
        (request.Draw.Sample!, AnalysedRows.Of(request.Draw.Sample!, request.Inputs, withinSets, request.Evaluator));

    private static ModelRows InSets(double[][] x, AnalysedRows rows, Sample sample) => new(x, rows.IsCase, rows.Units)
    {
        SetStarts = rows.Count == sample.IsCase.Length ? sample.SetStarts : Indices.RunStarts(Indices.RunNumbers(sample.SetStarts!).Pick(rows.Places)),
        SetsAreDrawn = true,
    };
}
