using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using StudyLang.Engine.Results;
using StudyLang.Language;

namespace StudyLang.Engine.Tests;

public class SimulationRunTests
{
    private const string Declared = """
        data people from "people.csv" {
          x: flag
          group: category("a", "b")
          onset: day?
        }

        """;

    private static readonly string Manual = File.ReadAllText(Repository.PathTo("docs/simulation.md")).Split("```study\n")[1].Split("```")[
        0
    ];
    private static readonly string Short = Manual.Replace("replicates: 200", "replicates: 6", StringComparison.Ordinal);

    [Fact]
    public void The_manuals_example_recovers_its_truth() => Assert.All(new Simulated(Manual).Run().Scenarios, scenario =>
        {
            var term = scenario.Estimators[0].Terms[0];
            Assert.InRange(term["bias"].Value, -4.5 * term["bias"].Mcse, 4.5 * term["bias"].Mcse);
            Assert.InRange(term["coverage"].Value, 0.95 - (4.5 * Math.Sqrt(0.95 * 0.05 / 200)), 1);
        });

    [Fact]
    public void Threads_and_other_scenarios_change_nothing()
    {
        var alone = new Simulated(Short.Replace("[1, 3]", "[3]", StringComparison.Ordinal)).Run().Scenarios[0];
        var among = new Simulated(Short).Run(new() { Threads = 4 }).Scenarios[1];
        Assert.Equal(alone.Estimates(), among.Estimates());
    }

    [Fact]
    public void Shares_of_the_replicates_add_up_to_one_run()
    {
        var (study, kept) = (new Simulated(Short), new ConcurrentDictionary<(string, int), byte[]>());
        Assert.Null(study.Run(new() { Store = new Share(kept, replicate => replicate % 2 == 0) }));
        study.Run(new() { Store = new Share(kept, replicate => replicate % 2 == 1) });
        Assert.Equal(
            study.Run().Scenarios[1].Estimates(),
            study.Run(new() { Store = new Share(kept, _ => false) }).Scenarios[1].Estimates()
        );
    }

    [Fact]
    public void A_replicate_with_no_cases_is_a_counted_failure()
    {
        var term = new Simulated(
            "simulate people(size: 10) {\n x: bernoulli(0.5)\n onset: first_event(null_cases: 0)\n}\nsimulation { replicates: 3 }"
                + Simulated.Analysis
        )
            .Run()
            .Scenarios[0]
            .Estimators[0]
            .Terms[0];
        Assert.Equal((3, 3, 0.0), (term.Replicates, term.Failed, term["power_with_failures"].Value));
        Assert.All(term.Estimates, estimate => Assert.Equal(TermStatus.NotEstimable, estimate.Status));
    }

    [Theory]
    [InlineData("SL2602", "x: bernoulli(q)", "q = 2")]
    [InlineData("SL2602", "x: gamma(shape: 1, scale: 1 - q) > 1", "q = 2")]
    [InlineData("SL4101", "x: bernoulli(q * uniform(0, 1))", "q = 2")]
    [InlineData("SL4106", "x: if row > q then true else missing", "q = 2")]
    [InlineData("SL2201", "x: normal(mean: q, sd: 1)", "a flag")]
    [InlineData("SL2104", "x: onset is missing", "people.onset")]
    [InlineData("SL2601", "y: q", "`x`")]
    public void What_cannot_be_drawn_is_refused_at_its_place(string code, string column, string named)
    {
        var refusal = Simulated.Refusal(
            $"{Declared}vary {{ q: [0.5, 2] }}\nsimulate people(size: 50) {{\n {column}\n group: choice(\"b\", \"a\")\n onset: first_event(null_cases: 5, effect: x)\n}}{Simulated.Analysis}"
        );
        Assert.Equal(code, refusal.Code);
        Assert.IsType<Plan.TextPlace>(refusal.Place);
        Assert.Contains(named, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Simulated_cells_are_those_that_a_file_would_hold()
    {
        var simulator = new Simulated(
            $"{Declared}simulate people(size: 4000) {{\n x: true\n group: choice(\"b\", \"a\", weights: [3, 1])\n onset: uniform(0 days, 2 days)\n}}{Simulated.Analysis}"
        ).Replicate();
        Assert.Equal(["a", "b"], simulator.Column("people", "group").Labels);
        simulator.Values("group").Count(level => level == 0).IsAbout(1000);
        Assert.Equal([1, 2], simulator.Values("onset").Distinct().Order());
    }

    [Fact]
    public void Only_parameters_that_the_analysis_reads_multiply_a_run_on_data()
    {
        var protocol = Compilation
            .Compile(
                $$"""
                language 1
                study "Example" { seed: 1 }
                {{Declared}}
                vary {
                  risk: [0.1, 0.2]
                  last: [50 days, 2 weeks, 1 year]
                  skip: last > 100 days
                }
                variables { cases: 5 }
                scenario many { cases: 9 }
                simulate people(size: 50) {
                  x: bernoulli(risk)
                  group: "a"
                  onset: first_event(null_cases: cases)
                }
                {{Simulated.Analysis.Replace("100 days", "last", StringComparison.Ordinal)}}
                """
            )
            .Protocol!;
        Assert.Equal(
            ["main, last = 50 days", "main, last = 2 weeks"],
            protocol.Scenarios.Select(own => Plan.Scenario.Describe(own.Name, own.Parameters))
        );
        Assert.Equal(8, protocol.Simulated!.Scenarios.Count);
    }

    /// <summary>A pin, not a proof: a registered study must draw the same in every release.</summary>
    [Fact]
    public void What_is_drawn_never_changes()
    {
        var study = new Simulated(
            """
            simulate people(size: 200) {
              x: choice(0, 1, 2)
              day: uniform(2020-01-01, 2020-12-31)
              onset: first_event(baseline: gamma(shape: 4, scale: 10 days), null_cases: 30, effect: x / 2)
              exit, case: permute(time: row * 1 day, event: row > 150, effect: x * t / 100 days)
            }
            population { follow_up: after 0 days through 100 days }
            outcome event { at: onset }
            exposure late { window w: after exit }
            design base: case_base(moments: 3)
            design own: self_matched(moments: 3)
            design informed: self_matched(moments: 3, intensity: informative)
            design sub: case_cohort(size: 20)
            estimators on base { main: logistic(x) }
            """
        );
        var (simulator, plan) = (study.Replicate(), study.Protocol.Main);
        var analysis = new Analysis(simulator.Evaluator, plan.Population, replicate: 1);
        static string Digest(IEnumerable<double> days) =>
            Convert.ToHexString(
                SHA256.HashData(
                    Encoding.UTF8.GetBytes(string.Join(',', days.Select(day => double.IsNaN(day) ? -1 : (long)Math.Round(day * 100))))
                )
            )[..8];
        var designs = plan
            .Designs.Select(design => analysis.Draw(plan, design))
            .Select(draw =>
                draw.Sample is { } sample
                    ? simulator.Evaluator.Clock.InDays(sample.Moments.Times!)
                    : draw.FollowUp!.Rows.Select(row => (double)row)
            );
        var found = string.Join(' ', new[] { "x", "day", "onset", "exit" }.Select(simulator.Values).Concat(designs).Select(Digest));
        Assert.Equal("C62DBA35 748A8A40 1510BD8E 912F8007 86580093 759B2170 7B7D7EF8 BA8E81BE", found);
    }

    private sealed class Share(ConcurrentDictionary<(string, int), byte[]> kept, Func<int, bool> isOwn) : IReplicateStore
    {
        public byte[]? Find(string task, int replicate) => kept.GetValueOrDefault((task, replicate));

        public bool IsOwn(string task, int replicate) => isOwn(replicate);

        public void Keep(string task, int replicate, byte[] result) => kept[(task, replicate)] = result;
    }
}
