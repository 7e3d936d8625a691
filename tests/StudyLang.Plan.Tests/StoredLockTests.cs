using StudyLang.Plan.Registration;

namespace StudyLang.Plan.Tests;

/// <summary>
/// The studies in Locks/ stand for those that users have registered. Never edit one, or write its lock anew: if a test here fails,
/// the program has broken its promise. When the language gains something, add a study that uses it, and register that.
/// </summary>
public sealed class StoredLockTests
{
    private static readonly string Folder = Repository.PathTo("tests", "StudyLang.Plan.Tests", "Locks");

    public static IEnumerable<string> All => Directory.GetFiles(Folder, "*.study").Select(Path.GetFileNameWithoutExtension).Order()!;

    public static TheoryData<string> Names => [.. All];

    public static string Study(string name) => File.ReadAllText(Path.Combine(Folder, $"{name}.study")).ReplaceLineEndings("\n");

    [Theory]
    [MemberData(nameof(Names))]
    public void A_study_that_was_registered_by_an_earlier_release_is_still_as_registered(string name)
    {
        var (protocol, text) = (Example.Compile(Study(name)), File.ReadAllText(Path.Combine(Folder, $"{name}.study.lock")));
        var stored = StudyLock.Read(text, name);
        var verdict = new Verdict(stored, protocol, simulated: !protocol.HasData);

        Assert.Empty(verdict.Differences);
        Assert.Contains($"\"fingerprint\": \"{verdict.Fingerprint}\"", text, StringComparison.Ordinal);
        Assert.Equal("", verdict.With(Standing.Unregistered));
        Assert.Equal(text.ReplaceLineEndings("\n"), stored.ToText());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_lock_gives_back_every_statement_of_every_scenario(string name)
    {
        var protocol = Example.Compile(Study(name));
        var (plan, locate) = (Example.Register(Study(name)).Latest.Plan, ScenarioGrid.Locator(protocol));

        Assert.Equal((protocol.Simulated ?? protocol).Scenarios.Count, plan.Scenarios.Points.Count);
        Assert.All((protocol.Simulated ?? protocol).Scenarios, scenario =>
            Assert.Equal(
                new Statements(scenario.Plan, protocol.HasData).Values.ToDictionary(),
                plan.Facts.Where(fact => plan[fact]!.At(locate(scenario)) is not null)
                    .ToDictionary(fact => fact, fact => plan[fact]!.At(locate(scenario))!)
            )
        );
    }
}
