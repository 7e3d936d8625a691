using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Models;

/// <summary>
/// The exposure's effect in each level of one factor, from one model: the factor itself, the exposure within each of its levels,
/// and the adjustment, which the levels share. A Wald test compares the levels.
/// </summary>
internal sealed class SubgroupModel : IModel
{
    private readonly EstimatorPlan estimator;
    private readonly Factor factor;
    private readonly Regression regression;
    private readonly int levelCount;
    private readonly int effectCount;
    private readonly Range reported;
    private readonly int[] casesByLevel;

    /// <param name="fitter">On the rows that also have the factor's value.</param>
    public SubgroupModel(EstimatorPlan estimator, Factor factor, Fitter fitter)
    {
        (this.estimator, this.factor) = (estimator, factor);
        var terms = new TermColumns(estimator, fitter.Rows);
        var columns = terms.For(estimator.Exposure, estimator.Adjust);
        var effects = columns.FindAll(column => column.Role == TermRole.Exposure);
        var groups = LabelOperations.AsLevels(fitter.Rows[factor.Value], factor.Value.Type);
        (levelCount, effectCount) = (groups.Labels!.Count, effects.Count);
        casesByLevel = new int[levelCount];
        foreach (var row in Indices.Where(fitter.Rows.IsCase))
            casesByLevel[(int)groups.Values[row]]++;
        terms.Reserve(levelCount * (effectCount + 1L));

        var own = new ValueTerm(factor.Name, factor.Value);
        var levels = groups
            .Labels.Select(
                (label, level) =>
                    new ModelColumn($"{factor.Name}[{label}]", own, TermContrast.Level, TermColumns.Indicator(groups.Values, level))
                    {
                        Role = TermRole.Adjustment,
                    }
            )
            .ToList();
        var within = levels.SelectMany(level =>
            effects.Select(effect => effect.Times(level.Values) with { Name = $"{effect.Name} | {level.Name}", Subgroup = level.Name })
        );

        // The factor comes first: where everyone in a level is exposed, it is the exposure's effect there that cannot be estimated.
        var first = Math.Max(0, levelCount - 1);
        reported = first..(first + (levelCount * effectCount));
        regression = new(estimator, fitter, [.. levels.Skip(1), .. within, .. columns.Skip(effectCount)], []);
    }

    public EstimatorResults Fit()
    {
        var fit = regression.FitAll();
        var all = regression.Describe(fit);
        Items<TermEstimate> terms =
        [
            .. all.Terms.Take(reported).Select((term, index) => term with { Cases = casesByLevel[index / effectCount] }),
        ];

        // A level with no information about an effect, such as an empty one, takes no part in the test.
        List<double[]> contrasts = [];
        for (var effect = 0; effect < effectCount; effect++)
        {
            var places = Enumerable
                .Range(0, levelCount)
                .Select(level => reported.Start.Value + (level * effectCount) + effect)
                .Where(place => fit.Coefficients[place].Status != FitStatus.NotEstimable)
                .ToList();
            foreach (var place in places.Skip(1))
            {
                var contrast = new double[fit.Coefficients.Length];
                (contrast[places[0]], contrast[place]) = (-1, 1);
                contrasts.Add(contrast);
            }
        }

        var (chiSquared, degrees, p) = contrasts.Count == 0 ? new(double.NaN, 0, double.NaN) : WaldTest.Of(fit, [.. contrasts]);
        return new(estimator, terms, all.Cases, [], all.Cases == 0 ? [] : [.. FitFindings.OfTerms(estimator, terms, all.Cases)])
        {
            Interactions = [new(factor.Name, chiSquared, degrees, p)],
        };
    }

    public double[] Refit(int[] copies) => regression.Refit(copies)[reported];
}

/// <summary>An estimator's own model, followed by one for each of its subgroup factors.</summary>
internal sealed class ModelWithSubgroups(IModel whole, Items<(Factor Factor, IModel Model)> subgroups) : IModel
{
    public EstimatorResults Fit() => subgroups.Aggregate(whole.Fit(), (results, subgroup) =>
        {
            var more = subgroup.Model.Fit();
            Items<FlowStep> lacking =
                more.Cases < results.Cases
                    ?
                    [
                        new(
                            FlowKind.Noted,
                            $"Left out of the subgroups of {subgroup.Factor.Name}, for lack of a value",
                            results.Cases - more.Cases,
                            "cases"
                        ),
                    ]
                    : [];
            return results with
            {
                Terms = [.. results.Terms, .. more.Terms],
                Flow = [.. results.Flow, .. lacking],
                Findings = [.. results.Findings, .. more.Findings],
                Interactions = [.. results.Interactions, .. more.Interactions],
            };
        });

    public double[] Refit(int[] copies) => [.. whole.Refit(copies), .. subgroups.SelectMany(subgroup => subgroup.Model.Refit(copies))];
}
