using static StudyLang.Cli.Tests.Editor;

namespace StudyLang.Cli.Tests;

/// <summary>What the language server answers at a cursor.</summary>
public sealed class EditingTests
{
    private const string Study = """
        language 1
        study "Example" { seed: 1 }
        data people from "people.csv" {
          id: text
          born, entry, exit: date
          died: flag
          sex: category("f", "m")?
        }
        data doses from "doses.csv" {
          id, product: text
          given: date
        }
        variables { age: (entry - born) / 1 year }  # age at entry
        population {
          from: people
          id: id
          follow_up: from entry through exit
        }
        outcome death {
          at: exit
          when: died
        }
        exposure vaccine {
          from: doses
          at: given
          window week1: after given through given + 7 days
        }
        design nested: nested_case_control(controls: 4)
        estimators on nested {
          main: conditional_logistic(vaccine[week1], adjust: [age, sex], penalty: firth)
          other: mantel_haenszel(vaccine == "week1")
        }

        """;

    [Theory]
    [InlineData("‸", "bootstrap variables", "seed age")]
    [InlineData("bootstrap {\n  ‸\n}", "replicates interval", "seed bootstrap")]
    [InlineData("bootstrap { interval: ‸ }", "percentile bca", "age")]
    [InlineData("bootstrap { estimators: [‸] }", "main other", "age")]
    [InlineData("design d: ca‸", "case_series cohort", "cox")]
    [InlineData("design d: cohort(outcome: ‸)", "death", "died")]
    [InlineData("design d: nested_case_control(controls: 2, ‸", "match within", "controls age")]
    [InlineData("design d: nested_case_control(within: [‸])", "caliper", "age")]
    [InlineData("estimators on ‸", "nested", "death")]
    [InlineData("estimators on nested { e: ‸ }", "conditional_logistic two_step", "cox poisson")]
    [InlineData("estimators on nested {\n  e: logistic(‸\n}", "vaccine age sex spline adjust", "given")]
    [InlineData("estimators on nested {\n  e: logistic(\n    vaccine,\n    adjust: [sex, a‸],\n  )\n}", "age bands t", "penalty")]
    [InlineData("estimators on nested { e: logistic(vaccine, penalty: ‸) }", "none firth", "age")]
    [InlineData("estimators on nested { e: two_step(vaccine, prevalence: gamma(‸)) }", "origin", "shape")]
    [InlineData("estimators on nested { e: corrected_effectiveness(vaccine, recent: ‸) }", "week1", "unexposed")]
    [InlineData("variables { x: vaccine[‸] }", "unexposed week1", "age")]
    [InlineData("variables { x: sex == ‸ }", "\"f\" \"m\"", "age")]
    [InlineData("variables { x: sex in [\"f\", \"‸\"] }", "\"m\"", "age")]
    [InlineData("variables { x: any(‸) }", "doses", "age")]
    [InlineData("variables { x: any(doses, when: starts_with(‸)) }", "product born", "doses")]
    [InlineData("variables { x: any(doses, during: ‸) }", "from after", "born")]
    [InlineData("variables { x: any(doses, during: from born ‸) }", "through before", "born")]
    [InlineData("variables { x: doses.‸ }", "given", "born")]
    [InlineData("variables { x: born + 7 ‸ }", "days weeks", "born")]
    [InlineData("data more from \"more.csv\" { x: ‸ }", "date flag", "born")]
    [InlineData("exposure e {\n  from: doses\n  window w: after ‸\n}", "given dose_number born", "spline")]
    [InlineData("scenario s { ‸ }", "age", "born")]
    [InlineData("simulate people(‸)", "size", "born")]
    [InlineData("simulate people(size: 5) { born: ‸ }", "uniform first_event row", "cox")]
    [InlineData("# sex == ‸", "", "age \"f\"")]
    public void Completion_offers_what_may_stand_there(string typed, string offered, string withheld)
    {
        var labels = Ask("completion", Study + typed)["result"]!.AsArray().Select(item => (string)item!["label"]!).ToHashSet();

        Assert.Superset(offered.Split(' ', StringSplitOptions.RemoveEmptyEntries).ToHashSet(), labels);
        Assert.Empty(labels.Intersect(withheld.Split(' ')));
    }

    [Theory]
    [InlineData("bootstrap { rep‸l }", "replicates", "bootstrap { replicates:  }")]
    [InlineData("variables { x: sex == \"‸\" }", "\"m\"", "variables { x: sex == \"m\" }")]
    [InlineData("variables { x: sex == \"m‸ }", "\"m\"", "variables { x: sex == \"m\" }")]
    public void A_completion_replaces_the_word_at_the_cursor(string typed, string label, string result) =>
        Assert.Equal(
            Study + result,
            Edited(
                Study + typed,
                [Ask("completion", Study + typed)["result"]!.AsArray().Single(item => (string)item!["label"]! == label)!["textEdit"]]
            )
        );

    [Theory]
    [InlineData("[a‸ge, sex]", "variable: a number", "age: (entry - born) / 1 year")]
    [InlineData("[age, sex‸]", "column of people: a category of \"f\", \"m\"", "sex: category(\"f\", \"m\")?")]
    [InlineData("vaccine[‸week1]", "window of vaccine", "after given through given + 7 days")]
    [InlineData("cond‸itional_logistic", "conditional_logistic(exposure, adjust:", "exact for any number of cases")]
    [InlineData("pen‸alty: firth", "penalty: none or firth", "sparse-data bias")]
    [InlineData("follow‸_up:", "follow_up: a span", "under observation")]
    [InlineData("‸outcome death", "outcome NAME", "The event under study.")]
    public void Hover_gives_type_and_help(string marked, string detail, string help)
    {
        var text = (string)Ask("hover", At(marked))["result"]!["contents"]!["value"]!;

        Assert.Contains(detail, text, StringComparison.Ordinal);
        Assert.Contains(help, text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[‸age, sex]", "{ ‸age:")]
    [InlineData("at: ‸exit", "entry, ‸exit")]
    [InlineData("after ‸given", "  ‸given: date")]
    [InlineData("on ‸nested", "design ‸nested")]
    [InlineData("== \"we‸ek1\"", "window ‸week1")]
    public void A_name_leads_to_its_declaration(string use, string declaration) =>
        Assert.Equal(
            At(declaration).IndexOf('‸', StringComparison.Ordinal),
            RangeIn(Study, Ask("definition", At(use))["result"]).Start.Value
        );

    [Fact]
    public void References_are_the_uses_of_that_one_name() =>
        Assert.Equal(
            ["born"],
            Ask("references", At("‸born, entry"), ""","context":{"includeDeclaration":false}""")["result"]!
                .AsArray()
                .Select(use => Study[RangeIn(Study, use)])
        );

    [Fact]
    public void Renaming_leaves_comments_and_keeps_quotes()
    {
        Assert.Equal(Study.Replace("{ age:", "{ years:").Replace("[age,", "[years,"), Renamed("[‸age, sex]", "years"));
        Assert.Equal(Study.Replace("week1", "early"), Renamed("window ‸week1", "early"));
    }

    [Fact]
    public void A_renamed_column_keeps_its_header()
    {
        Assert.Contains(
            "  born: date\n  start: date(column: \"entry\")\n  exit: date\n",
            Renamed("from ‸entry", "start"),
            StringComparison.Ordinal
        );
        Assert.Contains("  gender: category(\"f\", \"m\", column: \"sex\")?\n", Renamed("‸sex]", "gender"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_id_is_renamed_in_every_table() =>
        Assert.Equal(
            Study
                .Replace("  id: text", "  who: text(column: \"id\")")
                .Replace("  id, ", "  who: text(column: \"id\")\n  ")
                .Replace("id: id", "id: who"),
            Renamed("id: ‸id", "who")
        );

    [Theory]
    [InlineData("[‸age, sex]", "sex", "already the name of")]
    [InlineData("[‸age, sex]", "if", "is no name")]
    [InlineData("[‸age, sex]", "two words", "is no name")]
    [InlineData("‸population", "people", "no name that the study declares")]
    public void A_rename_that_would_break_the_study_is_refused(string marked, string name, string why) =>
        Assert.Contains(why, (string)Ask("rename", At(marked), $",\"newName\":\"{name}\"")["error"]!["message"]!, StringComparison.Ordinal);

    [Theory]
    [InlineData("[age, sex]", "[age, s‸xe]")]
    [InlineData("7 days", "‸7")]
    [InlineData("penalty: firth", "pen‸lty: firth")]
    [InlineData("== \"week1\"", "== \"weak1\"‸")]
    public void A_quick_fix_mends_its_mistake(string right, string wrong)
    {
        var marked = Study.Replace(right, wrong, StringComparison.Ordinal);

        var fix = Assert.Single(Ask("codeAction", marked)["result"]!.AsArray())!;

        Assert.Equal(Study, Edited(marked, fix["edit"]!["changes"]![Editor.Uri]!.AsArray()));
    }

    [Theory]
    [InlineData("‸language   1\nvariables {x:1}", "language 1\n\nvariables {\n  x: 1\n}\n")]
    [InlineData("‸language   1\nvariables {x:(}", "language   1\nvariables {x:(}")]
    public void Formatting_is_that_of_fmt(string text, string result) =>
        Assert.Equal(result, Edited(text, Ask("formatting", text)["result"]!.AsArray()));

    private static string At(string marked) =>
        Study.Insert(Study.IndexOf(Plain(marked), StringComparison.Ordinal) + marked.IndexOf('‸', StringComparison.Ordinal), "‸");

    private static string Renamed(string marked, string name) =>
        Edited(Study, Ask("rename", At(marked), $",\"newName\":\"{name}\"")["result"]!["changes"]![Editor.Uri]!.AsArray());
}
