using System.Globalization;
using StudyLang.Engine.Results;

namespace StudyLang.Engine.Tests;

/// <summary>Identities that tie the designs and their estimators to one another.</summary>
public class DesignIdentityTests
{
    private const string Study = """
        data people from "people.csv" {
          id: text
          entry, exit: day
          dosed, onset: day?
          male, member: flag
        }
        population {
          id: id
          follow_up: from entry through exit
        }
        outcome event { at: onset }
        exposure vaccine { window risk: after dosed through dosed + 20 days }

        """;

    private static readonly string People =
        "id,entry,exit,dosed,onset,male,member\n"
        + string.Concat(
            Enumerable
                .Range(0, 400)
                .Select(i =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"p{i},{i * 7 % 10},100,{(i % 5 == 0 ? "" : 10 + (i * 37 % 61))},{(i % 3 == 0 ? 12 + (i * 53 % 83) : "")},{i * 11 % 7 < 3},{i % 4 == 1}\n"
                    )
                )
        );

    [Fact]
    public void A_known_prevalence_gives_the_cox_model_with_breslow_ties()
    {
        var results = Run(
            """
            design all: cohort
            estimators {
              known: known_prevalence(vaccine, by: [male], subgroups: [male])
              cox: cox(vaccine, ties: breslow, strata: [male], subgroups: [male])
            }
            bootstrap { replicates: 20 }
            """
        );
        Assert.Equal(
            ["vaccine[risk]", "vaccine[risk] | male[no]", "vaccine[risk] | male[yes]"],
            results.Of("known").Terms.Select(term => term.Term)
        );
        foreach (var (known, cox) in results.Of("known").Terms.Zip(results.Of("cox").Terms))
        {
            AssertSame(cox, known);
            Assert.Equal(known.Cases, cox.Cases);
            Assert.Equal(cox.Bootstrap!.Se, known.Bootstrap!.Se, 1e-6);
        }

        Assert.Equal(results.Of("cox").Interactions[0].P, results.Of("known").Interactions[0].P, 1e-6);
    }

    /// <summary>
    /// With Breslow's ties: Prentice's variance is Self and Prentice's, in which tied cases do not share a risk set as Efron's do.
    /// </summary>
    [Fact]
    public void A_subcohort_of_everyone_gives_the_cohort()
    {
        var results = Run(
            """
            design all: cohort
            design sub: case_cohort(size: 400)
            estimators on all { whole: cox(vaccine, adjust: [male], ties: breslow) }
            estimators on sub {
              prentice: cox(vaccine, adjust: [male], ties: breslow)
              lin_ying: cox(vaccine, adjust: [male], method: lin_ying, ties: breslow)
            }
            """
        );
        AssertSame(results.Of("whole").Terms[0], results.Of("prentice").Terms[0]);
        AssertSame(results.Of("whole").Terms[0], results.Of("lin_ying").Terms[0]);
    }

    /// <summary>With 2,000 moments a case, what sampling adds is well under a tenth of the standard error.</summary>
    [Fact]
    public void Many_sampled_moments_approach_all_of_follow_up()
    {
        var results = Run(
            """
            design all: cohort
            design base: case_base(moments: 2000)
            design series: case_series
            design own: self_matched(moments: 2000)
            estimators on all { rates: poisson(vaccine) }
            estimators on base { odds: logistic(vaccine) }
            estimators on series { series: conditional_poisson(vaccine) }
            estimators on own { own: conditional_logistic(vaccine) }
            """
        );
        foreach (
            var (whole, sampled) in new[] { ("rates", "odds"), ("series", "own") }.Select(pair =>
                (results.Of(pair.Item1).Terms[0], results.Of(pair.Item2).Terms[0])
            )
        )
        {
            Assert.Equal(whole.Estimate, sampled.Estimate, whole.Se / 10);
            Assert.Equal(whole.Se, sampled.Se, whole.Se / 100);
        }
    }

    [Theory]
    [InlineData("case_cohort(size: 150)", "cox(vaccine, method: lin_ying)", "people")]
    [InlineData("case_cohort(members: member)", "two_step(vaccine)", "people")]
    [InlineData("nested_case_control(controls: 4)", "two_step(vaccine, prevalence: cox([male]))", "sets")]
    [InlineData("case_base(moments: 10)", "logistic(vaccine)", "people")]
    [InlineData("self_matched(moments: 10, intensity: informative)", "conditional_logistic(vaccine)", "cases")]
    [InlineData("case_series", "conditional_poisson(vaccine)", "cases")]
    public void Every_design_is_bootstrapped_by_its_own_units_whatever_the_order_of_rows(string design, string estimator, string units)
    {
        var lines = $"design d: {design}\nestimators {{ main: {estimator} }}\nbootstrap {{ replicates: 200 }}";
        var (results, shuffled) = (Run(lines).Of("main"), new Example(Study + lines, People.Shuffled(1)).Run(threads: 2).Of("main"));
        Assert.Equal(units, results.Bootstrap!.Units);
        Assert.InRange(results.Terms[0].Bootstrap!.Se / results.Terms[0].Se, 0.75, 1.33);
        Assert.Equal(results.Terms, shuffled.Terms);
    }

    [Fact]
    public void A_self_controlled_design_refuses_follow_up_that_ends_at_every_event() =>
        Assert.Equal(
            "SL4010",
            new Example(
                Study.Replace("through exit", "through min(exit, onset)", StringComparison.Ordinal)
                    + "design d: case_series\nestimators { main: conditional_poisson(vaccine) }",
                People
            )
                .Refusal()
                .Code
        );

    [Fact]
    public void A_file_of_cases_and_members_alone_needs_the_size_of_its_cohort()
    {
        const string Lines = "design d: case_cohort(members: member)\nestimators { main: cox(vaccine) }";
        var sampled = string.Join('\n', People.Split('\n').Where((_, line) => line == 0 || (line - 1) % 3 == 0 || (line - 1) % 4 == 1));
        Assert.Equal("SL4011", new Example(Study + Lines, sampled).Refusal().Code);
        var sized = new Example(Study + Lines.Replace("member)", "member, cohort_size: 400)", StringComparison.Ordinal), sampled).Run();
        AssertSame(Run(Lines).Of("main").Terms[0], sized.Of("main").Terms[0]);
    }

    [Fact]
    public void Pooling_is_doubted_where_controls_were_matched_or_the_outcome_is_common()
    {
        var results = Run(
            "design d: nested_case_control(controls: 2, match: [male])\nestimators {\n pooled: two_step(vaccine)\n within: two_step(vaccine, by: [male])\n}"
        );
        Assert.Equal(["SL5028", "SL5029"], results.Of("pooled").Findings.Select(finding => finding.Code).Where(code => code != "SL5023"));
        Assert.DoesNotContain(results.Of("within").Findings, finding => finding.Code == "SL5028");
    }

    [Fact]
    public void One_estimator_fails_with_its_reason_and_the_rest_run()
    {
        var results = Run(
            "design d: case_cohort(members: member)\nestimators {\n late: two_step(vaccine, prevalence: gamma(origin: 50 days))\n plain: two_step(vaccine)\n}"
        );
        Assert.Equal((TermStatus.NotEstimable, TermStatus.Ok), (results.Of("late").Terms[0].Status, results.Of("plain").Terms[0].Status));
        Assert.Contains("origin", results.Of("late").Findings.Finding("SL5024").Message, StringComparison.Ordinal);
    }

    private static ScenarioResults Run(string lines) => new Example(Study + lines, People).Run();

    private static void AssertSame(TermEstimate expected, TermEstimate found)
    {
        Assert.Equal(TermStatus.Ok, found.Status);
        Assert.Equal(expected.Estimate, found.Estimate, 1e-7);
        Assert.Equal(expected.Se, found.Se, 1e-7);
    }
}
