namespace StudyLang.Cli.Tests;

public sealed class CheckTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_study_is_checked_before_its_data_exist()
    {
        var study = scratch.Write("pairs.study", PairStudy.Text);

        Assert.Equal($"{study}: no errors\n", Invocation.Succeeding("check", study).Output);
        Invocation.Of("check", study, "--with-data").AssertFailed(ExitCode.Refused, "pairs.csv");
    }

    [Fact]
    public void Every_study_is_checked_though_an_earlier_one_is_refused()
    {
        var (wrong, right) = (scratch.Write("wrong.study", "language 1\nstudy {"), PairStudy.In(scratch));

        var check = Invocation.Of("check", scratch["absent.study"], wrong, right);

        Assert.Equal(ExitCode.Refused, check.Code);
        Assert.Contains("absent.study", check.Error, StringComparison.Ordinal);
        Assert.Contains($"{wrong}:2:", check.Error, StringComparison.Ordinal);
        Assert.Equal($"{right}: no errors\n", check.Output);
    }

    [Fact]
    public void With_data_it_counts_rows_and_shows_nothing_that_depends_on_the_association()
    {
        var study = PairStudy.In(scratch);
        var harmful = Invocation.Succeeding("check", study, "--with-data").Output;
        scratch.Write("pairs.csv", PairStudy.Data(100, 200));

        Assert.Contains("pairs: 600 rows", harmful, StringComparison.Ordinal);
        Assert.Equal(harmful, Invocation.Succeeding("check", study, "--with-data").Output);
        Assert.Equal(["pairs.csv", "pairs.study"], scratch.NamesIn("."));
    }
}
