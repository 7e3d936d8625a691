using System.Runtime.Versioning;
using StudyLang.Cli.Writing;

namespace StudyLang.Cli.Tests;

public sealed class FormatCommandTests : IDisposable
{
    private const string Untidy = "language 1\n\nvariables {x:1+2} # Größe\n",
        Tidy = "language 1\n\nvariables {\n  x: 1 + 2\n}  # Größe\n";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_study_is_rewritten_once_and_nothing_else_is_left()
    {
        var study = scratch.Write("a.study", Untidy);

        Assert.Contains("formatted", Invocation.Succeeding("fmt", study).Output, StringComparison.Ordinal);
        Assert.Equal([$"{study}: {Tidy}"], scratch.Snapshot());
        Assert.Empty(Invocation.Succeeding("fmt", study).Output);
        Assert.Empty(Invocation.Succeeding("fmt", "--check", study).Error);
    }

    [Fact]
    public void Check_shows_the_first_difference_and_changes_nothing()
    {
        Invocation.Of("fmt", "--check", scratch.Write("a.study", Untidy)).AssertFailed(ExitCode.Refused, "a.study:3:12: error SL6801");
        Assert.Equal(Untidy, scratch.Read("a.study"));
    }

    [Fact]
    public void A_study_with_a_syntax_error_is_left_alone_and_the_next_is_formatted()
    {
        var run = Invocation.Of("fmt", scratch.Write("a.study", "language 1\nvariables {x:(1}"), scratch.Write("b.study", Untidy));

        Assert.Equal(ExitCode.Refused, run.Code);
        Assert.Contains("a.study:2:14: error SL1201", run.Error, StringComparison.Ordinal);
        Assert.Equal(("language 1\nvariables {x:(1}", Tidy), (scratch.Read("a.study"), scratch.Read("b.study")));
    }

    [Fact]
    public void A_registered_study_still_agrees_with_its_lock()
    {
        var study = scratch.Write("a.study", Embedded.Text("starters/case_series").Replace(": ", ":   ", StringComparison.Ordinal));
        Invocation.Succeeding("register", study);

        Assert.NotEmpty(Invocation.Succeeding("fmt", study).Output);

        Invocation.Succeeding("verify", study);
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void A_link_stays_a_link_and_the_file_keeps_its_permissions()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(scratch.Write("real/a.study", Untidy), Private);
        File.CreateSymbolicLink(scratch["link.study"], "real/a.study");

        Invocation.Succeeding("fmt", scratch["link.study"]);

        Assert.Equal("real/a.study", new FileInfo(scratch["link.study"]).LinkTarget);
        Assert.Equal((Tidy, Private), (scratch.Read("real/a.study"), File.GetUnixFileMode(scratch["real/a.study"])));
    }

    [Fact]
    public void A_protected_study_is_not_replaced()
    {
        var study = scratch.Write("a.study", Untidy);
        File.SetAttributes(study, FileAttributes.ReadOnly);

        Invocation.Of("fmt", study).AssertFailed(ExitCode.Refused, "SL6802");

        File.SetAttributes(study, FileAttributes.Normal);
        Assert.Equal([$"{study}: {Untidy}"], scratch.Snapshot());
    }
}
