using CsCheck;
using StudyLang.Plan;

namespace StudyLang.Language.Tests;

public class MistakeTests
{
    [Theory]
    [InlineData("SL1105", "smoker «=» 1", "==")]
    [InlineData("SL1106", "born > «2021-3-1»", "2021-03-01")]
    [InlineData("SL1103", "sex == «“f”»", "\"f\"")]
    [InlineData("SL1109", "exit + 7 «dayz»", "days")]
    [InlineData("SL1303", "1 < weight «<» 2", null)]
    [InlineData("SL2101", "«wieght» > 2", "weight")]
    [InlineData("SL2101", "«sqr»(weight)", "sqrt")]
    [InlineData("SL2104", "«x» + 1", null)]
    [InlineData("SL2109", "region == «\"norht\"»", "\"north\"")]
    [InlineData("SL2109", "vaccine[«week2»]", "week1")]
    [InlineData("SL2112", "1 + «spline»(weight, df: 3)", null)]
    [InlineData("SL2201", "smoker and «weight»", null)]
    [InlineData("SL2201", "log(«exit - born»)", null)]
    [InlineData("SL2202", "exit + «7»", "7 days")]
    [InlineData("SL2202", "bands(t, [«50»])", "50 days")]
    [InlineData("SL2203", "exit + «born»", null)]
    [InlineData("SL2203", "if smoker then born else «\"never\"»", null)]
    [InlineData("SL2205", "bands(weight, «[2, 1]»)", null)]
    [InlineData("SL2206", "«dosed == missing»", null)]
    [InlineData("SL2207", "born + «1.5 months»", null)]
    [InlineData("SL2207", "born + «weight * 1 year»", null)]
    public void A_wrong_expression_gives_one_message(string code, string expression, string? fix) =>
        Assert.Equal(fix, Studies.Only(code, Studies.Cohort + $"variables {{\n  x: {expression}\n  y: x\n}}").Replacement);

    [Theory]
    [InlineData("SL2001", "«boostrap» { replicates: 10 }")]
    [InlineData("SL2002", "«outcome» { at: exit }")]
    [InlineData("SL2004", "estimators on everyone { «main»: poisson(smoker) }")]
    [InlineData("SL2005", "bootstrap { «replicate»: 10 }")]
    [InlineData("SL2007", "design nested: «nested_case_control»")]
    [InlineData("SL2102", "variables { «weight»: 1 }")]
    [InlineData("SL2103", "variables { «t»: 1 }")]
    [InlineData("SL2106", "estimators on everyone { b: cox(smoker, «adjsut»: [sex]) }")]
    [InlineData("SL2107", "estimators on everyone { b: cox(smoker, «sex») }")]
    [InlineData("SL2108", "estimators on everyone { b: cox(smoker, ties: «exact») }")]
    [InlineData("SL2208", "estimators on everyone { b: cox(«entry - born») }")]
    [InlineData("SL2302", "exposure other { window w: from dosed where «t > 1 year» }")]
    [InlineData("SL2304", "exposure other { window w: from «7 days» }")]
    [InlineData("SL2305", "exposure other { window w: «after dosed + 7 days through dosed + 1 week» }")]
    [InlineData("SL2401", "estimators on everyone { b: «conditional_logistic»(smoker) }")]
    [InlineData("SL2404", "estimators on everyone { b: cox(«\"smoker\"») }")]
    public void A_wrong_section_gives_one_message(string code, string sections) =>
        Assert.Equal(code, Studies.Only(code, Studies.Cohort + sections).Code);

    [Theory]
    [InlineData("SL2010", "«bootstrap» { replicates: 10 }")]
    [InlineData("SL2301", "variables { late: «t» > 1 year }")]
    [InlineData("SL2402", "estimators { b: mantel_haenszel(«dose») }")]
    [InlineData("SL2403", "design other: case_control\n«estimators» { b: logistic(dose) }")]
    public void A_study_of_sets_is_told_what_it_lacks(string code, string sections) =>
        Assert.Equal(code, Studies.Only(code, Studies.Sets + sections).Code);

    [Fact]
    public void Cox_on_matched_sets_says_what_would_fit() =>
        Assert.Contains(
            "`conditional_logistic`",
            Studies.Only("SL2401", Studies.Sets + "estimators { b: «cox»(exposed) }").Remedy,
            StringComparison.Ordinal
        );

    [Fact]
    public void Every_mistake_is_found_in_one_pass()
    {
        var text =
            Studies.Cohort + "variables {\n  a: (1 +\n  b: exit + 7\n  c: wieght\n  d: a + b + c\n}\nestimators on nobody { e: cox(d) }";
        Assert.Equal(
            ["SL1201", "SL2202", "SL2101", "SL2101"],
            Compilation.Compile(text).Diagnostics.Where(own => own.Severity == Severity.Error).Select(own => own.Code)
        );
    }

    [Fact]
    public void A_text_that_is_too_long_or_too_wrong_is_not_read_to_its_end()
    {
        Assert.Equal("SL1004", Assert.Single(Compilation.Compile(Studies.Cohort + new string(' ', Limits.StudyBytes)).Diagnostics).Code);
        Assert.Equal("SL1005", Compilation.Compile(Studies.Cohort + string.Concat(Enumerable.Repeat("}\n", 5000))).Diagnostics[^1].Code);
    }

    [Fact]
    public void Long_expressions_cannot_be_stacked_through_variables()
    {
        var lines = Enumerable.Range(0, 4).Select(i => $"v{i + 1}: v{i}{string.Concat(Enumerable.Repeat(" + weight", 400))}\n");
        var diagnostics = Compilation.Compile(Studies.Cohort + $"variables {{\nv0: weight\n{string.Concat(lines)}}}").Diagnostics;
        Assert.Contains("1,000 operations", Assert.Single(diagnostics).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_later_language_is_refused_by_name() =>
        Assert.Contains("language 2", Studies.Only("SL1003", "language «2»\nstudy ???").Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("SL2105", 30, "v{0} + v{0}")]
    [InlineData("SL2105", 5000, "v{0} + 1")]
    [InlineData("SL2105", 30, "[v{0}, v{0}]")]
    public void Variables_cannot_pile_up_work(string code, int count, string step)
    {
        var chain = Enumerable.Range(0, count).Select(i => $"  v{i + 1}: {step.Replace("{0}", $"{i}", StringComparison.Ordinal)}\n");
        foreach (var lines in new[] { chain, chain.Reverse() })
        {
            Assert.Contains(
                Compilation.Compile(Studies.Cohort + $"variables {{\n  v0: weight\n{string.Concat(lines)}}}").Diagnostics,
                own => own.Code == code
            );
        }
    }

    [Theory]
    [InlineData("SL1006", "(", ")")]
    [InlineData("SL1007", "1 + ", "")]
    [InlineData("SL1007", "not ", "")]
    public void An_expression_cannot_overflow_the_stack(string code, string before, string after) =>
        Assert.Contains(
            Compilation
                .Compile(
                    Studies.Cohort
                        + $"variables {{ x: "
                        + $"{string.Concat(Enumerable.Repeat(before, 50_000))}1{string.Concat(Enumerable.Repeat(after, 50_000))} }}"
                )
                .Diagnostics,
            own => own.Code == code
        );

    [Fact]
    public void A_mangled_study_gives_a_plan_or_a_placed_error()
    {
        var studies = Directory
            .GetFiles(Repository.PathTo(""), "*.study", SearchOption.AllDirectories)
            .Where(path => path.Contains("specs", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText)
            .Select(Studies.WithFewScenarios)
            .Append(Studies.Cohort)
            .Append(Studies.Sets)
            .Select(text => System.Text.RegularExpressions.Regex.Split(text, @"(?<=\W)|(?=\W)"))
            .ToArray();
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("STUDYLANG_MUTATIONS"), out var asked) ? asked : 1500;
        var random = new PCG(1, 1);
        for (var round = 0; round < rounds; round++)
        {
            int Below(int count) => (int)random.Next((uint)count);
            var words = studies[Below(studies.Length)].ToList();
            for (var edit = Below(4); edit >= 0; edit--)
            {
                var (place, other) = (Below(words.Count), studies[Below(studies.Length)]);
                words[place] = Below(3) switch
                {
                    0 => "",
                    1 => words[Below(words.Count)],
                    _ => other[Below(other.Length)],
                };
            }

            var text = string.Concat(words);
            var failure = Record.Exception(() =>
            {
                var compilation = Compilation.Compile(text);
                Assert.Equal(compilation.Protocol is null, compilation.Diagnostics.Any(own => own.Severity == Severity.Error));
                Assert.All(compilation.Diagnostics, own => Assert.InRange(((TextPlace)own.Place!).Start, 0, text.Length));
            });
            Assert.True(failure is null, $"{failure}\n{text}");
        }
    }
}
