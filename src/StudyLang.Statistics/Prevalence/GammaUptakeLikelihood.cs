using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace StudyLang.Statistics;

/// <param name="Covariance">Of the log shape, the log scale and the uptake: the inverse of the observed information.</param>
internal sealed record GammaUptake(double Shape, double Scale, double Uptake, Matrix<double> Covariance);

/// <summary>
/// Someone dosed at x contributes α times the gamma density there, and someone undosed through c contributes 1 − αG(c).
/// Where no one is censored this factorises into a binomial and a gamma likelihood, as in Saarela and Hanley (2015).
/// Under censoring the maximum may be at α = 1, and α is then held there.
/// </summary>
/// <param name="ends">The distinct censoring times, infinity among them.</param>
/// <param name="people">How many were censored at each.</param>
internal sealed class GammaUptakeLikelihood(double[] doses, double[] ends, int[] people)
{
    private const int MaxSteps = 200;
    private const int MaxHalvings = 40;
    private const int Alpha = 2;

    private readonly int dosed = doses.Length;
    private readonly double mean = doses.Average();
    private readonly double meanLog = doses.Average(Math.Log);

    /// <summary>Newton's method with halving, on the log shape, log scale and α. Null where it finds no maximum.</summary>
    public GammaUptake? Maximise()
    {
        // Within 1.5% of the uncensored estimate (Minka 2002, "Estimating a Gamma distribution").
        var gap = Math.Log(mean) - meanLog;
        var shape = (3 - gap + Math.Sqrt(((gap - 3) * (gap - 3)) + (24 * gap))) / (12 * gap);
        var point = At([Math.Log(shape), Math.Log(mean / shape), (double)dosed / (dosed + people.Sum())]);

        for (var turn = 0; turn < MaxSteps && point is not null; turn++)
        {
            var (parameters, score, information) = (point.Parameters, point.Score, point.Information);
            var held = parameters[Alpha] == 1 && (score[Alpha] >= 0 || Ascent(score, information, out _)[Alpha] >= 0);
            if (held)
            {
                score[Alpha] = 0;
                information.ClearRow(Alpha);
                information.ClearColumn(Alpha);
                information[Alpha, Alpha] = 1;
            }

            var step = Ascent(score, information, out var concave);
            if (concave && step * score < 1e-14)
            {
                var covariance = information.Inverse();
                if (held)
                    covariance[Alpha, Alpha] = 0;
                var last = parameters + step;
                return new(Math.Exp(last[0]), Math.Exp(last[1]), Math.Min(1, last[Alpha]), covariance);
            }

            point = Climb(point, step / Math.Max(1, step.InfinityNorm()));
        }

        return null;
    }

    /// <summary>Newton's step, or Marquardt's where the likelihood is not concave.</summary>
    private static Vector<double> Ascent(Vector<double> score, Matrix<double> information, out bool concave)
    {
        concave = IsPositiveDefinite(information);
        var damped = information;
        for (var ridge = 1e-4; ridge < 1e12 && !IsPositiveDefinite(damped); ridge *= 4)
            damped = information + Matrix<double>.Build.DenseOfDiagonalVector(ridge * (information.Diagonal().PointwiseAbs() + 1));
        return damped.Solve(score);
    }

    /// <summary>Sylvester's criterion.</summary>
    private static bool IsPositiveDefinite(Matrix<double> m) => m[0, 0] > 0 && m[0, 0] * m[1, 1] > m[0, 1] * m[0, 1] && m.Determinant() > 0;

    private Point? Climb(Point point, Vector<double> step)
    {
        // The terms of the likelihood are of the order of the doses times the shape, and so is its rounding error.
        var noise = 1e-12 * (Math.Abs(point.LogLikelihood) + (dosed * (1 + Math.Exp(point.Parameters[0]))));
        for (var halving = 0; halving < MaxHalvings; halving++, step /= 2)
        {
            var next = (point.Parameters + step).ToArray();
            next[Alpha] = Math.Min(1, next[Alpha]);
            if (At(next) is { } candidate && candidate.LogLikelihood >= point.LogLikelihood - noise)
                return candidate;
        }

        return null;
    }

    private Point? At(double[] parameters)
    {
        var (k, logScale, alpha) = (Math.Exp(parameters[0]), parameters[1], parameters[Alpha]);
        if (!(alpha > 0 && k is > 0 and <= IncompleteGamma.LargestShape))
            return null;

        var gamma = new IncompleteGamma(k);
        var scale = Math.Exp(logScale);
        var byShape = k * (meanLog - logScale - gamma.Digamma);
        var logLikelihood = dosed * (Math.Log(alpha) + (k * (meanLog - logScale)) - (mean / scale) - SpecialFunctions.GammaLn(k));
        double[] score = [dosed * byShape, dosed * ((mean / scale) - k), dosed / alpha];
        double[,] information =
        {
            { dosed * ((k * k * gamma.Trigamma) - byShape), dosed * k, 0 },
            { dosed * k, dosed * mean / scale, 0 },
            { 0, 0, dosed / (alpha * alpha) },
        };

        for (var j = 0; j < ends.Length; j++)
        {
            var y = ends[j] / scale;
            var g = gamma.At(y);
            var undosed = 1 - alpha + (alpha * g.Upper);
            var (first, m) = (k * g.ByShape, g.Kernel);
            var (cross, second) = m > 0 ? (-k * m * (Math.Log(y) - gamma.Digamma), m * (k - y)) : (0, 0);

            // The gradient of αG, and its second derivatives row by row.
            ReadOnlySpan<double> slope = [alpha * first, -alpha * m, g.Lower];
            ReadOnlySpan<double> curve =
            [
                alpha * ((k * k * g.ByShapeTwice) + first),
                alpha * cross,
                first,
                alpha * cross,
                alpha * second,
                -m,
                first,
                -m,
                0,
            ];
            logLikelihood += people[j] * Math.Log(undosed);
            for (var a = 0; a < 3; a++)
            {
                score[a] -= people[j] * slope[a] / undosed;
                for (var b = 0; b < 3; b++)
                    information[a, b] += people[j] * (curve[(3 * a) + b] + (slope[a] * slope[b] / undosed)) / undosed;
            }
        }

        var vectors = Vector<double>.Build;
        return double.IsFinite(logLikelihood)
            ? new(vectors.Dense(parameters), logLikelihood, vectors.Dense(score), Matrix<double>.Build.DenseOfArray(information))
            : null;
    }

    private sealed record Point(Vector<double> Parameters, double LogLikelihood, Vector<double> Score, Matrix<double> Information);
}
