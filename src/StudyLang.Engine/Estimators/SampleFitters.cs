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
        return Conditional(request, rows, x => InSets(x, rows, sample), options);
    }

    /// <summary>The exact conditional likelihood of unmatched rows, within strata.</summary>
    public static Fitter WithinStrata(ModelRequest request, Items<Factor> strata)
    {
        var rows = request.Rows(withinSets: false);
        var (order, starts) = Ordering.ByGroup(rows.Strata(strata)!);
        var people = Indices.RunStarts(rows.Units);
        var repeating = people.Zip(people.Skip(1)).Count(run => run.Second - run.First > 1);
        return Conditional(request, rows, x => new ModelRows(x, rows.IsCase, rows.Units).Pick(order, starts), request.Options) with
        {
            Findings = repeating > 0 ? [Findings.RepeatedTestsInStrata(repeating)] : [],
        };
    }

    public static Fitter Logistic(ModelRequest request, LogisticMethod method)
    {
        var (sample, rows) = Rows(request, withinSets: method.InterceptPerSet);
        var options = request.Options with { Firth = method.Firth, Profile = method.Profile };
        if (method.InterceptPerSet)
        {
            return new(
                rows,
                x => InSets(x, rows, sample),
                (data, own) => Statistics.Logistic.FitPerSet(data.X, data.IsCase, data.SetStarts!, own),
                options
            );
        }

        // One person's several tests are not independent.
        var recur = request.Draw.Design.Sampling is TestNegativeSampling && request.Draw.Units.Count < sample.IsCase.Length;
        return new(
            rows,
            x => new(x, rows.IsCase, rows.Units) { Offsets = sample.Offsets?.Pick(rows.Places) },
            (data, own) => Statistics.Logistic.Fit(data.X, data.IsCase, data.Offsets, own),
            options with
            {
                Clusters = recur ? rows.Units : null,
            }
        )
        {
            Findings = recur ? [Findings.ClusteredTests(method.Profile)] : [],
        };
    }

    /// <summary>
    /// One 2 × 2 table for each set and stratum. For subgroups, each level has tables of its own, and so an independent estimate.
    /// </summary>
    public static Fitter MantelHaenszel(ModelRequest request, MantelHaenszelMethod method)
    {
        var (sample, rows) = Rows(request, withinSets: true);
        List<double[]> keys = [.. method.Strata.Concat(request.SubgroupFactors).Select(factor => rows[factor.Value].Values)];
        var bySetAlone = keys.Count == 0 && sample.SetStarts is not null;
        if (!bySetAlone && sample.SetStarts is { } sets)
            keys.Insert(0, Array.ConvertAll(Indices.RunNumbers(sets).Pick(rows.Places), set => (double)set));
        var (order, starts) = bySetAlone ? ([], []) : Ordering.ByGroup(Ordering.Strata(rows.Count, keys));
        ModelRows Arrange(double[][] x) =>
            bySetAlone
                ? InSets(x, rows, sample)
                : new ModelRows(x, rows.IsCase, rows.Units) { SetsAreDrawn = sample.SetStarts is not null }.Pick(order, starts);

        ModelFit Fit(ModelRows data, FitOptions options)
        {
            var coefficients = Array.ConvertAll(data.X, column =>
                Statistics.MantelHaenszel.Fit(
                    Columnwise.AreTrue(column),
                    data.IsCase,
                    data.SetStarts!,
                    method.TestBased,
                    options.Confidence
                )
            );
            var covariance = new double[coefficients.Length, coefficients.Length];
            for (var j = 0; j < coefficients.Length; j++)
                covariance[j, j] = coefficients[j].Se * coefficients[j].Se;
            return new(coefficients, covariance, double.NaN);
        }

        return new(rows, Arrange, Fit, request.Options);
    }

    private static (Sample Sample, AnalysedRows Rows) Rows(ModelRequest request, bool withinSets) =>
        (request.Draw.Sample!, request.Rows(withinSets));

    private static Fitter Conditional(ModelRequest request, AnalysedRows rows, Func<double[][], ModelRows> arrange, FitOptions options)
    {
        ModelRows Checked(double[][] x)
        {
            var arranged = arrange(x);
            return
                Statistics.ConditionalLogistic.Work(x.Length, arranged.IsCase, arranged.SetStarts!, options) <= Limits.ExactLikelihoodWork
                ? arranged
                : throw new RefusedException(Refusals.ExactLikelihoodTooLarge(request.Estimator));
        }

        return new(
            rows,
            Checked,
            (data, own) => Statistics.ConditionalLogistic.Fit(data.X, data.IsCase, data.SetStarts!, data.Offsets, own),
            options
        );
    }

    private static ModelRows InSets(double[][] x, AnalysedRows rows, Sample sample) =>
        new(x, rows.IsCase, rows.Units)
        {
            SetStarts =
                rows.Count == sample.IsCase.Length
                    ? sample.SetStarts
                    : Indices.RunStarts(Indices.RunNumbers(sample.SetStarts!).Pick(rows.Places)),
            SetsAreDrawn = true,
            Offsets = sample.Offsets?.Pick(rows.Places),
        };
}
