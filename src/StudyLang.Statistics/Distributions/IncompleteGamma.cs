using MathNet.Numerics;

namespace StudyLang.Statistics;

/// <summary>The gamma distribution function P(k, y) of unit scale at one point.</summary>
/// <param name="Kernel">y times the density, which is −∂P/∂log scale.</param>
/// <param name="ByShape">∂P/∂k.</param>
internal readonly record struct GammaTails(double Lower, double Upper, double Kernel, double ByShape, double ByShapeTwice);

/// <summary>
/// The regularised incomplete gamma function with its derivatives in the shape, which MathNet lacks. As in Moore (1982, AS 187),
/// the series or the continued fraction of the smaller tail is differentiated term by term, so both tails keep their precision.
/// </summary>
internal readonly struct IncompleteGamma(double shape)
{
    /// <summary>Work grows with the root of the shape, and rounding error with the shape: here it is about 1e-8.</summary>
    public const double LargestShape = 1e7;

    private const double Tolerance = 1e-15;

    private readonly double logGamma = SpecialFunctions.GammaLn(shape);

    public double Digamma { get; } = SpecialFunctions.DiGamma(shape);

    public double Trigamma { get; } = TrigammaOf(shape);

    public GammaTails At(double y)
    {
        if (double.IsNaN(y) || shape is not (> 0 and <= LargestShape))
            return new(double.NaN, double.NaN, 0, 0, 0);
        if (y <= 0)
            return new(0, 1, 0, 0, 0);
        if (double.IsPositiveInfinity(y))
            return new(1, 0, 0, 0, 0);

        var log = Math.Log(y);
        var kernel = Math.Exp((shape * log) - y - logGamma);
        var lower = y < shape + 1;
        var (sum, first, second) =
            kernel > 0
                ? lower
                    ? Series(y)
                    : Fraction(y)
                : (0, 0, 0);

        var slope = log - Digamma;
        var tail = Math.Min(1, kernel * sum);
        var once = kernel * ((slope * sum) + first);
        var twice = kernel * ((((slope * slope) - Trigamma) * sum) + (2 * slope * first) + second);
        return lower ? new(tail, 1 - tail, kernel, once, twice) : new(1 - tail, tail, kernel, -once, -twice);
    }

    /// <summary>By recurrence up to 15, and then Abramowitz and Stegun 6.4.12.</summary>
    private static double TrigammaOf(double x)
    {
        var sum = 0.0;
        for (; x is > 0 and < 15; x++)
            sum += 1 / (x * x);
        var z = 1 / (x * x);
        var series = (1.0 / 6) - (z * ((1.0 / 30) - (z * ((1.0 / 42) - (z * ((1.0 / 30) - (z * 5 / 66)))))));
        return sum + (z / 2) + ((1 + (z * series)) / x);
    }

    /// <summary>P / kernel = Σ yʲ / (k (k + 1) … (k + j)).</summary>
    private (double Sum, double First, double Second) Series(double y)
    {
        double term = 1 / shape,
            harmonic = term,
            squares = term * term,
            sum = 0,
            first = 0,
            second = 0;
        for (var divisor = shape + 1; term > Tolerance * sum / 16; divisor++)
        {
            sum += term;
            first -= term * harmonic;
            second += term * ((harmonic * harmonic) + squares);

            var inverse = 1 / divisor;
            term *= y * inverse;
            harmonic += inverse;
            squares += inverse * inverse;
        }

        return (sum, first, second);
    }

    /// <summary>
    /// (1 − P) / kernel = 1 / (b₀ + a₁ / (b₁ + …)), with aₙ = n(k − n) and bₙ = y + 2n + 1 − k, by the forward recurrence.
    /// </summary>
    private (double Sum, double First, double Second) Fraction(double y)
    {
        Convergent oldTop = new(0, 0, 0),
            top = new(1, 0, 0),
            oldBottom = new(1, 0, 0),
            bottom = new(y + 1 - shape, -1, 0);
        double value = 0,
            first = 0;
        for (var n = 1.0; ; n++)
        {
            var inverse = 1 / bottom.Value;
            var (lastValue, lastFirst) = (value, first);
            value = top.Value * inverse;
            first = (top.First - (value * bottom.First)) * inverse;

            // At a whole shape the fraction ends, but its derivative does not.
            if (!(Math.Abs(value - lastValue) > Tolerance * value || Math.Abs(first - lastFirst) > 100 * Tolerance * value))
                return (value, first, (top.Second - (2 * first * bottom.First) - (value * bottom.Second)) * inverse);

            var (a, b) = (n * (shape - n), y + (2 * n) + 1 - shape);
            (oldTop, top) = (top.Times(inverse), top.Next(oldTop, a, b, n).Times(inverse));
            (oldBottom, bottom) = (bottom.Times(inverse), bottom.Next(oldBottom, a, b, n).Times(inverse));
        }
    }

    /// <summary>A numerator or denominator of the fraction, with its derivatives in the shape.</summary>
    private readonly record struct Convergent(double Value, double First, double Second)
    {
        public Convergent Times(double factor) => new(factor * Value, factor * First, factor * Second);

        public Convergent Next(Convergent old, double a, double b, double n) =>
            new(
                (b * Value) + (a * old.Value),
                (b * First) - Value + (a * old.First) + (n * old.Value),
                (b * Second) - (2 * First) + (a * old.Second) + (2 * n * old.First)
            );
    }
}
