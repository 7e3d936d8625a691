namespace StudyLang.Language.Tests;

public class ManualTests
{
    [Fact]
    public void The_reference_is_current()
    {
        var (path, page) = (Repository.PathTo("docs", "reference.md"), ReferencePage.Write());
        if (Environment.GetEnvironmentVariable("STUDYLANG_UPDATE") == "1")
            File.WriteAllText(path, page);

        Assert.True(File.ReadAllText(path) == page, "docs/reference.md is out of date. Run this test with STUDYLANG_UPDATE=1.");
        Assert.All(Catalogue.Signatures, signature => Assert.Contains($"`{signature.Usage}`", page, StringComparison.Ordinal));
    }

    [Fact]
    public void The_examples_of_the_guide_compile_in_the_standard_layout()
    {
        var blocks = File.ReadAllText(Repository.PathTo("docs", "language.md"))
            .Split("```study\n")
            .Skip(1)
            .Select(block => block.Split("```")[0])
            .ToList();
        var both = $"{blocks[0].Replace("estimators {", "estimators on matched {", StringComparison.Ordinal)}\n{blocks[1]}";

        Assert.Equal(2, blocks.Count);
        Assert.Empty(Compilation.Compile(blocks[0]).Diagnostics);
        Assert.Empty(Compilation.Compile(both).Diagnostics);
        Assert.Equal(both, Formatter.Format(both));
    }
}
