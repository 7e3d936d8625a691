using System.Text.Json.Nodes;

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

    [Fact]
    public void With_data_it_shows_missing_values_the_flow_and_the_cases()
    {
        var text = PairStudy.Text.Replace("case, exposed: flag", "case: flag\n exposed: flag?", StringComparison.Ordinal);
        var study = scratch.Write("pairs.study", text + "population { exclude \"pilot\": pair == \"c\" }");
        scratch.Write("pairs.csv", "pair,case,exposed\na,1,1\na,0,\nb,1,\nb,0,\nb,0,1\nc,1,0\n");

        var shown = Invocation.Succeeding("check", study, "--with-data").Output;

        Assert.Matches(@"exposed +3\n", shown);
        Assert.Matches(@"pilot. +1 +\w+ left out\n", shown);
        Assert.Contains("Design matched: 2 cases\n", shown, StringComparison.Ordinal);
    }

    [Fact]
    public void As_json_each_message_has_its_place_and_nothing_else_is_printed()
    {
        var wrong = scratch.Write("wrong.study", PairStudy.Text.Replace("when: case", "when: csae", StringComparison.Ordinal));
        var right = PairStudy.In(scratch);
        var data = scratch.Write("pairs.csv", "pair,case,exposed\n1,1,1\n1,0,perhaps\n");

        var check = Invocation.Of("check", wrong, right, "--with-data", "--format", "json");

        Assert.Equal((ExitCode.Refused, ""), (check.Code, check.Error));
        var found = JsonNode.Parse(check.Output)!["diagnostics"]!.AsArray();
        Assert.Equal(2, found.Count);
        Assert.Equal($"{wrong} 7 25 29 error case", Fields(found[0]!, "file", "line", "column", "end_column", "severity", "replacement"));
        Assert.Equal($"{right} {data} 3 exposed", Fields(found[1]!, "study", "file", "row", "header"));

        static string Fields(JsonNode message, params string[] names) => string.Join(' ', names.Select(name => message[name]));
    }

    [Fact]
    public void As_json_a_sound_study_has_an_empty_list() =>
        Assert.Empty(
            JsonNode.Parse(Invocation.Succeeding("check", PairStudy.In(scratch), "--format", "json").Output)!["diagnostics"]!.AsArray()
        );
}
