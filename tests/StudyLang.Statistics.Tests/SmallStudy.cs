namespace StudyLang.Statistics.Tests;

/// <summary>A few simulated sets, as input for every estimator.</summary>
internal sealed record SmallStudy(double[][] X, bool[] IsCase, int[] Starts)
{
    public static readonly FitOptions Plain = new();
    public static readonly FitOptions Firth = new() { Firth = true };

    public static TheoryData<string> Models => ["conditional", "logistic", "per_set", "poisson", "conditional_poisson", "efron", "breslow"];

    public int Rows => IsCase.Length;

    public double[] Events => Array.ConvertAll(IsCase, isCase => isCase ? 1.0 : 0);

    public int[] Sets => [.. Starts.SkipLast(1).SelectMany((start, set) => Enumerable.Repeat(set, Starts[set + 1] - start))];

    /// <summary>Each set as the one risk set of a stratum.</summary>
    public RiskIntervals Intervals => new(new long[Rows], [.. Enumerable.Repeat(1L, Rows)], IsCase, Sets);

    /// <summary>Sets of two rows or more, whose cases are drawn with the effect of the first column.</summary>
    public static SmallStudy Draw(
        System.Random random,
        int sets,
        int largest,
        int columns,
        Func<double> value,
        double effect = 1,
        int cases = 1
    )
    {
        List<int> starts = [0];
        for (var set = 0; set < sets; set++)
            starts.Add(starts[^1] + random.Next(2, largest + 1));
        double[][] x = [.. Enumerable.Range(0, columns).Select(_ => Enumerable.Range(0, starts[^1]).Select(_ => value()).ToArray())];
        var isCase = new bool[starts[^1]];
        foreach (var (from, to) in starts.Zip(starts.Skip(1)))
        {
            var order = Enumerable.Range(from, to - from).OrderBy(row => Math.Log(-Math.Log(random.NextDouble())) - (effect * x[0][row]));
            foreach (var row in order.Take(random.Next(1, Math.Min(cases, to - from - 1) + 1)))
                isCase[row] = true;
        }

        return new(x, isCase, [.. starts]);
    }

    /// <summary>Pairs with only the case exposed, only the control, and both.</summary>
    public static SmallStudy Pairs(int caseOnly, int controlOnly, int both = 3)
    {
        double[] x = [.. Repeat([1, 0], caseOnly), .. Repeat([0, 1], controlOnly), .. Repeat([1, 1], both)];
        return new([x], [.. x.Select((_, row) => row % 2 == 0)], [.. Enumerable.Range(0, (x.Length / 2) + 1).Select(pair => 2 * pair)]);
    }

    public static void AssertSame(Coefficient expected, Coefficient actual, double tolerance = 1e-7)
    {
        static double[] Numbers(Coefficient own) => [own.Estimate, own.Se, own.Lower, own.Upper, own.P];
        var near = Numbers(expected).Zip(Numbers(actual), (a, b) => a.Equals(b) || Math.Abs(a - b) <= tolerance * (1 + Math.Abs(a)));
        Assert.True(expected.Status == actual.Status && near.All(same => same), $"Expected {expected}, but got {actual}");
    }

    public static void AssertSame(ModelFit expected, ModelFit actual, double tolerance = 1e-7)
    {
        foreach (var (left, right) in expected.Coefficients.Zip(actual.Coefficients))
            AssertSame(left, right, tolerance);
    }

    public SmallStudy With(params double[][] columns) => this with { X = columns };

    public ModelFit Fit(string model, FitOptions? options = null) =>
        model switch
        {
            "conditional" => ConditionalLogistic.Fit(X, IsCase, Starts, null, options ?? Plain),
            "logistic" => Logistic.Fit(X, IsCase, null, options ?? Plain),
            "per_set" => Logistic.FitPerSet(X, IsCase, Starts, options ?? Plain),
            "poisson" => Poisson.Fit(X, Events, [.. Enumerable.Repeat(7.0, Rows)], options ?? Plain),
            "conditional_poisson" => ConditionalPoisson.Fit(X, Events, [.. Enumerable.Repeat(7.0, Rows)], Starts, options ?? Plain),
            _ => Cox.Fit(X, Intervals, model == "breslow", options ?? Plain),
        };

    private static IEnumerable<double> Repeat(double[] values, int times) => Enumerable.Repeat(values, times).SelectMany(pair => pair);
}
