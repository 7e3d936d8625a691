namespace StudyLang.Statistics;

/// <summary>
/// Fits any likelihood: leaves out aliased columns, finds the maximum or its limit, and gives each coefficient's interval.
/// </summary>
internal sealed class LikelihoodFit
{
    private readonly Likelihood likelihood;
    private readonly FitOptions options;
    private readonly Cholesky cholesky;
    private readonly List<(int Column, int[] With)> aliases = [];

    /// <summary>With the intercepts, but on the scale of the columns as they were given.</summary>
    private readonly Coefficient[] coefficients;

    private LikelihoodFit(Likelihood likelihood, FitOptions options)
    {
        (this.likelihood, this.options, cholesky) = (likelihood, options, new(likelihood.Size));
        coefficients = new Coefficient[likelihood.Size];
        Array.Fill(coefficients, Coefficient.Failed(FitStatus.NotEstimable));
    }

    private bool WantsProfile => options.Profile && options.Clusters is null;

    /// <param name="meat">M in the variance I⁻¹ M I⁻¹, from the likelihood at its maximum; null for the variance I⁻¹.</param>
    public static ModelFit Of(Likelihood likelihood, FitOptions options, Func<Likelihood, double[]>? meat = null)
    {
        var fit = new LikelihoodFit(likelihood, options);
        if (options.Firth && likelihood is IPenalisable model)
        {
            return fit.Penalised(kept => new FirthObjective(likelihood, model, kept, fit.cholesky), meat);
        }

        if (fit.FromWarmStart() is { } near)
            return fit.Describe(near, near.Free, meat);
        return fit.Keep(new double[likelihood.Size]) is { } kept
            ? fit.Describe(Maximum.Find(likelihood, kept, fit.cholesky), kept, meat)
            : fit.Result(null, double.NaN);
    }

    /// <summary>For a model with a penalised objective of its own. The likelihood only tells which columns are aliased.</summary>
    public static ModelFit OfPenalised(Likelihood likelihood, FitOptions options, Func<int[], IFirthObjective> objective) =>
        new LikelihoodFit(likelihood, options).Penalised(objective, null);

    /// <summary>
    /// The columns that are not aliased, which are the same at any finite point; null where the data hold NaN or infinity.
    /// </summary>
    private int[]? Keep(double[] at)
    {
        aliases.Clear();
        return Array.Exists(likelihood.Scale, double.IsNaN) || !double.IsFinite(likelihood.Evaluate(at))
            ? null
            : cholesky.Independent(likelihood.Information, likelihood.Gross, Matrices.Indices(likelihood.Size), aliases);
    }

    private Maximum? FromWarmStart()
    {
        if (options.Start is not { } guess || guess.Length != likelihood.Size - likelihood.Intercepts)
            return null;
        var start = new double[likelihood.Size];
        for (var j = likelihood.Intercepts; j < start.Length; j++)
        {
            if (guess[j - likelihood.Intercepts] / likelihood.Scale[j] is var scaled && double.IsFinite(scaled))
                start[j] = scaled;
        }

        return Keep(start) is { } kept && aliases.Count == 0 ? Maximum.Nearby(likelihood, kept, start, cholesky) : null;
    }

    private ModelFit Describe(Maximum maximum, int[] kept, Func<Likelihood, double[]>? meat)
    {
        var variance =
            meat is null || double.IsNaN(maximum.Value)
                ? maximum.Inverse
                : Matrices.Sandwich(maximum.Inverse, meat(maximum.Likelihood), likelihood.Size);
        var bounded = maximum.Unbounded.Length == 0 ? kept : [.. kept.Except(maximum.Unbounded)];
        Estimate(new PlainObjective(maximum.Likelihood, cholesky), maximum.Free, bounded, maximum.At, maximum.Value, variance);
        if (maximum.Unbounded.Length > 0)
            Separate(maximum, kept);
        return Result(variance, maximum.Value);
    }

    private ModelFit Penalised(Func<int[], IFirthObjective> penalise, Func<Likelihood, double[]>? meat)
    {
        if (Keep(new double[likelihood.Size]) is not [_, ..] kept)
            return Result(null, double.NaN);
        var objective = penalise(kept);
        var at = objective.Origin();
        var value = Newton.Maximise(objective, kept, at, objective.Iterations);
        var variance =
            double.IsNaN(value) ? null
            : meat is not null ? Matrices.Sandwich(objective.Inverse, meat(likelihood), likelihood.Size)
            : options.Sandwich && objective is FirthObjective firth ? firth.Sandwich()
            : [.. objective.Inverse];
        Estimate(objective, kept, kept, at, value, variance);
        return Result(variance, value);
    }

    private void Estimate(IObjective objective, int[] free, int[] reported, double[] at, double value, double[]? variance)
    {
        foreach (var j in reported)
        {
            if (j < likelihood.Intercepts)
                continue;
            var (scale, se) = (likelihood.Scale[j], variance is null ? double.NaN : Math.Sqrt(variance[j * (likelihood.Size + 1)]));
            if (double.IsNaN(value) || !double.IsFinite(se * scale) || !double.IsFinite(at[j] * scale))
            {
                coefficients[j] = Coefficient.Failed(FitStatus.NotConverged);
            }
            else if (WantsProfile)
            {
                var profile = new Profile(objective, Without(free, j), j, value, options.Confidence);
                var (lower, upper) = (profile.Limit(at, -se / 2), profile.Limit(at, se / 2));
                coefficients[j] = new(FitStatus.Ok, at[j] * scale, se * scale, lower * scale, upper * scale, profile.P());
            }
            else
            {
                coefficients[j] = Coefficient.Wald(at[j] * scale, se * scale, options.Confidence);
            }
        }
    }

    /// <summary>
    /// A coefficient that must be infinite is separated. One that may take any value at that limit is not estimable, unless no single
    /// coefficient must be infinite: then they are separated together, in no known direction.
    /// </summary>
    private void Separate(Maximum maximum, int[] kept)
    {
        var columns = Array.FindAll(maximum.Unbounded, j => j >= likelihood.Intercepts);
        var signs = Separation.Signs(likelihood, maximum.Likelihood, maximum.Unbounded);
        var status = Array.TrueForAll(columns, j => signs[j] == 0) ? FitStatus.Separated : FitStatus.NotEstimable;
        foreach (var j in columns)
        {
            var (sign, infinity) = (signs[j], signs[j] * double.PositiveInfinity);
            coefficients[j] = Coefficient.Failed(sign == 0 ? status : FitStatus.Separated, infinity);
            if (sign == 0 || !WantsProfile || double.IsNaN(maximum.Value))
                continue;

            // With this coefficient held, others may still be separated.
            var (limit, others, _) = Maximum.Limit(likelihood, Without(kept, j), cholesky);
            var profile = new Profile(new PlainObjective(limit, cholesky), others, j, maximum.Value, options.Confidence);
            var finite = profile.FiniteLimit(sign) * likelihood.Scale[j];
            coefficients[j] = coefficients[j] with
            {
                Lower = sign > 0 ? finite : infinity,
                Upper = sign > 0 ? infinity : finite,
                P = profile.P(),
            };
        }
    }

    private ModelFit Result(double[]? variance, double logLikelihood)
    {
        var (first, size, scale) = (likelihood.Intercepts, likelihood.Size, likelihood.Scale);
        var covariance = new double[size - first, size - first];
        for (var j = first; j < size; j++)
        {
            // The determinant in the penalty was taken on the scaled columns.
            if (options.Firth && likelihood is IPenalisable && coefficients[j].Status == FitStatus.Ok)
                logLikelihood -= Math.Log(scale[j]);
            for (var k = first; k < size; k++)
            {
                var known = coefficients[j].Status == FitStatus.Ok && coefficients[k].Status == FitStatus.Ok;
                covariance[j - first, k - first] = known ? variance![(j * size) + k] * scale[j] * scale[k] : double.NaN;
            }
        }

        return new(coefficients[first..], covariance, logLikelihood)
        {
            Aliases =
                aliases.Count == 0
                    ? []
                    :
                    [
                        .. aliases.Select(alias =>
                            (alias.Column - first, alias.With.Where(j => j >= first).Select(j => j - first).ToArray())
                        ),
                    ],
        };
    }

    private static int[] Without(int[] columns, int column) => Array.FindAll(columns, j => j != column);
}
