using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Models;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Estimators;

/// <summary>An estimator, and what it is to be fitted to.</summary>
internal sealed record ModelRequest(EstimatorPlan Estimator, Draw Draw, Evaluator Evaluator, double Confidence)
{
    /// <summary>The factor within whose levels the effect is sought, or none. A row that lacks it still serves the estimator's own model.</summary>
    public Items<Factor> SubgroupFactors { get; init; } = [];

    public IEnumerable<Factor> Inputs => (Estimator with { Subgroups = SubgroupFactors }).Inputs;

    public FitOptions Options => new() { Confidence = Confidence };

    /// <summary>Gets the rows ready for the kind of estimator that this is.</summary>
    public IModel Prepare()
    {
        var whole = Regression.Of(Estimator, Fitter());
        return Estimator.Subgroups.Count == 0 ? whole : new ModelWithSubgroups(
            whole,
            [.. Estimator.Subgroups.Select(factor => (factor, (IModel)new SubgroupModel(Estimator, factor, (this with { SubgroupFactors = [factor] }).Fitter())))]);
    }

    private Fitter Fitter() => Estimator.Method switch
    {
        ConditionalLogisticMethod method => SampleFitters.ConditionalLogistic(this, method),
        LogisticMethod method => SampleFitters.Logistic(this, method),
        MantelHaenszelMethod method => SampleFitters.MantelHaenszel(this, method),
        CoxMethod method => FollowUpFitters.Cox(this, method),
        PoissonMethod => FollowUpFitters.Poisson(this),
        var method => throw new InvalidOperationException($"An estimator that the engine does not know: {method}."),
    };
}
