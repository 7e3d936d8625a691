using System.Globalization;
using System.Text.RegularExpressions;
using StudyLang.Cli.Writing;
using StudyLang.Language;
using StudyLang.Plan;

namespace StudyLang.Cli.Tests;

public sealed partial class ExplainTests
{
    /// <summary>An example is compiled with each of these sections that it does not give itself.</summary>
    private static readonly (string Start, string Body)[] Surroundings =
    [
        ("study", "\"Example\" { seed: 1 }"),
        (
            "data people",
            """
            from "people.csv" {
              id: text
              born, entry, exit: date
              dosed: date?
              died, smoker: flag
              weight: number?
              sex: category("f", "m")
              region: category("north", "south", "west")
            }
            """
        ),
        ("population", "{\n from: people\n id: id\n origin: born\n follow_up: from entry through exit\n}"),
        ("outcome", "death {\n at: exit\n when: died\n}"),
        ("exposure", "vaccine { window week1: after dosed through dosed + 7 days }"),
        ("design", "everyone: cohort"),
        ("estimators", "{ main: cox(vaccine) }"),
    ];

    private const string Visits = "data visits from \"visits.csv\" {\n id, code: text\n seen: date\n}\n";

    public static TheoryData<string> CompilerCodes => [.. CodesIn("StudyLang.Language").Where(code => code[2] is '1' or '2')];

    [Fact]
    public void Every_code_in_the_source_has_one_page_and_every_page_a_code()
    {
        var (codes, pages) = (CodesIn(""), Explanation.All().ToList());

        var lacking = codes.Except(pages.Select(page => page.Code)).ToList();
        Assert.True(lacking.Count == 0, $"Add a page to src/StudyLang.Cli/Writing/Pages for {string.Join(", ", lacking)}.");
        Assert.Equal(codes, pages.Select(page => page.Code));
        Assert.All(pages, page => Assert.NotEmpty(page.Paragraphs));
    }

    [Theory]
    [MemberData(nameof(CompilerCodes))]
    public void The_wrong_example_gives_its_code_and_the_right_one_compiles(string code)
    {
        var page = Explanation.All().Single(own => own.Code == code);
        Assert.True(page.IsDiff);

        Assert.Contains(code, Compile(page, page.Wrong).Select(diagnostic => diagnostic.Code));

        // Most examples define a variable and stop there.
        Assert.Empty(
            Compile(page, page.Right).Where(diagnostic => diagnostic.Code != "SL2908" || code == "SL2908").Select(own => own.Message)
        );
    }

    [Theory]
    [InlineData("SL2202")]
    [InlineData("sl2202:")]
    [InlineData("2202")]
    public void A_page_shows_both_examples(string code) =>
        Assert.Equal(
            """
            SL2202: A number is used as a time

            A time always has its unit, so that days are never taken for years.

            Wrong:
                exposure vaccine {
                  window week1: after dosed through dosed + 7
                }

            Right:
                exposure vaccine {
                  window week1: after dosed through dosed + 7 days
                }

            """,
            Invocation.Succeeding("explain", code).Output
        );

    [Fact]
    public void With_no_code_all_are_listed() =>
        Assert.Contains("\nSL2202  A number is used as a time\nSL2203", Invocation.Succeeding("explain").Output, StringComparison.Ordinal);

    [Fact]
    public void An_unknown_code_is_wrong_usage() => Invocation.Of("explain", "SL0000").AssertFailed(ExitCode.WrongUsage, "SL6803");

    private static Items<Diagnostic> Compile(Explanation page, IEnumerable<string> lines)
    {
        var text = Repetition()
            .Replace(string.Join('\n', lines) + "\n", match =>
                string.Concat(Enumerable.Repeat(match.Groups[2].Value, int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)))
            );
        bool Has(string start) => ("\n" + text).Contains($"\n{start} ", StringComparison.Ordinal);

        // The examples of a file's first line are completed after it, and other whole studies not at all.
        var isWhole = page.Fence == "diff whole";
        var rest = isWhole && (Has("estimators") || !(Has("language") || Has("study"))) ? [] : Surroundings.Where(own => !Has(own.Start));
        var readsVisits = string.Concat(page.Example).Contains("visits", StringComparison.Ordinal) && !Has("data visits");
        var study =
            (isWhole ? "" : "language 1\n")
            + text
            + string.Concat(rest.Select(own => $"{own.Start} {own.Body}\n"))
            + (readsVisits ? Visits : "");
        return Compilation.Compile(study, new() { ReadCodes = ReadCodes }).Diagnostics;
    }

    private static string[] ReadCodes(string path, string column) =>
        path == "asthma.csv" ? ["J45", "J46"] : throw new RefusedException(Data.DataErrors.NoSuchFile(path, "asthma.csv"));

    private static List<string> CodesIn(string project) =>
        [
            .. Directory
                .EnumerateFiles(Repository.PathTo("src", project), "*.cs", SearchOption.AllDirectories)
                .SelectMany(path => QuotedCode().Matches(File.ReadAllText(path)))
                .Select(match => match.Groups[1].Value)
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];

    [GeneratedRegex("\"(SL[0-9]{4})")]
    private static partial Regex QuotedCode();

    [GeneratedRegex("<([0-9]+) times: ([^>]*)>")]
    private static partial Regex Repetition();
}
