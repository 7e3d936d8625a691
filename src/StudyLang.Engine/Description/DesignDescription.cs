using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Description;

/// <summary>Describes what a design drew, for the report. No estimate depends on it.</summary>
internal static class DesignDescription
{
    /// <param name="plotted">False for a sensitivity analysis, whose data no plot shows.</param>
    public static DesignResults Of(Draw draw, StudyPlan plan, Evaluator evaluator, bool plotted = true)
    {
        evaluator.Data.GiveMemoryBack();
        var design = draw.Design;
        var estimators = plan.Estimators.Where(estimator => estimator.Design.Name == design.Name).ToList();
        var matched = design.Sampling is NestedCaseControlSampling nested
            ? nested.Match.Concat(nested.Within.Select(caliper => caliper.Factor))
            : [];
        var factors = estimators.SelectMany(estimator => estimator.Inputs).Concat(matched).DistinctBy(factor => factor.Name).ToList();
        var exposures = factors
            .SelectMany(factor => factor.Value.SelfAndDescendants())
            .OfType<ExposureValue>()
            .Select(value => value.Exposure)
            .Distinct()
            .ToList();
        var levelled = estimators
            .SelectMany(estimator => estimator.Exposure)
            .OfType<ValueTerm>()
            .Where(term => term.Value.Type.Kind is TypeKind.Flag or TypeKind.Category)
            .Distinct()
            .ToList();
        var rows = draw.Cohort?.Declared.Rows is { } periods ? periods.Pick(Indices.RunStarts(periods)[..^1]) : draw.Sample!.Moments.Rows;

        return new(
            design,
            draw.Eligibility,
            draw.Flow,
            Size(draw, evaluator.Clock),
            Characteristics.Of(draw, factors, evaluator),
            [.. draw.Findings, .. exposures.SelectMany(exposure => WindowFacts.Edges(exposure, draw, rows, evaluator))]
        )
        {
            Records = [.. Records(draw, plan.Population, factors, evaluator)],
            SetTables =
                draw.Sample is { } sample && design.Sampling is not SelfMatchedSampling
                    ? [.. levelled.Select(term => ExposureTables.WithinSets(sample, term, evaluator)).OfType<SetTable>()]
                    : [],
            RateTables = draw is { FollowUp: { } followUp, Subcohort: null }
                ? [.. levelled.Select(term => ExposureTables.Rates(followUp, term, evaluator)).OfType<RateTable>()]
                : [],
            Timeline = WindowFacts.Timeline(plan.Population, design, rows, exposures, evaluator),
            PopulationTime = Wanted(Plot.PopulationTime) ? PopulationTimes.Of(draw, plan, estimators, evaluator) : null,
            DaysSinceDose = Wanted(Plot.DaysSinceDose) ? DoseIntervals.Of(draw, plan, estimators, evaluator) : null,
            Overlap = Wanted(Plot.Overlap) && draw.Sample is { } compared ? Overlaps.Of(compared, estimators, evaluator) : null,
        };

        bool Wanted(Plot plot) => plotted && (plan.Report.Plots?.Contains(plot) ?? true);
    }

    private static IEnumerable<RecordFlow> Records(Draw draw, PopulationPlan population, List<Factor> factors, Evaluator evaluator)
    {
        var outcome = draw.Design.Outcome;
        if (outcome.Source is { } events)
            yield return new(events.Table.Name, $"Outcome {outcome.Name}", draw.Cohort?.RecordFlow ?? draw.OwnRecordFlow);
        foreach (
            var node in Dependencies
                .Of([.. population.Expressions, outcome.At, outcome.When, .. factors.Select(factor => factor.Value)])
                .Distinct()
        )
        {
            if (node is ExposureValue { Exposure: { Doses: { } doses } exposure })
                yield return new(doses.Source.Table.Name, $"Exposure {exposure.Name}", evaluator.Doses(exposure).Flow);
            if (node is RecordQuery query)
                yield return new(query.Source.Table.Name, query.ToText(), evaluator.Index(query).Flow);
            if (node is RecordAmount amount)
                yield return new(amount.Source.Table.Name, amount.ToText(), evaluator.History(amount).Flow);
        }
    }

    private static SampleSize Size(Draw draw, Clock clock)
    {
        if (draw.Sample is { } sample)
            return new(sample.CaseCount, sample.IsCase.Length - sample.CaseCount, sample.SetStarts is null ? null : sample.SetCount, null);

        var followUp = draw.FollowUp!;
        var days = Enumerable.Range(0, followUp.Count).Sum(period => clock.InDays(followUp.End[period] - followUp.Start[period]));
        return new(followUp.IsEvent.AsSpan().Count(true), Characteristics.Subjects(draw).IsCase.AsSpan().Count(false), null, days);
    }
}
