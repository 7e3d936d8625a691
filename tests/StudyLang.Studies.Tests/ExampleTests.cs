using System.Text.RegularExpressions;

namespace StudyLang.Studies.Tests;

public sealed partial class ExampleTests
{
    [Theory]
    [MemberData(nameof(StudyFolders.Examples), MemberType = typeof(StudyFolders))]
    public void An_example_credits_its_data_compiles_without_warning_and_has_a_primary_estimate(string name)
    {
        using var scratch = new Scratch();
        Assert.Contains("licence", File.ReadAllText(StudyFolders.InExample(name, "SOURCE.txt")), StringComparison.Ordinal);
        Assert.Empty(Invocation.Succeeding("check", StudyFolders.InExample(name)).Error);

        Invocation.Succeeding("run", StudyFolders.InExample(name), "--out", scratch.Folder);

        Assert.Equal("ok", CsvFile.Rows(scratch["estimates.csv"])[0]["status"]);
    }

    [Fact]
    public void The_study_in_the_readme_prints_what_the_readme_shows()
    {
        using var scratch = new Scratch();
        var blocks = CodeBlock().Matches(File.ReadAllText(Repository.PathTo("README.md"))).Select(block => block.Groups[1].Value).ToList();
        var study = scratch.Write(
            "protocol.study",
            Assert.Single(blocks, block => block.StartsWith("language 1", StringComparison.Ordinal))
        );
        File.Copy(StudyFolders.InExample("nested-case-control", "men.csv"), scratch["men.csv"]);

        var printed = Invocation.Succeeding("run", study).Output;

        Assert.Contains(
            Assert.Single(blocks, block => block.Contains("95% CI", StringComparison.Ordinal)),
            printed,
            StringComparison.Ordinal
        );
    }

    [GeneratedRegex(@"^```\w*\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex CodeBlock();
}
