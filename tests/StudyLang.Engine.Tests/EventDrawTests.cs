using CsCheck;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Simulation;
using StudyLang.Plan;

namespace StudyLang.Engine.Tests;

public class EventDrawTests
{
    /// <summary>Each share is 1 − exp(−Λ), with the cumulative hazard Λ to day 50 and to day 100 worked out by hand.</summary>
    [Theory]
    [InlineData("hazard: exponential(mean: 200 days)", 0.25, 0.5)]
    [InlineData("hazard: weibull(shape: 2, scale: 100 days)", 0.25, 1)]
    [InlineData("hazard: gompertz(rate: 0.1, shape: 0.69314718056, unit: 50 days)", 0.14427, 0.43281)]
    [InlineData("null_cases: 10_000", 0.25, 0.5)]
    [InlineData("null_cases: 10_000, baseline: uniform(25 days, 1000 days)", 1 / 6.0, 0.5)]
    [InlineData("null_cases: 10_000, baseline: normal(mean: 50 days, sd: 10 days)", 0.25, 0.5)]
    [InlineData("null_cases: 2000, effect: log(9) * (t > 50 days)", 0.05, 0.5)]
    [InlineData("null_cases: 2000, effect: log(t / 10 days)", 0.125, 0.5)]
    [InlineData("null_cases: 2, effect: log(100_000) * (t > 45 days and t <= 55 days)", 0.50005, 1.0001)]
    public void First_events_follow_their_hazard(string process, double by50, double by100)
    {
        var onsets = new Simulated(
            $"simulate people(size: 20_000) {{\n x: bernoulli(0.5)\n onset: first_event({process})\n}}" + Simulated.Analysis
        )
            .Replicate()
            .Values("onset");
        onsets.Count(onset => onset <= 50).IsAbout(20_000 * (1 - Math.Exp(-by50)));
        onsets.Count(onset => onset > 50).IsAbout(20_000 * (Math.Exp(-by50) - Math.Exp(-by100)));
    }

    [Fact]
    public void Recurrent_events_on_whole_days_fall_in_their_window_at_its_rate()
    {
        var simulator = new Simulated(
            """
            simulate people(size: 5000) {
              id: row
              born: uniform(2020-01-01, 2020-01-03)
              dosed: born + 20 days
            }
            simulate visits(each: people) {
              seen: all_events(hazard: exponential(mean: 100 days), effect: log(4) * vaccine[week1])
              exposed: vaccine[week1]
              age: (seen - born) / 1 day
            }
            population {
              from: people
              id: id
              origin: born
              follow_up: from born + 11 days through born + 30 days
            }
            outcome visit {
              from: visits
              at: seen
              events: all
            }
            exposure vaccine { window week1: after dosed through dosed + 7 days }
            design all: cohort
            estimators { main: poisson(vaccine) }
            """
        ).Replicate();
        var ages = simulator.Column("visits", "age").Values;
        Assert.All(Enumerable.Range(11, 20), age => ages.Count(own => own == age).IsAbout(age is > 20 and <= 27 ? 200 : 50));
        Assert.Equal((11, 30), (ages.Min(), ages.Max()));
        Assert.Equal(ages.Select(age => age is > 20 and <= 27 ? 1.0 : 0), simulator.Column("visits", "exposed").Values);
        Assert.All(simulator.Values("born").CountBy(day => day), day => day.Value.IsAbout(5000 / 3.0));
    }

    [Theory]
    [InlineData("(t / 1 day - 30) ^ 2 / x")]
    [InlineData("abs(t - 40 days) / 1 week * (x - 3)")]
    [InlineData("1 / (t / 1 day - 50.5)")]
    [InlineData("-2 * sqrt(t / 1 day) + exp(-t / 1 year) - log(t / 1 day)")]
    [InlineData("if t > x * 10 days then min(t / 1 day, 60) else max(x, floor(t / 1 week))")]
    [InlineData("(1 + (t - 50 days) / 1 day) * cumulative(periods, amount: level, during: after opens through closes, per: 1 day)")]
    [InlineData(
        "current(periods, amount: level, during: after opens through closes) - count(periods, at: opens, during: from t - 9 days through t)"
    )]
    public void A_bound_holds_at_every_moment(string effect)
    {
        var study = new Simulated(
            $$"""
            simulate people(size: 6) {
              id: row
              x: row
              onset: first_event(null_cases: 1)
            }
            simulate periods(each: people, size: 3) {
              opens: uniform(0 days, 90 days)
              closes: opens + uniform(1 day, 40 days)
              level: normal(mean: 0, sd: 1)
            }
            population {
              from: people
              id: id
              follow_up: after 0 days through 100 days
            }
            outcome event { at: onset }
            design all: cohort
            estimators { main: cox({{effect}}) }
            """
        );
        var (value, evaluator) = (((ValueTerm)study.Protocol.Main.Estimators[0].Exposure[0]).Value, study.Replicate().Evaluator);
        Gen.Select(Gen.Int[0, 5], Gen.Double[0.1, 100].Array[3])
            .Sample(
                (row, days) =>
                {
                    var ticks = days.Order().Select(evaluator.Clock.Tick).ToArray();
                    var (low, high) = new ValueBounds([row], [ticks[0]], [ticks[2]], stepsHoldStill: false, evaluator).Of(value);
                    Assert.All(evaluator.At(value, new Moments([row, row, row], ticks)).Values, own =>
                        Assert.InRange(own, low[0] - 1e-9, high[0] + 1e-9)
                    );
                },
                threads: 1
            );
    }

    /// <summary>
    /// The plain algorithm's chance of each of the 120 ways to deal five outcomes is a product, and is worked out here in full.
    /// </summary>
    [Theory]
    [InlineData(0.4)]
    [InlineData(3)]
    public void The_fast_permutational_algorithm_deals_as_the_plain_one(double beta)
    {
        const int Replicates = 6000;
        var study = new Simulated(
            FormattableString.Invariant(
                $$"""
                simulate people(size: 5) {
                  x: row
                  exit, case: permute(time: row * 1 day, event: row != 2, effect: {{beta}} * (t / 1 day - 2.5) * (x - 3) / 2)
                }
                population { follow_up: after 0 days through exit }
                outcome event {
                  at: exit
                  when: case
                }
                design all: cohort
                estimators { main: cox(x) }
                """
            )
        );
        Dictionary<string, double> chances = [];
        void Deal(string dealt, List<int> left, double chance)
        {
            var t = dealt.Length + 1;
            double Weight(int x) => t == 2 ? 1 : Math.Exp(beta * (t - 2.5) * (x - 3) / 2);
            if (left.Count == 0)
                chances[dealt] = chance;
            foreach (var x in left)
                Deal(dealt + x, left.FindAll(other => other != x), chance * Weight(x) / left.Sum(Weight));
        }

        Deal("", [1, 2, 3, 4, 5], 1);
        var mechanism = Mechanism.Of(study.Protocol.Scenarios)[0].Mechanism;
        var counts = Enumerable
            .Range(1, Replicates)
            .Select(replicate => new Simulator(mechanism, replicate, []).Values("exit"))
            .CountBy(exits => string.Concat(Enumerable.Range(1, 5).OrderBy(x => exits[x - 1])))
            .ToDictionary();

        // Ways that are expected fewer than five times are pooled.
        var cells = chances
            .GroupBy(way => way.Value * Replicates < 5 ? "" : way.Key)
            .Select(cell => (Seen: cell.Sum(way => counts.GetValueOrDefault(way.Key)), Expected: cell.Sum(way => way.Value) * Replicates))
            .ToList();
        Assert.True(
            Statistics.Tails.ChiSquared(cells.Sum(cell => Math.Pow(cell.Seen - cell.Expected, 2) / cell.Expected), cells.Count - 1) > 1e-4
        );
    }
}
