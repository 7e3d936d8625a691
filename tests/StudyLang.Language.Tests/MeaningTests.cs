using StudyLang.Plan;

namespace StudyLang.Language.Tests;

public class MeaningTests
{
    [Theory]
    [InlineData("weight * -2 ^ 2", "weight * -4")]
    [InlineData("weight + 2 ^ 3 ^ 2", "weight + 512")]
    [InlineData("weight * (1 + 2 * 3)", "weight * 7")]
    [InlineData("weight > 75%", "weight > 0.75")]
    [InlineData("weight > 10_000", "weight > 1e4")]
    [InlineData("dosed + 1 week", "dosed + (3 days + 4 days)")]
    [InlineData("t > 0.1 days + 0.2 days", "t > 0.3 days")]
    [InlineData("born + 1 year", "born + 12 months")]
    [InlineData("born > 2021-01-31 + 1 month", "born > 2021-02-28")]
    [InlineData("born > 2021-01-01 + 0.2 days", "born > 2021-01-02")]
    [InlineData("not smoker and died or weight > 1", "((not smoker) and died) or (weight > 1)")]
    [InlineData("sex[m]", "\"m\" == sex")]
    [InlineData("weight in [2, 1]", "weight in [1, 2, 2]")]
    [InlineData("if 1 > 2 then 0 else weight", "weight")]
    [InlineData("weight + min(missing, 3)", "weight + 3")]
    [InlineData("bands(t, [1 week])", "bands(t, [7 days])")]
    public void Two_ways_to_write_one_thing_give_one_plan(string one, string other) =>
        Assert.Equal(Studies.Value(one), Studies.Value(other));

    [Theory]
    [InlineData("(exit - born) / 1 year", "Number")]
    [InlineData("exit - born", "Day")]
    [InlineData("born + t", "Date")]
    [InlineData("smoker + died", "Number")]
    [InlineData("if smoker then missing else born", "Date")]
    [InlineData("category(month(born))", "Category")]
    public void An_expression_has_its_type(string expression, string kind) =>
        Assert.Equal(kind, Studies.Value(expression).Type.Kind.ToString());

    [Fact]
    public void No_keyword_takes_a_name_from_a_column()
    {
        var plan = Studies
            .Compile(
                """
                language 1
                study "Names"
                data data from "data.csv" {
                  from, through, before, after, where, years, day: day
                  case, set, exposure, outcome, date: flag
                }
                population { follow_up: from from through through }
                outcome outcome {
                  at: years
                  when: case
                }
                exposure window {
                  window where: after after
                    before before
                    where where > 1 day
                }
                design design: cohort
                estimators { on: cox(window, adjust: [exposure, outcome, date, set,]) }
                """
            )
            .Main;
        Assert.Equal("from from through through", plan.Population.FollowUp!.ToText());
        Assert.Equal("after after before before", plan.Exposures[0].Windows[0].Span.ToText());
        Assert.Equal(["exposure", "outcome", "date", "set"], plan.Estimators[0].Adjust.Select(term => term.Name));
    }

    [Fact]
    public void Layout_and_line_ends_are_no_part_of_the_plan() =>
        Assert.Equal(
            Studies.Compile(Studies.Cohort),
            Studies.Compile(Studies.Cohort.Replace("\n", "  # note\r\n\r\n", StringComparison.Ordinal))
        );

    [Fact]
    public void A_term_is_named_by_its_variable_or_its_text()
    {
        var text =
            Studies.Cohort
            + "variables {\n  curve: spline(weight, df: 3)\n  both: [sex, curve]\n}\nestimators on everyone { b: cox(weight>2, "
            + "adjust: both) }";
        var estimator = Studies.Compile(text).Main.Estimators[^1];
        Assert.Equal(["weight > 2", "sex", "curve"], estimator.Exposure.Concat(estimator.Adjust).Select(term => term.Name));
    }
}
