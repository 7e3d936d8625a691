namespace StudyLang.Statistics;

/// <summary>A performance measure with its Monte Carlo standard error. What does not exist is NaN.</summary>
internal readonly record struct Measure(double Value, double Mcse)
{
    public static Measure None { get; } = new(double.NaN, double.NaN);
}

/// <summary>
/// How an estimator did over the replicates of a simulation (Morris, White and Crowther 2019). Measures are taken over the
/// replicates with a finite estimate. Shares and the relative bias are fractions.
/// </summary>
internal sealed record PerformanceMeasures
{
    /// <summary>All of them, the failed ones too.</summary>
    public required int Replicates { get; init; }

    public required int Failed { get; init; }

    /// <summary>Replicates with an estimate but no limits. They neither cover the truth nor reject zero.</summary>
    public required int WithoutLimits { get; init; }

    public required Measure MeanCases { get; init; }

    public required Measure Mean { get; init; }

    public required Measure Sd { get; init; }

    public required Measure MeanSe { get; init; }

    public required Measure SdSe { get; init; }

    public required Measure MeanSeNaive { get; init; }

    public required Measure SdSeNaive { get; init; }

    /// <summary><see cref="MeanSe"/> over <see cref="Sd"/>.</summary>
    public required Measure SeRatio { get; init; }

    public required Measure Bias { get; init; }

    public required Measure RelativeBias { get; init; }

    public required Measure Rmse { get; init; }

    public required Measure Coverage { get; init; }

    /// <summary>The share whose limits exclude zero.</summary>
    public required Measure Power { get; init; }

    public required Measure PowerWithFailures { get; init; }

    /// <summary>Each array has an element for each replicate, and NaN for what that replicate lacks.</summary>
    /// <param name="estimates">Not finite where the replicate failed.</param>
    /// <param name="naiveSes">Null for an estimator that has none.</param>
    /// <param name="cases">The number of cases in each replicate.</param>
    public static PerformanceMeasures Of(
        double[] estimates,
        double[] ses,
        double[]? naiveSes,
        double[] lower,
        double[] upper,
        double? truth,
        double[]? cases = null
    )
    {
        var ok = Enumerable.Range(0, estimates.Length).Where(k => double.IsFinite(estimates[k])).ToArray();
        Moments Over(double[]? values) => Moments.Of(values is null ? [] : ok.Select(k => values[k]).Where(double.IsFinite));
        var (estimate, se, naive) = (Over(estimates), Over(ses), Over(naiveSes));

        var bias = truth is { } known ? estimate.MeanMeasure with { Value = estimate.Mean - known } : Measure.None;
        var rejections = ok.Count(k => lower[k] > 0 || upper[k] < 0);
        return new()
        {
            Replicates = estimates.Length,
            Failed = estimates.Length - ok.Length,
            WithoutLimits = ok.Count(k => double.IsNaN(lower[k]) || double.IsNaN(upper[k])),
            MeanCases = Over(cases).MeanMeasure,
            Mean = estimate.MeanMeasure,
            Sd = ok.Length < 2 ? Measure.None : new(estimate.Sd, estimate.Sd / Math.Sqrt(2.0 * (ok.Length - 1))),
            MeanSe = se.MeanMeasure,
            SdSe = se.SdMeasure,
            MeanSeNaive = naive.MeanMeasure,
            SdSeNaive = naive.SdMeasure,
            SeRatio = Ratio(se, estimate, ok.Select(k => (ses[k], estimates[k]))),
            Bias = bias,
            RelativeBias = truth is { } size and not 0 ? new(bias.Value / size, bias.Mcse / Math.Abs(size)) : Measure.None,
            Rmse = truth is { } target ? RootOfMean(ok.Select(k => Square(estimates[k] - target))) : Measure.None,
            Coverage = truth is null ? Measure.None : Share(ok.Count(k => lower[k] <= truth && truth <= upper[k]), ok.Length),
            Power = Share(rejections, ok.Length),
            PowerWithFailures = Share(rejections, estimates.Length),
        };
    }

    private static double Square(double x) => x * x;

    private static Measure Share(int count, int total)
    {
        var share = (double)count / total;
        return new(share, Math.Sqrt(share * (1 - share) / total));
    }

    /// <summary>By the delta method, the root of a mean has half that mean's relative error.</summary>
    private static Measure RootOfMean(IEnumerable<double> squares)
    {
        var mean = Moments.Of(squares).MeanMeasure;
        var root = Math.Sqrt(mean.Value);
        return new(root, root == 0 ? mean.Mcse : mean.Mcse / (2 * root));
    }

    /// <summary>
    /// The error comes from each replicate's influence on the log ratio, which allows for the two parts being correlated.
    /// </summary>
    private static Measure Ratio(Moments se, Moments estimate, IEnumerable<(double Se, double Estimate)> replicates)
    {
        var ratio = se.Mean / estimate.Sd;
        if (!double.IsFinite(ratio))
            return Measure.None;

        var influence = replicates.Select(one => (one.Se / se.Mean) - (Square((one.Estimate - estimate.Mean) / estimate.Sd) / 2));
        return new(ratio, ratio * Moments.Of(influence.Where(double.IsFinite)).MeanMeasure.Mcse);
    }

    private readonly record struct Moments(double[] Values, double Mean, double Sd)
    {
        public Measure MeanMeasure => new(Mean, Sd / Math.Sqrt(Values.Length));

        /// <summary>Standard errors are skewed, so the error of their SD comes from their fourth moment, not from normal theory.</summary>
        public Measure SdMeasure
        {
            get
            {
                var mean = Mean;
                var variance = Of(Values.Select(x => Square(x - mean))).MeanMeasure;
                return new(Sd, Sd == 0 ? 0 : variance.Mcse / (2 * Sd));
            }
        }

        public static Moments Of(IEnumerable<double> source)
        {
            var values = source.ToArray();
            if (values.Length == 0)
                return new(values, double.NaN, double.NaN);

            // Measured from the first, equal values have exactly their own mean and no spread.
            var mean = values[0] + values.Average(x => x - values[0]);
            return new(values, mean, Math.Sqrt(values.Sum(x => Square(x - mean)) / (values.Length - 1)));
        }
    }
}
