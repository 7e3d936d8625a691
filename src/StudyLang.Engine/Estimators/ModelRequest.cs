using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Models;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Estimators;

/// <summary>An estimator, and what it is to be fitted to.</summary>
internal sealed record ModelRequest(EstimatorPlan Estimator, Draw Draw, Evaluator Evaluator, double Confidence)
{
    /// <summary>
    /// The factor within whose levels the effect is sought, or none. A row that lacks it still serves the estimator's own model.
    /// </summary>
    public Items<Factor> SubgroupFactors { get; init; } = [];

    public IEnumerable<Factor> Inputs => (Estimator with { Subgroups = SubgroupFactors }).Inputs;

    public FitOptions Options => new() { Confidence = Confidence };

    /// <summary>Gets the rows ready for the kind of estimator that this is.</summary>
    public IModel Prepare() =>
        Estimator.Subgroups.Count == 0
            ? Model()
            : new ModelWithSubgroups(Model(), [.. Estimator.Subgroups.Select(factor => (factor, Subgroups(factor)))]);

    /// <summary>The sampled moments that have every input.</summary>
    public AnalysedRows Rows(bool withinSets)
    {
        Items<Factor> inputs = [.. Inputs];
        return Draw.Shared((inputs, withinSets), () => AnalysedRows.Of(Draw.Sample!, inputs, withinSets, Evaluator));
    }

    private IModel Model() =>
        Estimator.Method switch
        {
            KnownPrevalenceMethod method => KnownPrevalenceEstimators.Prepare(this, method),
            TwoStepMethod method => new TwoStepEstimator(this, method).Prepare(),
            CorrectedEffectivenessMethod method => new CorrectedEffectiveness(this, method),
            _ => Regression.Of(Estimator, Fitter()),
        };

    private IModel Subgroups(Factor factor)
    {
        if (Estimator.Method is not (KnownPrevalenceMethod or TwoStepMethod or CorrectedEffectivenessMethod))
        {
            return new SubgroupModel(Estimator, factor, (this with { SubgroupFactors = [factor] }).Fitter());
        }

        var labels = LabelOperations.AsLevels(Evaluator.At(factor.Value, Draw.Cases), factor.Value.Type).Labels!;
        if (labels.Count > Limits.Coefficients)
            throw new RefusedException(Refusals.ModelTooLarge(Estimator, labels.Count, Draw.Cases.Count));
        var levels = labels.DefaultIfEmpty("").Select((label, level) => SeparateSubgroups.Within(factor, level, label));
        var ratios = Estimator.Method is CorrectedEffectivenessMethod ? 3 : 1;
        return new SeparateSubgroups(
            factor,
            [.. levels.Select(level => (level.Name, (this with { SubgroupFactors = [level] }).Model()))],
            ratios,
            ratios - 1
        );
    }

    private Fitter Fitter() =>
        Estimator.Method switch
        {
            ConditionalLogisticMethod method => SampleFitters.ConditionalLogistic(this, method),
            LogisticMethod method => SampleFitters.Logistic(this, method),
            MantelHaenszelMethod method => SampleFitters.MantelHaenszel(this, method),
            CoxMethod method => FollowUpFitters.Cox(this, method),
            ConditionalPoissonMethod => FollowUpFitters.ConditionalPoisson(this),
            PoissonMethod => FollowUpFitters.Poisson(this),
            var method => throw new InvalidOperationException($"An estimator that the engine does not know: {method}."),
        };
}
