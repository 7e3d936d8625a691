using System.Text;
using StudyLang.Cli.Output;
using StudyLang.Plan;
using StudyLang.Reporting;

namespace StudyLang.Cli.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_run_replaces_all_of_the_run_before_and_nothing_else()
    {
        Replace("first", "a.csv", "stale.csv");
        scratch.Write("out/notes.txt", "mine");

        Replace("second", "a.csv", "b.csv");

        Assert.Equal([Ledger.FileName, "a.csv", "b.csv", "notes.txt"], scratch.NamesIn("out"));
        Assert.Equal(("second", "mine"), (scratch.Read("out/a.csv"), scratch.Read("out/notes.txt")));
    }

    [Theory]
    [InlineData("out/a.csv", "SL6102")]
    [InlineData("out/a.csv/inside.txt", "SL6102")]
    [InlineData("out/" + Ledger.FileName, "SL6102")]
    [InlineData("out", "SL6101")]
    public void A_file_of_the_user_is_not_replaced(string path, string code)
    {
        scratch.Write(path, "mine");

        AssertRefused(code, () => Folder().Check(["a.csv"], default));
        AssertRefused(code, () => Replace("new", "b.csv", "a.csv"));
    }

    [Fact]
    public void An_output_that_was_edited_belongs_to_the_user()
    {
        Replace("first", "a.csv", "b.csv");
        scratch.Write("out/a.csv", "annotated");

        AssertRefused("SL6103", () => Replace("second", "a.csv"));
        Replace("second", "b.csv");
        Assert.Equal("annotated", scratch.Read("out/a.csv"));
    }

    [Fact]
    public void An_output_that_is_now_the_input_stays()
    {
        Replace("first", "a.csv");
        var folder = Folder(scratch["out/a.csv"]);

        AssertRefused("SL6104", () => folder.Replace([new OutputFile("a.csv", [.. "second"u8])], default));
        folder.Replace([new OutputFile("b.csv", [.. "second"u8])], default);
        Assert.Equal("first", scratch.Read("out/a.csv"));
    }

    [UnixFact]
    public void An_input_is_recognised_through_links()
    {
        Replace("first", "a.csv");
        Directory.CreateSymbolicLink(scratch["folder"], "out");
        File.CreateSymbolicLink(scratch["data.csv"], "folder/a.csv");

        AssertRefused("SL6104", () => Folder(scratch["data.csv"]).Check(["a.csv"], default));
    }

    [UnixFact]
    public void A_link_in_the_place_of_an_output_is_neither_followed_nor_removed()
    {
        Directory.CreateDirectory(scratch["out"]);
        File.CreateSymbolicLink(scratch["out/a.csv"], scratch.Write("thesis.txt", "mine"));

        AssertRefused("SL6102", () => Replace("new", "a.csv"));
    }

    [Fact]
    public void A_ledger_cannot_claim_a_file_outside_its_folder()
    {
        Replace("same", "thesis.txt");
        scratch.Write("thesis.txt", "same");
        var ledger = $"out/{Ledger.FileName}";
        scratch.Write(ledger, scratch.Read(ledger).Replace("thesis", "../thesis", StringComparison.Ordinal));

        AssertRefused("SL6102", () => Replace("new", "a.csv"));
    }

    [Fact]
    public void Checking_a_new_folder_leaves_nothing_behind()
    {
        new OutputFolder(scratch["a/b/c"] + Path.DirectorySeparatorChar, []).Check(["a.csv"], default);

        Assert.Empty(scratch.Snapshot());
    }

    [Fact]
    public void A_failure_after_some_files_are_written_leaves_the_previous_results()
    {
        Replace("first", "a.csv");

        AssertRefused("SL6106", () => Replace("second", "a.csv", new string('x', 300)));
    }

    [Fact]
    public void A_swap_that_fails_halfway_is_undone()
    {
        Replace("first", "a.csv", "b.csv");
        var before = scratch.Snapshot();

        using (var staging = Staging.Claim(scratch["out"]))
        {
            staging.Write("a.csv", [.. "second"u8]);
            Assert.ThrowsAny<IOException>(() => staging.Swap(["a.csv", "b.csv"], ["a.csv", "never written.csv"]));
        }

        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void What_a_killed_run_left_is_cleared_by_the_next_that_succeeds()
    {
        Replace("first", "a.csv", "b.csv");
        scratch.Write($"out/{Staging.FolderName}/lock", "");
        scratch.Write($"out/{Staging.FolderName}/new/a.csv", "half");
        var setAside = scratch.Write($"out/{Staging.FolderName}/previous/b.csv", "first");
        File.Delete(scratch["out/b.csv"]);

        Folder().Check(["a.csv", "b.csv"], default);
        Assert.True(File.Exists(setAside));

        Replace("second", "a.csv", "b.csv");
        Assert.Equal([Ledger.FileName, "a.csv", "b.csv"], scratch.NamesIn("out"));
    }

    [Fact]
    public void Two_runs_do_not_write_to_one_folder_at_once()
    {
        using var other = Staging.Claim(scratch["out"]);
        other.Write("a.csv", [.. "other"u8]);

        Assert.Equal("SL6105", Assert.Throws<RefusedException>(() => Staging.Claim(scratch["out"])).Diagnostics[0].Code);

        other.Swap([], ["a.csv"]);
        Assert.Equal("other", scratch.Read("out/a.csv"));
    }

    private OutputFolder Folder(params string[] inputs) => new(scratch["out"], inputs);

    private void Replace(string content, params string[] names) =>
        Folder().Replace([.. names.Select(name => new OutputFile(name, Encoding.UTF8.GetBytes(content)))], default);

    private void AssertRefused(string code, Action action)
    {
        var before = scratch.Snapshot();
        Assert.Equal(code, Assert.Single(Assert.Throws<RefusedException>(action).Diagnostics).Code);
        Assert.Equal(before, scratch.Snapshot());
    }
}
