using System.Numerics.Tensors;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace StudyLang.Statistics;

/// <summary>A logistic model of ever being dosed, with the intercept that prediction needs.</summary>
internal sealed class UptakeModel
{
    private readonly ModelFit slopes;
    private readonly double intercept;
    private readonly Matrix<double> information;

    public UptakeModel(bool[] dosed, double[][] terms, ModelFit slopes)
    {
        this.slopes = slopes;

        // Given the slopes, the intercept is the log odds ratio that makes the expected number dosed equal the observed one.
        intercept = KnownPrevalence.Solve(dosed, Probabilities(terms, dosed.Length), mantelHaenszel: false).Estimate;

        var weights = Array.ConvertAll(Probabilities(terms, dosed.Length), a => a * (1 - a));
        double[][] weighted = [weights, .. terms.Select(column => column.Zip(weights, (x, weight) => x * weight).ToArray())];
        information = Matrix<double>.Build.DenseOfRowVectors(weighted.Select(column => Moments(terms, column)));
    }

    public static ModelFit Regress(bool[] dosed, double[][] terms) =>
        terms.Length == 0 ? new([], new double[0, 0], double.NaN) : Logistic.Fit(terms, dosed, null, new FitOptions());

    public static double[] LinearPredictors(ModelFit fit, double[][] terms, int rows)
    {
        var sums = new double[rows];
        for (var k = 0; k < terms.Length; k++)
            TensorPrimitives.MultiplyAdd(terms[k], fit.Coefficients[k].Estimate, sums, sums);
        return sums;
    }

    public double[] Probabilities(double[][] terms, int rows) =>
        Array.ConvertAll(LinearPredictors(slopes, terms, rows), sum => SpecialFunctions.Logistic(intercept + sum));

    /// <summary>The variance of Σ wᵢ logit aᵢ, which is b′I⁻¹b with b = Σ wᵢ (1, xᵢ).</summary>
    public double VarianceOfSum(double[][] terms, double[] weights)
    {
        var b = Moments(terms, weights);
        return b * information.Solve(b);
    }

    private static Vector<double> Moments(double[][] terms, double[] weights) =>
        Vector<double>.Build.Dense([weights.Sum(), .. terms.Select(column => column.Zip(weights, (x, weight) => x * weight).Sum())]);
}
