using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Models;

/// <summary>
/// The effect in each level of one factor, from a fit of its own. The estimates are independent, and Cochran's Q compares them.
/// </summary>
/// <param name="compared">The place of the term whose effect is compared.</param>
internal sealed class SeparateSubgroups(Factor factor, Items<(string Level, IModel Model)> levels, int termCount, int compared) : IModel
{
    /// <summary>A value that a row has only within one level, so that an estimator which needs it leaves out all the others.</summary>
    public static Factor Within(Factor factor, int level, string label)
    {
        var holds = new Operation(
            Operator.Equal,
            [factor.Value, factor.Value.Type.Kind == TypeKind.Flag ? new Constant(level, StudyType.Flag) : new TextConstant(label)],
            StudyType.Flag
        );
        return new(
            $"{factor.Name}[{label}]",
            new Operation(Operator.If, [holds, holds, new Constant(double.NaN, StudyType.Flag)], StudyType.Flag)
        );
    }

    public EstimatorResults Fit()
    {
        var fits = levels.Select(own => (own.Level, Results: own.Model.Fit())).ToList();
        Items<TermEstimate> terms =
        [
            .. fits.SelectMany(own =>
                own.Results.Terms.Take(termCount).Select(term => term with { Term = $"{term.Term} | {own.Level}", Subgroup = own.Level })
            ),
        ];
        var effects = fits.Select(own => own.Results.Terms[compared]).Where(term => term.Status != TermStatus.NotEstimable).ToList();
        var pooled = effects.Sum(term => term.Estimate / (term.Se * term.Se)) / effects.Sum(term => 1 / (term.Se * term.Se));
        var q = effects.Count < 2 ? double.NaN : effects.Sum(term => Math.Pow((term.Estimate - pooled) / term.Se, 2));
        var (estimator, cases, degrees) = (fits[0].Results.Estimator, fits.Sum(own => own.Results.Cases), Math.Max(0, effects.Count - 1));
        return new(estimator, terms, cases, [], cases == 0 ? [] : [.. FitFindings.OfTerms(estimator, terms, cases)])
        {
            Interactions = [new(factor.Name, q, degrees, double.IsNaN(q) ? q : Tails.ChiSquared(q, degrees))],
        };
    }

    public double[] Refit(int[] copies) => [.. levels.SelectMany(own => own.Model.Refit(copies).Take(termCount))];
}
