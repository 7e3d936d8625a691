using StudyLang.Plan;

namespace StudyLang.Engine.Tests;

/// <summary>Each study here would take gigabytes or hours if it were not refused first.</summary>
public class LimitTests
{
    private const string Cohort = """
        data people from "people.csv" {
          id, group: text
          exit: day
          case, x: flag
        }
        population {
          from: people
          id: id
          follow_up: after 0 days through exit
        }
        outcome event {
          at: exit
          when: case
        }

        """;

    [Theory]
    [InlineData("SL4006", 200, "cohort", "poisson(spline(t, df: 3))")]
    [InlineData("SL4007", 200, "nested_case_control(controls: 10_000_000, replace: true)", "conditional_logistic(x)")]
    [InlineData("SL4007", 200, "case_base(moments: 10_000_000)", "logistic(x)")]
    [InlineData("SL4008", 1200, "cohort", "cox(x, adjust: [category(id)])")]
    [InlineData("SL4008", 200, "case_base(moments: 25_000)", "logistic(spline(t, df: 450))")]
    [InlineData("SL4009", 30_000, "matched_case_control(set: group)", "conditional_logistic(x, adjust: [spline(exit, df: 20)])")]
    public void An_analysis_that_is_too_large_is_refused(string code, int people, string design, string estimator)
    {
        var rows = string.Concat(Enumerable.Range(0, people).Select(i => $"p{i},g,{1_000_000 + i},{i % 2},{i % 3 == 0}\n"));
        var example = new Example($"{Cohort}design d: {design}\nestimators {{ main: {estimator} }}", "id,group,exit,case,x\n" + rows);
        var refusal = Assert.Throws<RefusedException>(() => example.Analysis.Estimate(example.Plan, example.Plan.Estimators[0], new()));
        Assert.Equal(code, Assert.Single(refusal.Diagnostics).Code);
    }

    [Fact]
    public void A_join_that_is_too_large_is_refused()
    {
        var periods = string.Concat(Enumerable.Repeat("a,g,1,0,0\n", 11_000));
        var example = new Example(
            Cohort + "data visits from \"visits.csv\" { id: text }\ndesign d: cohort\nestimators { main: cox(count(visits)) }",
            "id,group,exit,case,x\n" + periods,
            "id\n" + string.Concat(Enumerable.Repeat("a\n", 11_000))
        );
        var count = example.Plan.Estimators[0].Inputs.Single().Value;
        Assert.Equal("SL4016", Assert.Single(Assert.Throws<RefusedException>(() => example.Analysis.Evaluator.Of(count)).Diagnostics).Code);
    }

    [Fact]
    public void Too_many_bootstrap_replicates_over_all_scenarios_are_refused() =>
        Assert.Equal(
            "SL4107",
            new Example(
                Cohort + "vary { k: [1, 2] }\ndesign d: cohort\nestimators { main: cox(x * k) }\nbootstrap { replicates: 60_000_000 }",
                "id,group,exit,case,x\na,g,1,1,1"
            )
                .Refusal()
                .Code
        );

    [Theory]
    [InlineData("SL2205", "60_000_000", "first_event(null_cases: 1)", "")]
    [InlineData("SL4103", "10", "first_event(null_cases: 1e9)", "")]
    [InlineData("SL4103", "10", "first_event(null_cases: 1, effect: 1 / (t / 1 day - 50))", "")]
    [InlineData("SL4104", "10", "first_event(null_cases: 1, effect: if x then missing else 0)", "")]
    [InlineData("SL4107", "10", "first_event(null_cases: 1)", "simulation { replicates: 60_000_000 }")]
    [InlineData("SL2105", "10", "first_event(null_cases: 1)", "vary { a, b, c, d, e: [1, 2, 3, 4, 5, 6, 7] }")]
    public void A_simulation_that_is_too_large_or_has_no_rate_is_refused(string code, string size, string onset, string more) =>
        Assert.Equal(
            code,
            Simulated.Refusal($"simulate people(size: {size}) {{\n x: row > 5\n onset: {onset}\n}}\n{more}{Simulated.Analysis}").Code
        );

    [Theory]
    [InlineData("SL4103", "10_000_000")]
    [InlineData("SL4102", "1.5")]
    public void A_person_cannot_have_any_number_of_rows(string code, string size) =>
        Assert.Equal(
            code,
            Simulated
                .Refusal(
                    $"simulate people(size: 10) {{\n id: row\n x: row > 5\n onset: 1 day\n}}\nsimulate visits(each: people, size: {size}) {{ n: row }}"
                        + Simulated.Analysis.Replace("population {", "population {\n from: people\n id: id\n", StringComparison.Ordinal)
                )
                .Code
        );
}
