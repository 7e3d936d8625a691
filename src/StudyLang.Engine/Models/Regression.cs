using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Models;

/// <summary>A kind of regression: how it lays out its rows, and how it fits them.</summary>
/// <param name="Arrange">From the columns, in the order of <paramref name="Rows"/>, to what <paramref name="Fit"/> takes.</param>
/// <param name="Options">Those of the reported fit. A replicate's keeps only the penalty.</param>
internal sealed record Fitter(
    AnalysedRows Rows,
    Func<double[][], ModelRows> Arrange,
    Func<ModelRows, FitOptions, ModelFit> Fit,
    FitOptions Options
)
{
    public Items<Finding> Findings { get; init; } = [];
}

/// <summary>Any estimator that gives one coefficient for each column of its terms.</summary>
internal sealed class Regression : IModel
{
    private readonly EstimatorPlan estimator;
    private readonly Fitter fitter;
    private readonly List<Finding> notes;
    private readonly ModelRows rows;
    private double[]? start;

    public Regression(EstimatorPlan estimator, Fitter fitter, List<ModelColumn> columns, List<Finding> notes)
    {
        (this.estimator, this.fitter, this.notes, Columns) = (estimator, fitter, notes, columns);
        rows = fitter.Arrange([.. columns.Select(column => column.Values)]);
    }

    public List<ModelColumn> Columns { get; }

    public static Regression Of(EstimatorPlan estimator, Fitter fitter)
    {
        var terms = new TermColumns(estimator, fitter.Rows);
        return new(estimator, fitter, terms.For(estimator.Exposure, estimator.Adjust), terms.Notes);
    }

    public EstimatorResults Fit() => Describe(FitAll());

    public ModelFit FitAll()
    {
        var fit = fitter.Fit(rows, fitter.Options);

        // A penalised likelihood can have several maxima, so its replicates start from zero as it does itself.
        if (!fitter.Options.Firth && Array.TrueForAll(fit.Coefficients, own => own.Status == FitStatus.Ok))
            start = Array.ConvertAll(fit.Coefficients, own => own.Estimate);
        return WithoutFalseReferences(fit);
    }

    public double[] Refit(int[] copies) =>
        Array.ConvertAll(
            WithoutFalseReferences(fitter.Fit(rows.Resample(copies), new() { Firth = fitter.Options.Firth, Start = start })).Coefficients,
            coefficient => coefficient.Estimate
        );

    public EstimatorResults Describe(ModelFit fit)
    {
        var analysed = fitter.Rows;
        var cases = analysed.Cases;
        Items<TermEstimate> terms = [.. Columns.Select((column, index) => column.Estimate(fit.Coefficients[index], cases))];

        List<Finding> findings = [.. FitFindings.OfTerms(estimator, terms, cases)];
        foreach (var (column, others) in fit.Aliases)
        {
            var exposures = others
                .Select(other => Columns[other])
                .Where(other => other.Role == TermRole.Exposure && other.Term != Columns[column].Term);
            if (exposures.Select(other => other.Name).ToList() is [_, ..] names)
                findings.Add(Findings.Aliased(Columns[column].Name, names));
        }

        if (analysed.LostRows)
            findings.Add(Findings.LeftOut(analysed.DrawnCases - cases, analysed.DrawnCases));
        findings.AddRange(FitFindings.OfSampleSize(estimator, terms, cases, analysed.Count - cases));
        if (fit.PairsPastMidpoint)
            findings.Add(Findings.PairsPastMidpoint());
        return new(estimator, terms, cases, analysed.Flow, [.. findings, .. fitter.Findings, .. notes]);
    }

    /// <summary>
    /// Where levels of a category are never compared with its reference, the fit drops one of them as aliased, and the others
    /// come out against that one. Under the reference's name they would be wrong numbers, so none of them is given.
    /// </summary>
    private ModelFit WithoutFalseReferences(ModelFit fit)
    {
        var misled = fit
            .Aliases.SelectMany(alias => alias.With.Where(other => Columns[other].Term == Columns[alias.Column].Term))
            .ToHashSet();
        return misled.Count == 0
            ? fit
            : fit with
            {
                Coefficients =
                [
                    .. fit.Coefficients.Select((own, index) => misled.Contains(index) ? Coefficient.Failed(FitStatus.NotEstimable) : own),
                ],
            };
    }
}
