using System.Text.Json.Nodes;

namespace StudyLang.Studies.Tests;

/// <summary>The papers' studies, with fewer replicates. A value's margin is four Monte Carlo errors at the number that was run.</summary>
public sealed class PublishedValueTests
{
    [Theory]
    [InlineData("saarela-hanley-2015/table-1", 228)]
    [InlineData("saarela-hanley-2015/table-2", 72)]
    [InlineData("hitchings-2022/bias", 21)]
    [InlineData("cheung-2019/fixed-cohort", 16, "intensity=decreasing", "beta=0.05", "size=1000", "controls=4")]
    [InlineData("cheung-2019/censoring", 12, "censored=0.5", "sampled_cases=100", "controls=4")]
    [InlineData("cheung-2019/dynamic-population", 16, "shape=1", "sampled_cases=200", "controls=2")]
    [InlineData("cheung-2019/non-linear", 16, "form=sqrt", "size=1000", "controls=4")]
    [InlineData("cheung-2019/time-varying", 16, "size=1000", "controls=4")]
    [InlineData("cheung-2019/matching-factor", 16, "size=1000", "controls=4")]
    public void A_simulation_agrees_with_the_paper(string study, int least, params string[] settings)
    {
        using var scratch = new Scratch();
        Invocation.Succeeding([
            "simulate",
            Repository.PathTo("specs", $"{study}.study"),
            "--replicates",
            "200",
            "--out",
            scratch.Folder,
            .. settings.SelectMany(setting => new[] { "--set", setting }),
        ]);

        // A value with a note is one that is known not to reproduce.
        var compared = Published(JsonNode.Parse(scratch.Read("results.json")))
            .Where(value => string.IsNullOrEmpty((string?)value["note"]))
            .ToList();
        Assert.InRange(compared.Count, least, int.MaxValue);
        Assert.All(compared, value => Assert.True((bool)value["agrees"]!, $"{value.GetPath()}: {value.ToJsonString()}"));
    }

    private static IEnumerable<JsonObject> Published(JsonNode? node) =>
        node switch
        {
            JsonObject value when value.ContainsKey("agrees") => [value],
            JsonObject parent => parent.SelectMany(child => Published(child.Value)),
            JsonArray children => children.SelectMany(Published),
            _ => [],
        };
}
