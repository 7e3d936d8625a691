using StudyLang.Engine.Evaluation;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Simulation;

/// <summary>
/// A baseline rate on <c>t</c>, in days, up to a constant: the density of a distribution, its hazard, or the same throughout.
/// </summary>
internal sealed class Baseline(EventProcess process)
{
    /// <summary>
    /// Where a span holds at least this share of a distribution, drawing until one falls inside is quicker than inverting it.
    /// </summary>
    private const double LargeShare = 0.2;

    private readonly bool isHazard = process.NullCases is null;

    /// <summary>Null for a constant rate, which holds before zero too.</summary>
    private readonly IContinuousDistribution? shape =
        process.Baseline is null || (process.NullCases is null && process.Baseline.Kind == DistributionKind.Exponential)
            ? null
            : DistributionDraws.Shape(process.Baseline);

    private readonly double constantRate = process.Baseline is { Parameters: [Constant mean] } ? 1 / mean.Value : 1;

    /// <summary>The rate's integral over a span.</summary>
    public double Mass(double from, double to) =>
        shape is null ? (to - from) * constantRate
        : isHazard ? Hazard(to) - Hazard(from)
        : shape.Cdf(from) is < 0.5 and var below ? shape.Cdf(to) - below
        : shape.Survival(from) - shape.Survival(to);

    /// <summary>A time within a span, in proportion to the rate.</summary>
    public double Draw(double from, double to, double mass, RandomStream random)
    {
        if (shape is null)
            return from + (random.Uniform() * (to - from));
        while (!isHazard && mass >= LargeShare)
        {
            if (shape.Draw(random) is var time && time > from && time <= to)
                return time;
        }

        var share = random.Uniform() * mass;
        return isHazard ? shape.UpperQuantile(Math.Exp(-Hazard(from) - share))
            : shape.Cdf(from) is < 0.5 and var below ? shape.Quantile(below + share)
            : shape.UpperQuantile(shape.Survival(from) - share);
    }

    private double Hazard(double time) => -Math.Log(shape!.Survival(time));
}
