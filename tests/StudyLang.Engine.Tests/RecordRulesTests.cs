using System.Text.RegularExpressions;
using StudyLang.Engine.People;
using StudyLang.Plan;

namespace StudyLang.Engine.Tests;

/// <summary>The examples of docs/records.md, whose answers were worked out by hand, are the specification.</summary>
public partial class RecordRulesTests
{
    private static readonly string[] Blocks =
    [
        .. CodeBlock().Matches(File.ReadAllText(Repository.PathTo("docs/records.md"))).Select(block => block.Groups[1].Value),
    ];

    private static readonly string[] Tables =
    [
        .. Regex
            .Matches(Blocks[1].Split('\n')[0], @"\w+")
            .Select(title =>
                string.Join(
                    '\n',
                    Blocks[1]
                        .Split('\n')[1..]
                        .Where(line => line.Length > title.Index && line[title.Index] != ' ')
                        .Select(line => line[title.Index..].Split(' ')[0])
                )
            ),
    ];

    public static TheoryData<int> Examples => [.. Enumerable.Range(0, (Blocks.Length - 3) / 2)];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_gives_what_the_page_shows(int number)
    {
        var (lines, shown) = (Blocks[3 + (2 * number)], Blocks[4 + (2 * number)]);
        Assert.Equal(shown.Trim(), Show(Study(lines, Tables), lines));
        Assert.Equal(shown.Trim(), Show(Study(lines, [.. Tables.Select(table => table.Shuffled(number))]), lines));
    }

    [Fact]
    public void The_flow_follows_every_row_of_a_table_of_doses()
    {
        var results = Study("exposure x {\n from: doses\n when: product == \"A\"\n at: given\n window w: from given\n}", Tables).Run();
        var flow = results.Designs[0].Records.Single(own => own.Table == "doses").Steps;
        Assert.Equal([5, 1, 1, 1, 2], flow.Select(step => step.Count));
    }

    [Theory]
    [InlineData("SL4014", "ANN", "BOB")]
    [InlineData("SL4015", "1", "2")]
    public void A_join_that_has_gone_wrong_is_refused(string code, string one, string other) =>
        Assert.Equal(
            code,
            Study("variables { x: any(doses) }", [Tables[0], $"id,product,given\n{one},A,1\n{other},A,2", .. Tables[2..]]).Refusal().Code
        );

    [Theory]
    [InlineData("SL2110", "variables { x: given > entry }")]
    [InlineData("SL2110", "variables { x: any(doses, when: code == \"A\") }")]
    [InlineData("SL2111", "variables {\n product: 1\n x: any(doses, when: product == \"A\")\n}")]
    [InlineData("SL2007", "variables { x: any(doses, during: from entry) }")]
    [InlineData("SL2112", "variables { x: dose_number == 1 }")]
    public void A_wrong_question_does_not_compile(string code, string lines) =>
        Assert.Equal(code, Assert.Single(Assert.Throws<RefusedException>(() => Study(lines, Tables)).Diagnostics).Code);

    [Theory]
    [InlineData("all", "30+ 50+ 95+ 5- 8+ 60+ 40-")]
    [InlineData("first", "5- 8+ 40-")]
    [InlineData("first_positive", "30+ 8+ 40-")]
    public void Repeated_tests_are_kept_by_their_rule(string rule, string kept)
    {
        var example = new Example(
            Blocks[0]
                + "population {\n from: people\n id: id\n}\noutcome event {\n from: diagnoses\n when: code == \"R56\"\n at: seen\n}\n"
                + $"design tests: test_negative(keep: {rule})\nestimators {{ main: logistic(any(doses)) }}",
            Tables
        );
        var sample = example.Draw().Sample!;
        Assert.Equal(
            kept.Split(' ').Order(),
            sample.Moments.Times!.Zip(sample.IsCase, (time, positive) => $"{time}{(positive ? '+' : '-')}").Order()
        );
    }

    [GeneratedRegex("```(?:study|text)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    private static bool HasValue(string lines) => Regex.IsMatch(lines, @"\bx\b");

    private static Example Study(string lines, string[] tables)
    {
        var defaults = Regex
            .Split(Blocks[2], @"(?<=^}\n)", RegexOptions.Multiline)
            .Where(section => !lines.Contains(section.Split('{')[0], StringComparison.Ordinal));
        return new(
            $"{Blocks[0]}{string.Concat(defaults)}{lines}\ndesign all: cohort\nestimators {{ main: cox({(HasValue(lines) ? "x" : "entry / 1 day")}) }}",
            tables
        );
    }

    private static string Show(Example example, string lines)
    {
        var (x, evaluator) = (((ValueTerm)example.Plan.Estimators[0].Exposure[0]).Value, example.Analysis.Evaluator);
        var pieces = example.Draw().FollowUp!.SplitAtSteps([x], evaluator);
        var (values, ids) = (evaluator.At(x, pieces.Ends), evaluator.Table[example.Plan.Population.Id!]);
        string Value(int piece) =>
            !HasValue(lines)
                ? ""
                : " " + (values.Labels?[(int)values.Values[piece]] ?? ExpressionText.ValueText(values.Values[piece], x.Type));
        return string.Join(
            '\n',
            Enumerable
                .Range(0, pieces.Count)
                .GroupBy(piece => ids.Labels![(int)ids.Values[pieces.Rows[piece]]])
                .Select(person =>
                {
                    List<(long First, long Last, string Value)> runs = [];
                    foreach (var piece in person)
                    {
                        var value = (pieces.IsEvent[piece] ? "*" : "") + Value(piece);
                        if (runs is [.., var last] && last.Last == pieces.Start[piece] && last.Value == Value(piece))
                            runs[^1] = (last.First, pieces.End[piece], value);
                        else
                            runs.Add((pieces.Start[piece] + 1, pieces.End[piece], value));
                    }

                    return $"{person.Key, -4} {string.Join(", ", runs.Select(run => $"{run.First}-{run.Last}{run.Value}"))}";
                })
        );
    }
}
