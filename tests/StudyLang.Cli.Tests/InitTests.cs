using System.Globalization;
using System.Text.RegularExpressions;
using StudyLang.Language;

namespace StudyLang.Cli.Tests;

public sealed partial class InitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Designs => [.. Catalogue.Of(SignatureKind.Design).Select(design => design.Name)];

    private string Study => scratch["protocol.study"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Designs))]
    public void A_new_study_is_sound_and_tidy_and_its_simulation_finds_its_truth(string design)
    {
        Invocation.Succeeding("init", "--design", design, "--out", scratch.Folder);

        Assert.Empty(Invocation.Succeeding("check", Study).Error);
        Invocation.Succeeding("fmt", "--check", Study);
        Assert.Contains($": {design}", scratch.Read("protocol.study"), StringComparison.Ordinal);
        Invocation.Succeeding("simulate", Study, "--replicates", "4", "--out", scratch["results"], "--quiet");

        var lines = File.ReadAllLines(scratch["results/performance.csv"]).Select(line => line.Split(',')).ToList();
        double First(string column) => double.Parse(lines[1][Array.IndexOf(lines[0], column)], CultureInfo.InvariantCulture);
        Assert.Equal(0, First("failed"));

        // The mean of four estimates has half the standard error of one, so this is four of its own.
        Assert.InRange(First("bias") / First("mean_se"), -2, 2);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void A_file_with_the_expected_columns_needs_no_decision(string design)
    {
        Invocation.Succeeding("init", "--design", design, "--out", scratch["first/"]);
        Invocation.Succeeding("simulate", scratch["first/protocol.study"], "--write-data", scratch["data"], "--set", "true_ratio=1");

        Invocation.Succeeding("init", Directory.GetFiles(scratch["data"], "*.csv").Single(), "--design", design, "--out", Study);

        Assert.Contains("from \"data/", scratch.Read("protocol.study"), StringComparison.Ordinal);
        Invocation.Succeeding("run", Study, "--quiet");
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Each_part_that_is_open_is_an_error_and_nothing_else_is(string design)
    {
        Invocation.Succeeding("init", scratch.Write("a.csv", "x,vaccine,adjustment\n1.5,2,3\n"), "--design", design, "--out", Study);

        var text = scratch.Read("protocol.study");
        var diagnostics = Compilation.Compile(text).Diagnostics;
        Assert.NotEmpty(diagnostics);
        Assert.All(diagnostics, diagnostic => Assert.Equal("SL2113", diagnostic.Code));
        Assert.Equal(text, Formatter.Format(text));
    }

    [Fact]
    public void Any_header_gets_a_name_and_the_study_runs_once_its_parts_are_chosen()
    {
        var rows = Enumerable
            .Range(0, 40)
            .Select(i => $"{i % 2},{(i % 3 == 0 ? "yes" : "no")},{(i % 5 == 0 ? "" : 3000 + i)},{i % 7},1{i % 9},x{i % 2},{i % 4},2\n");
        var file = scratch.Write(
            "my data.csv",
            "Ill?,Größe ≥ 2,Birth weight (g),t,2020,\"a \"\"b\"\" }\n# c\",ILL!,\"ends \"\"\"\n" + string.Concat(rows)
        );

        Invocation.Succeeding("init", file, "--design", "case-control", "--out", Study);

        var text = scratch.Read("protocol.study");
        Assert.Contains("  birth_weight_g: number(column: \"Birth weight (g)\")?\n", text, StringComparison.Ordinal);
        Assert.Contains("  column_t: number(column: \"t\")\n", text, StringComparison.Ordinal);
        Assert.Contains("  ill_2: number(column: \"ILL!\")\n", text, StringComparison.Ordinal);
        Assert.Contains("# - DECIDE_case: whether the row is a case. Perhaps ill, größe_2.\n", text, StringComparison.Ordinal);
        scratch.Write(
            "protocol.study",
            Placeholder()
                .Replace(text, part => part.Value switch
                    {
                        "DECIDE_case" => "ill",
                        "DECIDE_exposed" => "größe_2",
                        _ => "column_t > 3",
                    })
        );
        Invocation.Succeeding("run", Study, "--quiet");
    }

    [Fact]
    public void What_the_file_leaves_open_is_marked()
    {
        Invocation.Succeeding("init", scratch.Write("a.csv", "born\n03/04/2021\n05/06/2021\n"), "--design", "cohort", "--out", Study);

        Assert.Matches("  # DECIDE: .*\n(  #.*\n)*  born: date", scratch.Read("protocol.study"));
    }

    [Theory]
    [InlineData("--design cohort --out @taken.study", 1, "SL6804")]
    [InlineData("@absent.csv --design cohort --out @new.study", 1, "SL3001")]
    [InlineData("--design cohort --out @taken.study/within.study", 1, "SL6802")]
    [InlineData("--out @new.study", 2, "nested_case_control")]
    [InlineData("--design trial --out @new.study", 2, "SL6010")]
    [InlineData("@new.study --design cohort", 2, "To name the study, write `--out")]
    [InlineData("--design cohort --sheet a --out @new.study", 2, "`--sheet` needs a FILE")]
    public void A_refusal_leaves_every_file_as_it_was(string line, int code, string message)
    {
        scratch.Write("taken.study", "mine");
        var before = scratch.Snapshot();

        Invocation
            .Of(["init", .. line.Split(' ').Select(word => word[0] == '@' ? scratch[word[1..]] : word)])
            .AssertFailed((ExitCode)code, message);

        Assert.Equal(before, scratch.Snapshot());
    }

    [GeneratedRegex("DECIDE_[a-z]+")]
    private static partial Regex Placeholder();
}
