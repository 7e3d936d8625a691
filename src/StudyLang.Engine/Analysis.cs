using StudyLang.Engine.Designs;
using StudyLang.Engine.Estimators;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Resampling;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine;

/// <summary>
/// One population in one set of tables, real or simulated, from eligibility to estimates. Each stage is kept under its part of the plan,
/// so designs, estimators and scenarios share whatever they have in common. For one thread at a time.
/// </summary>
/// <param name="evaluator">For a population with the same table, id and time scale.</param>
/// <param name="replicate">Zero on real data.</param>
internal sealed class Analysis(Evaluator evaluator, PopulationPlan population, long replicate = 0)
{
    private readonly Dictionary<(Items<ColumnPlan>, Items<OutcomePlan>), Population> populations = [];
    private readonly Dictionary<(Items<ColumnPlan>, Items<OutcomePlan>, OutcomePlan), Cohort> cohorts = [];
    private readonly Dictionary<(DesignPlan, long?), Draw> draws = [];
    private readonly Dictionary<(EstimatorPlan, StudyHeader, BootstrapPlan?), EstimatorResults> estimates = [];

    public Analysis(StudyData data, PopulationPlan population)
        : this(new Evaluator(data, population), population) { }

    public PopulationPlan Plan => population;

    public Evaluator Evaluator => evaluator;

    /// <summary>The eligible rows, in the order in which this design draws from them.</summary>
    public Population Population(StudyPlan plan, DesignPlan design)
    {
        var order = Order(design);
        return populations.Once((order, plan.Outcomes), () => People.Population.Select(population, order, plan.Outcomes, Evaluator));
    }

    /// <summary>Refuses data on which the plan's windows cannot be laid out.</summary>
    public void CheckWindows(StudyPlan plan)
    {
        if (plan.Designs.Count == 0)
            return;
        foreach (var exposure in plan.Exposures)
            ExposureWindows.CheckEnds(exposure, Population(plan, plan.Designs[0]).Rows, Evaluator);
    }

    public Draw Draw(StudyPlan plan, DesignPlan design) => draws.Once((design, plan.Header.Seed), () => design.Sampling switch
            {
                CohortSampling when Cohort(plan, design) is var cohort => new Draw(design, cohort.Flow, new("people", cohort.PersonCount))
                {
                    Cohort = cohort,
                    FollowUp = cohort.AtRisk,
                },
                NestedCaseControlSampling nested => NestedCaseControl.Draw(design, nested, Cohort(plan, design), Evaluator, Streams(plan)),
                MatchedCaseControlSampling matched => SampledRows.Matched(
                    design,
                    matched,
                    Population(plan, design),
                    Evaluator,
                    Streams(plan)
                ),
                CaseControlSampling => SampledRows.Unmatched(design, Population(plan, design), Evaluator),
                CaseOnlySampling => SampledRows.CasesAlone(design, Population(plan, design), Evaluator),
                TestNegativeSampling tests => TestNegative.Draw(design, tests, Population(plan, design), Evaluator),
                CaseCohortSampling subcohort => CaseCohort.Draw(design, subcohort, Cohort(plan, design), Evaluator, Streams(plan)),
                CaseBaseSampling caseBase => CaseBase.Draw(design, caseBase, Cohort(plan, design), Evaluator.Clock, Streams(plan)),
                CaseSeriesSampling => CaseSeries.Draw(design, Cohort(plan, design), Evaluator),
                SelfMatchedSampling selfMatched => SelfMatched.Draw(
                    CaseSeries.Draw(design, Cohort(plan, design), Evaluator),
                    selfMatched,
                    Evaluator,
                    Streams(plan)
                ),
                var sampling => throw new InvalidOperationException($"A design that the engine does not know: {sampling}."),
            });

    public EstimatorResults Estimate(StudyPlan plan, EstimatorPlan estimator, RunOptions options)
    {
        var bootstrap = estimator.Bootstrapped ? plan.Bootstrap : null;
        return estimates.Once((estimator, plan.Header, bootstrap), () =>
        {
            var (draw, confidence) = (Draw(plan, estimator.Design), plan.Header.Confidence);
            evaluator.Data.GiveMemoryBack();
            var model = new ModelRequest(estimator, draw, Evaluator, confidence).Prepare();
            evaluator.Data.GiveMemoryBack();
            var results = model.Fit();
            if (bootstrap is not null)
                results = new Bootstrap(bootstrap, confidence, draw, Streams(plan), options).AddTo(results, model);
            return results with { Terms = [.. results.Terms.OrderBy(term => term.Role)] };
        });
    }

    private Cohort Cohort(StudyPlan plan, DesignPlan design) =>
        cohorts.Once((Order(design), plan.Outcomes, design.Outcome), () =>
            People.Cohort.Follow(Population(plan, design), design.Outcome, Evaluator)
        );

    private Items<ColumnPlan> Order(DesignPlan design) => evaluator.Data.IsSimulated ? [] : ColumnsUsed.ToOrder(population, design);

    private Streams Streams(StudyPlan plan) => new(plan.Header.Seed, replicate);
}
