namespace StudyLang.Cli.Tests;

public sealed class ExampleCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_example_in_the_checkout_is_listed_and_copied_whole()
    {
        var list = Invocation.Succeeding("example").Output;
        Assert.All(new DirectoryInfo(Repository.PathTo("specs", "examples")).GetDirectories(), example =>
        {
            Assert.Contains($"  {example.Name} ", list, StringComparison.Ordinal);
            Invocation.Succeeding("example", example.Name, "--out", scratch[example.Name]);
            Assert.All(example.GetFiles(), file =>
                Assert.Equal(File.ReadAllText(file.FullName), scratch.Read($"{example.Name}/{file.Name}"))
            );
        });
    }

    [Fact]
    public void An_example_replaces_no_file()
    {
        scratch.Write("protocol.study", "mine");
        var before = scratch.Snapshot();

        Invocation.Of("example", "cohort", "--out", scratch.Folder).AssertFailed(ExitCode.Refused, "SL6107");

        Assert.Equal(before, scratch.Snapshot());
    }
}
