using System.Security.Cryptography;
using System.Text;
using CsCheck;
using StudyLang.Language;
using StudyLang.Plan.Registration;
using static StudyLang.Plan.Tests.Example;

namespace StudyLang.Plan.Tests;

public sealed class FingerprintTests
{
    private const string Scenarios =
        Text
        + """

            scenario fortnight { risk: 14 days }

            scenario month { risk: 30 days }

            vary {
              k: [1, 4, 10]
              gap: [1 week, 2 weeks]
            }

            """;

    [Fact]
    public void It_is_the_digest_of_the_plan_as_the_manual_defines_it()
    {
        const string Study = """
            language 1
            study "Pairs é" { objective: "Odds" }
            data pairs from "pairs.csv" {
              pair: text
              case, exposed: flag
            }
            outcome illness { when: case }
            design matched: matched_case_control(set: pair)
            estimators { primary: conditional_logistic(exposed, penalty: firth) }
            """;
        const string ByHand = """
            {"data pairs":{"column case":"flag","column exposed":"flag","column pair":"text","order":"[pair, case, exposed]"},
            "design matched":{"kind":"matched_case_control","outcome":"illness","set":"pair"},
            "estimator primary on matched":{"exposure":"[exposed]","kind":"conditional_logistic","penalty":"firth"},
            "outcome illness":{"when":"case"},"population":{"from":"pairs"},"study":{"objective":"Odds","title":"Pairs é"}}
            """;

        var digest = SHA256.HashData(Encoding.UTF8.GetBytes(ByHand.ReplaceLineEndings("")));
        Assert.Equal($"sha256:{Convert.ToHexStringLower(digest)}", Fingerprint(Study));
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "  # a comment\n\n")]
    [InlineData("  ", "\t")]
    [InlineData("\"children.csv\"", "\"../extract/2024.parquet\"")]
    [InlineData("\"The rate ratio in the week after a dose\"", "\"\"\"\r\n  The rate ratio\r\n  in the week after a dose\r\n\"\"\"")]
    [InlineData("7 days", "1 week")]
    [InlineData("7 days", "3 days + 4 days")]
    [InlineData("vaccinated + risk", "(vaccinated + 7 days)")]
    [InlineData("1 year", "12 months")]
    [InlineData("2500", "2_500.0")]
    [InlineData("[14 days]", "[2 weeks]")]
    [InlineData("[70 days]", "[10 weeks]")]
    [InlineData("seed: 1", "seed: 1\nconfidence: 95%")]
    [InlineData("seed: 1", "seed: 1\nauthors: [\"The study group\"]")]
    [InlineData("id: text", "id: text(column: \"ID\")")]
    [InlineData("  id: id\n", "  from: children\n  id: id\n")]
    [InlineData("{ at: onset }", "{\nevents: first\nends_follow_up: true\nat: onset\n}")]
    [InlineData("controls: 4, match: [sex]", "match: sex, within: [], replace: false, outcome: fever, controls: 4,")]
    [InlineData("cox(vaccine)", "cox([vaccine], ties: efron, adjust: [], strata: [], subgroups: [])")]
    [InlineData("conditional_logistic(vaccine,", "conditional_logistic(vaccine, penalty: none, interval: wald, variance: information,")]
    [InlineData("born, left: date", "left: date\nborn: date")]
    [InlineData("risk: 7 days", "risk: 7 days\nunused: weight / 1000")]
    [InlineData("design everyone", "report { plots: [forest] }\ndesign everyone")]
    [InlineData("design everyone", "amendment 2025-01-01 { reason: \"None\" }\ndesign everyone")]
    public void How_a_study_is_written_does_not_change_it(string old, string replacement) =>
        Assert.Equal(Fingerprint(Text), Fingerprint(Text.Edited(old, replacement)));

    [Theory]
    [InlineData("[1 week, 2 weeks]", "[7 days, 14 days]")]
    [InlineData("[1, 4, 10]", "[1.0, 10, 4]")]
    [InlineData("k: [1, 4, 10]\n  gap: [1 week, 2 weeks]", "gap: [1 week, 2 weeks]\n  k: [1, 4, 10]")]
    public void Nor_does_how_its_scenarios_are_written(string old, string replacement)
    {
        var study = Scenarios.Edited("controls: 4", "controls: k, within: [caliper(born, gap)]");
        Assert.Equal(Fingerprint(study), Fingerprint(study.Edited(old, replacement)));
    }

    [Fact]
    public void Nor_does_the_spelling_of_a_term_that_is_varied_or_has_a_truth()
    {
        var study = StoredLockTests
            .Study("simulated")
            .Edited("adjust: [group]", "adjust: [wait > 7 days, curve]")
            .Edited("truth treated: eta", "truth \"wait > 7 days\": 0")
            .Edited("slope: [", "curve: [spline(wait, knots: [7 days]), x]\nslope: [");
        Assert.Equal(Fingerprint(study), Fingerprint(study.Edited("7 days", "1 week")));
    }

    [Theory]
    [MemberData(nameof(StoredLockTests.Names), MemberType = typeof(StoredLockTests))]
    public void Nor_does_the_order_of_its_sections(string name) => AssertAnyOrder(StoredLockTests.Study(name));

    [Fact]
    public void Nor_does_the_order_of_its_named_scenarios() => AssertAnyOrder(Scenarios);

    [Fact]
    public void A_code_list_counts_by_its_codes_and_not_by_their_order_or_file()
    {
        string With(string list, params string[] codes) =>
            CanonicalPlan
                .Of(
                    Compilation
                        .Compile(StoredLockTests.Study("records").Edited("[\"J45\", \"J46\"]", list), new() { ReadCodes = (_, _) => codes })
                        .Protocol!
                )
                .Fingerprint;

        Assert.Equal(With("[\"J45\", \"J46\"]"), With("code_list(\"asthma.csv\", column: \"code\")", "J46", "J45"));
        Assert.NotEqual(With("[\"J45\", \"J46\"]"), With("code_list(\"asthma.csv\", column: \"code\")", "J46", "J45", "J44"));
    }

    [Theory]
    [InlineData("(weight - 1) - 2", "weight - (1 - weight)")]
    [InlineData("weight - weight - weight", "weight - (weight - weight)")]
    [InlineData("-weight ^ 2", "(-weight) ^ 2")]
    [InlineData("(weight ^ weight) ^ weight", "weight ^ (weight ^ weight)")]
    [InlineData("not (weight > 1 and weight > 2)", "not weight > 1 and weight > 2")]
    [InlineData("(if weight > 1 then 1 else 2) + weight", "if weight > 1 then 1 else 2 + weight")]
    [InlineData("weight > 0.3", "weight > 0.1 + 0.2")]
    [InlineData("left > born + 1 year", "left > born + 365.25 days")]
    [InlineData("id in [\"a\", \"b\"]", "id in [\"\"\"a\", \"b\"\"\"]")]
    public void Expressions_that_look_alike_and_are_not_have_different_ones(string one, string other) =>
        Assert.NotEqual(Fingerprint(Text.Edited("weight < 2500", one)), Fingerprint(Text.Edited("weight < 2500", other)));

    private static void AssertAnyOrder(string study)
    {
        var (sections, expected) = (study.Split("\n\n")[1..], Fingerprint(study));
        Gen.Shuffle(sections).Sample(order => Fingerprint($"language 1\n{string.Join('\n', order)}") == expected, iter: 20, threads: 1);
    }
}
