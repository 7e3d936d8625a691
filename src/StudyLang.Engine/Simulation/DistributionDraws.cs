using StudyLang.Engine.Evaluation;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Simulation;

/// <summary>Fills a column from a distribution. A row that lacks a parameter, or is not needed, draws nothing and is missing.</summary>
internal static class DistributionDraws
{
    /// <param name="parameters">For each, one value for all rows, or one for each.</param>
    public static double[] Fill(RandomDraw draw, double[][] parameters, int count, bool[]? needed, RandomStream random)
    {
        var (first, second) = (parameters[0], parameters[^1]);
        var values = GC.AllocateUninitializedArray<double>(count);
        var (kind, wholeDays) = (draw.From.Kind, draw.Type.IsWholeDays);
        for (var row = 0; row < count; row++)
        {
            var (a, b) = (first[first.Length == 1 ? 0 : row], second[second.Length == 1 ? 0 : row]);
            values[row] =
                (needed is not null && !needed[row]) || double.IsNaN(a) || double.IsNaN(b)
                    ? double.NaN
                    : kind switch
                    {
                        DistributionKind.Bernoulli => a is >= 0 and <= 1
                            ? random.Uniform() < a
                                ? 1
                                : 0
                            : Refuse(draw, new("probability", a, "from 0 to 1")),
                        DistributionKind.Poisson => new PoissonDistribution(a) is var poisson && poisson.Problem is { } problem
                            ? Refuse(draw, problem)
                            : poisson.Draw(random),
                        DistributionKind.Uniform when wholeDays && b - a is >= 0 and < int.MaxValue => a + random.Below((int)(b - a) + 1),
                        DistributionKind.Uniform => Draw(new UniformDistribution(a, b), draw, random),
                        DistributionKind.Normal => Draw(new NormalDistribution(a, b), draw, random),
                        DistributionKind.LogNormal => Draw(new LogNormalDistribution(a, b), draw, random),
                        DistributionKind.Exponential => a > 0
                            ? Draw(new ExponentialDistribution(1 / a), draw, random)
                            : Refuse(draw, new("mean", a, "above zero")),
                        DistributionKind.Gamma => Draw(new GammaDistribution(a, b), draw, random),
                        DistributionKind.Weibull => Draw(new WeibullDistribution(a, b), draw, random),
                        _ => Draw(new GompertzDistribution(a, b), draw, random),
                    };
        }

        if (draw.From.Unit != 1)
            System.Numerics.Tensors.TensorPrimitives.Multiply(values, draw.From.Unit, values);
        if (draw.Type.IsTime)
            Columnwise.Round(values, draw.Type.Kind);
        return values;
    }

    public static double[] Choose(RandomChoice choice, int count, bool[]? needed, RandomStream random)
    {
        double[] codes =
        [
            .. choice.Values.Select(value =>
                value is TextConstant text ? choice.Type.Levels!.IndexOf(text.Value) : ((Constant)value).Value
            ),
        ];
        var (sums, total) = (new double[codes.Length], 0.0);
        for (var i = 0; i < sums.Length; i++)
            sums[i] = total += choice.Weights[i];
        var values = new double[count];
        for (var row = 0; row < count; row++)
        {
            values[row] =
                needed is null || needed[row]
                    ? codes[Indices.CountUpTo<double>(sums, Math.BitDecrement(random.Uniform() * total))]
                    : double.NaN;
        }

        return values;
    }

    /// <summary>A distribution with constant parameters, in days.</summary>
    public static IContinuousDistribution Shape(Distribution of)
    {
        var (a, b) = (((Constant)of.Parameters[0]).Value, ((Constant)of.Parameters[^1]).Value);
        return of.Kind switch
        {
            // A date stands for the whole day that ends at it.
            DistributionKind.Uniform => new UniformDistribution(of.Type.IsWholeDays ? a - 1 : a, b),
            DistributionKind.Normal => new NormalDistribution(a, b),
            DistributionKind.LogNormal => new LogNormalDistribution(a + Math.Log(of.Unit), b),
            DistributionKind.Exponential => new ExponentialDistribution(1 / a),
            DistributionKind.Gamma => new GammaDistribution(a, b),
            DistributionKind.Weibull => new WeibullDistribution(a, b),
            _ => new GompertzDistribution(a / of.Unit, b / of.Unit),
        };
    }

    private static double Draw<T>(T distribution, RandomDraw draw, RandomStream random)
        where T : struct, IContinuousDistribution =>
        distribution.Problem is { } problem ? Refuse(draw, problem) : distribution.Draw(random);

    private static double Refuse(RandomDraw draw, ImpossibleParameter problem) =>
        throw new RefusedException(SimulationRefusals.Impossible(draw, problem));
}
