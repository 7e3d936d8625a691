using StudyLang.Data;
using StudyLang.Engine.Results;
using StudyLang.Engine.Simulation;
using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Engine.Tests;

/// <summary>A simulated study, given as text without its opening lines.</summary>
internal sealed class Simulated(string sections)
{
    public const string Analysis = """

        population { follow_up: after 0 days through 100 days }
        outcome event { at: onset }
        design all: cohort
        estimators { main: cox(x) }

        """;

    public Protocol Protocol { get; } =
        Compile(
            sections.StartsWith("language", StringComparison.Ordinal)
                ? sections
                : $"language 1\nstudy \"Example\" {{ seed: 1 }}\n{sections}\n"
        );

    public static Diagnostic Refusal(string sections) =>
        Assert.Single(Assert.Throws<RefusedException>(() => new Simulated(sections).Run()).Diagnostics);

    public SimulationResults Run(RunOptions? options = null) => new SimulationRun(Protocol).Execute("", options ?? new() { Threads = 1 })!;

    public Simulator Replicate(int number = 1) => new(Mechanism.Of(Protocol.Scenarios)[0].Mechanism, number, []);

    private static Protocol Compile(string text) =>
        Compilation.Compile(text) is var compilation && compilation.Protocol is { } protocol
            ? protocol.Simulated!
            : throw new RefusedException([.. compilation.Diagnostics.Where(own => own.Severity == Severity.Error)]);
}

internal static class SimulatedLookup
{
    public static Column Column(this Simulator simulator, string table, string name) =>
        simulator.Data[table][simulator.Data[table].Plan.Columns.Single(column => column.Name == name)];

    public static double[] Values(this Simulator simulator, string name) => simulator.Column("people", name).Values;

    public static IEnumerable<ReplicateEstimate> Estimates(this ScenarioPerformance scenario) =>
        scenario.Estimators.SelectMany(estimator => estimator.Terms).SelectMany(term => term.Estimates);

    /// <summary>Within 4.5 binomial or Poisson standard errors, which chance passes once in 150,000 times.</summary>
    public static void IsAbout(this int count, double expected) =>
        Assert.InRange(count, expected - (4.5 * Math.Sqrt(expected)), expected + (4.5 * Math.Sqrt(expected)));
}
