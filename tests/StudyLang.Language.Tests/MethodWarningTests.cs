using StudyLang.Plan;

namespace StudyLang.Language.Tests;

public class MethodWarningTests
{
    private const string Nested = "nested_case_control(controls: 2, match: [sex], within: [caliper(born, 1 year)])";
    private const string Ages = "bands(t, [1 year])";

    private const string Tests = """
        language 1
        study "Example"
        data tests from "tests.csv" {
          born, tested: date
          positive, vaccinated: flag
          age_group, age_years, region, epi_week, testMonth: category
        }
        outcome infection {
          at: tested
          when: positive
        }
        design tests: test_negative

        """;

    private const string Records = """
        language 1
        study "Example"
        data people from "people.csv" {
          id: text
          born, entry, exit: date
          onset: date?
          smoker: flag
        }
        data visits from "visits.csv" {
          id, code: text
          seen: date
        }
        population {
          from: people
          id: id
          origin: born
          follow_up: from entry through exit
        }
        outcome stroke { at: onset }
        design everyone: cohort

        """;

    [Theory]
    [InlineData("SL2901", Nested, "conditional_logistic(vaccine, adjust: [sex])")]
    [InlineData("SL2901", Nested, "conditional_logistic(vaccine, adjust: [sex == \"m\"])")]
    [InlineData("SL2901", Nested, "conditional_logistic(vaccine, adjust: [spline(t, df: 3)])")]
    [InlineData("", Nested, "conditional_logistic(interaction(vaccine, sex), adjust: [spline(born, df: 3), weight])")]
    [InlineData("", Nested, "conditional_logistic(vaccine, adjust: [category(month(born + t))], subgroups: [sex])")]
    [InlineData("SL2901", "case_series", $"conditional_poisson(vaccine, adjust: [{Ages}, sex])")]
    [InlineData("", "case_series", $"conditional_poisson(vaccine, adjust: [{Ages}], subgroups: [sex, died])")]
    [InlineData("SL2902", Nested, "logistic(vaccine)")]
    [InlineData("SL2902", Nested, "logistic(vaccine, adjust: [sex, year(born)])")]
    [InlineData("SL2902", Nested, "logistic(vaccine, adjust: [quantiles(t, 5), year(born)])")]
    [InlineData("SL2902", Nested, "logistic(vaccine, adjust: [quantiles(t, 5), sex])")]
    [InlineData("", Nested, "logistic(vaccine, adjust: [trend_within(quantiles(t, 5)), sex, year(born)])")]
    [InlineData("SL2902", "self_matched(moments: 10)", $"logistic(vaccine, adjust: [{Ages}])")]
    [InlineData("", "case_base(moments: 10)", "logistic(vaccine)")]
    [InlineData("SL2903", Nested, "logistic(vaccine, intercepts: per_set, penalty: firth)")]
    [InlineData("SL2903", Nested, "logistic(vaccine, intercepts: per_set)\n other: conditional_logistic(vaccine)")]
    [InlineData("", Nested, "logistic(vaccine, intercepts: per_set, penalty: firth)\n other: conditional_logistic(vaccine)")]
    [InlineData("", "case_series", $"conditional_poisson(smoker, adjust: [{Ages}])\n crude: conditional_poisson(vaccine)")]
    [InlineData("SL2903", "matched_case_control(set: id)", "logistic(vaccine, adjust: [category(id)])")]
    [InlineData("", "matched_case_control(set: region)", "logistic(vaccine, adjust: [region])")]
    [InlineData("SL2904", "case_series", "conditional_poisson(vaccine)")]
    [InlineData("SL2904", "self_matched(moments: 10)", "conditional_logistic(vaccine)")]
    [InlineData("SL2904", "self_matched(moments: 10)", "mantel_haenszel(vaccine)")]
    [InlineData("", "self_matched(moments: 10)", $"mantel_haenszel(vaccine, strata: [{Ages}])")]
    [InlineData("", "case_series", $"conditional_poisson(vaccine)\n other: conditional_poisson(vaccine, adjust: [{Ages}])")]
    [InlineData("SL2907", "cohort", "cox(vaccine, adjust: [(exit - born) / 1 year])")]
    [InlineData("", "cohort", "cox(vaccine, adjust: [(entry - born) / 1 year])")]
    public void A_model_is_judged_against_its_design(string codes, string design, string estimator) =>
        Assert.Equal(codes, Warnings(Studies.Cohort + $"design d: {design}\nestimators on d {{\n e: {estimator}\n}}"));

    [Theory]
    [InlineData("SL2902", "logistic(exposed)")]
    [InlineData("", "logistic(exposed, adjust: [dose])")]
    [InlineData("", "mantel_haenszel(exposed)")]
    public void Sets_drawn_already_need_some_adjustment_once_they_are_broken(string codes, string estimator) =>
        Assert.Equal(codes, Warnings(Studies.Sets + $"estimators {{ e: {estimator} }}"));

    [Theory]
    [InlineData("SL2905", "logistic(vaccinated)")]
    [InlineData("SL2905", "logistic(vaccinated, adjust: [age_group, age_years, region, (tested - born) / 1 year])")]
    [InlineData("SL2905", "mantel_haenszel(vaccinated, strata: [region])")]
    [InlineData("", "logistic(vaccinated, adjust: [spline(t, df: 3)])")]
    [InlineData("", "logistic(vaccinated, adjust: [(tested - 2021-01-01) / 1 week])")]
    [InlineData("", "logistic(vaccinated, adjust: [epi_week])")]
    [InlineData("", "mantel_haenszel(vaccinated, strata: [testMonth])")]
    [InlineData("", "mantel_haenszel(vaccinated)\n other: logistic(vaccinated, adjust: [month(tested)])")]
    public void A_test_negative_model_needs_calendar_time(string codes, string estimator) =>
        Assert.Equal(codes, Warnings(Tests + $"estimators {{\n e: {estimator}\n}}"));

    [Theory]
    [InlineData("SL2905", "spline(t, df: 3)")]
    [InlineData("", "spline(born + t, df: 3)")]
    public void Age_as_the_time_scale_is_not_calendar_time(string codes, string term) =>
        Assert.Equal(codes, Warnings(Tests + $"population {{ origin: born }}\nestimators {{ e: logistic(vaccinated, adjust: [{term}]) }}"));

    [Theory]
    [InlineData("SL2906", "from dosed through dosed + 28 days")]
    [InlineData("SL2906", "from dosed + 1 day before dosed + 8 days")]
    [InlineData("SL2906", "after dosed")]
    [InlineData("SL2906", "from dosed + 4 days\n window c: from dosed through dosed + 3 days")]
    [InlineData("", "from dosed + 5 days\n window c: from dosed through dosed + 3 days")]
    [InlineData("", "after dosed before dosed + 7 days")]
    [InlineData("", "from dosed + 2 days")]
    [InlineData("", "from dosed where smoker")]
    [InlineData("", "from entry")]
    public void A_window_is_hidden_only_where_later_ones_hold_all_of_it(string codes, string later) =>
        Assert.Equal(
            codes,
            Warnings(
                Studies.Cohort
                    + $"exposure x {{\n window a: after dosed through dosed + 1 week\n window b: {later}\n}}\nestimators {{ e: cox(x) }}"
            )
        );

    [Theory]
    [InlineData("SL2907", "any(visits, when: code == \"J45\")")]
    [InlineData("SL2907", "count(visits, at: seen, during: from entry)")]
    [InlineData("SL2907", "any(visits, at: seen, during: from entry through exit)")]
    [InlineData("SL2907", "any(visits, at: seen, during: from entry through born + t + 1 week)")]
    [InlineData("", "any(visits, at: seen, during: from entry before born + t)")]
    [InlineData("", "any(visits, at: seen, during: from entry - 1 year before entry)")]
    [InlineData("", "any(visits, when: seen < entry)")]
    [InlineData("", "first_of(earliest(visits, at: seen) < entry, false)")]
    public void A_covariate_counts_no_record_from_after_the_outcome(string codes, string term) =>
        Assert.Equal(codes, Warnings(Records + $"estimators {{ e: cox(smoker, adjust: [{term}]) }}"));

    [Theory]
    [InlineData("variables { «heavy»: weight > 90 }")]
    [InlineData("variables { «both»: [sex, smoker] }")]
    [InlineData("variables { «lag»: 1 day }\nscenario longer { lag: 2 days }")]
    [InlineData("vary { «m»: [1, 2] }")]
    [InlineData("exposure «ever» { window yes: from dosed }")]
    public void An_unused_declaration_is_marked(string sections) => Studies.Only("SL2908", Studies.Cohort + sections);

    [Fact]
    public void An_unused_table_or_design_is_marked()
    {
        Studies.Only("SL2908", Records.Replace("data visits", "data «visits»", StringComparison.Ordinal) + "estimators { e: cox(smoker) }");
        Studies.Only("SL2908", Studies.Sets + "design «unmatched»: case_control");
    }

    [Fact]
    public void A_name_that_only_one_scenario_reads_is_used()
    {
        var text =
            Studies.Cohort
            + "variables {\n few: [sex]\n many: [few, region]\n}\nvary { model: [few, many] }\nestimators { e: cox(smoker, "
            + "adjust: model) }";
        Assert.Empty(Warnings(text));
        Assert.Empty(Compilation.Compile(text, new() { Set = new Dictionary<string, string> { ["model"] = "few" } }).Diagnostics);
    }

    [Fact]
    public void The_examples_give_no_warning() =>
        Assert.All(Directory.GetFiles(Repository.PathTo("specs", "examples"), "*.study", SearchOption.AllDirectories), path =>
            Assert.Empty(Studies.CompileFile(path).Diagnostics)
        );

    /// <summary>Also asserts that a warning leaves the study fit to run.</summary>
    private static string Warnings(string text)
    {
        var compilation = Compilation.Compile(text);
        Assert.DoesNotContain(compilation.Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);
        Assert.NotNull(compilation.Protocol);
        return string.Join(" ", compilation.Diagnostics.Select(diagnostic => diagnostic.Code));
    }
}
