using BenchmarkDotNet.Attributes;
using StudyLang.Statistics;

namespace StudyLang.Benchmarks;

/// <summary>The fits of one replicate in a simulation of incidence density sampling: 200 sets and one exposure.</summary>
public class ReplicateFits
{
    private static readonly FitOptions Plain = new();
    private static readonly FitOptions Firth = new() { Firth = true, Sandwich = true };
    private MatchedSets sets = null!;
    private double[][] withQuintiles = null!;

    [Params(1, 4, 10)]
    public int Controls { get; set; }

    [Params(false, true)]
    public bool Binary { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        sets = MatchedSets.Draw(200, Controls, 1, Binary);
        withQuintiles = sets.WithQuintiles();
    }

    [Benchmark]
    public object Conditional() => ConditionalLogistic.Fit(sets.X, sets.IsCase, sets.Starts, null, Plain);

    [Benchmark]
    public object ConditionalFirth() => ConditionalLogistic.Fit(sets.X, sets.IsCase, sets.Starts, null, Firth);

    [Benchmark]
    public object PerSetFirth() => Logistic.FitPerSet(sets.X, sets.IsCase, sets.Starts, Firth);

    [Benchmark]
    public object Quintiles() => Logistic.Fit(withQuintiles, sets.IsCase, null, Plain);
}

/// <summary>Fits with several columns, from one bootstrap refit to a million periods.</summary>
public class StudyFits
{
    private static readonly FitOptions Plain = new();
    private readonly MatchedSets small = MatchedSets.Draw(63, 4, 3, binary: true);
    private readonly MatchedSets medium = MatchedSets.Draw(200, 4, 5, binary: true);
    private readonly MatchedSets moments = MatchedSets.Draw(300, 100, 4, binary: true);
    private readonly MatchedSets large = MatchedSets.Draw(100_000, 4, 5, binary: true);
    private readonly Periods periods = Periods.Draw(1_000_000);

    [Benchmark]
    public object Conditional63Sets() => ConditionalLogistic.Fit(small.X, small.IsCase, small.Starts, null, Plain);

    [Benchmark]
    public object PerSetFirth200Sets() => Logistic.FitPerSet(medium.X, medium.IsCase, medium.Starts, new() { Firth = true });

    [Benchmark]
    public object SelfMatched300Cases() => ConditionalLogistic.Fit(moments.X, moments.IsCase, moments.Starts, null, Plain);

    [Benchmark]
    public object Conditional100000Sets() => ConditionalLogistic.Fit(large.X, large.IsCase, large.Starts, null, Plain);

    [Benchmark]
    public object CoxMillionPeriods() => Cox.Fit(periods.X, periods.Intervals, false, Plain);
}
