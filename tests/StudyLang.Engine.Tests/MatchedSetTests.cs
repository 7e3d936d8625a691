using StudyLang.Engine.Results;

namespace StudyLang.Engine.Tests;

public class MatchedSetTests
{
    private static Example Matched(string estimator, string rows, string design = "", string bootstrap = "") =>
        new(
            $$"""
            data rows from "rows.csv" {
              set: text?
              case: flag
              x: flag?
              z: number?
              dose: category("none", "low", "high")?
            }
            outcome illness { when: case }
            design matched: matched_case_control(set: set{{design}})
            estimators {
              fit: {{estimator}}
              crude: mantel_haenszel(x)
            }
            {{bootstrap}}
            """,
            "set,case,x,z,dose\n" + rows
        );

    /// <summary>Pairs in which only the case is exposed, only the control, or both. z is the pair's number.</summary>
    private static string Pairs(int caseOnly, int controlOnly, int both = 0) =>
        string.Concat(
            Enumerable
                .Range(0, caseOnly + controlOnly + both)
                .Select(pair =>
                    $"{pair},1,{pair < caseOnly || pair >= caseOnly + controlOnly},{pair},\n{pair},0,{pair >= caseOnly},{pair},\n"
                )
        );

    [Fact]
    public void A_mistyped_set_is_warned_of()
    {
        var example = new Example(
            "data rows from \"rows.csv\" {\n set: text\n case, x: flag\n}\noutcome ill { when: case }\n"
                + "design sets: matched_case_control(set: set)\nestimators { main: conditional_logistic(x) }",
            "set,case,x\n1,1,1\n1,0,0\n2,1,0\nsee 2,0,1"
        );
        Assert.Equal([2, 3], example.Run().Designs[0].Findings.Finding("SL5032").Counts);
    }

    [Fact]
    public void On_pairs_both_estimators_are_the_ratio_of_discordant_pairs()
    {
        var results = Matched("conditional_logistic(x)", Pairs(12, 4, 3)).Run();

        Assert.All(results.Estimators.Select(own => own.Terms[0]), term =>
        {
            Assert.Equal(Math.Log(3), term.Estimate, 1e-9);
            Assert.Equal(Math.Sqrt((1 / 12.0) + (1 / 4.0)), term.Se, 1e-9);
        });
        Assert.Equal([new(1, 0, 1, 1, 4), new(1, 1, 1, 0, 12), new SetPattern(1, 1, 1, 1, 3)], results.Designs[0].SetTables[0].Patterns);
        Assert.Contains("firth", results.Of("fit").Findings.Finding("SL5007").Advice, StringComparison.Ordinal);
    }

    [Fact]
    public void Separation_has_no_limits_and_points_to_the_penalty()
    {
        var results = Matched("conditional_logistic(x)", Pairs(9, 0, 2)).Run().Of("fit");

        Assert.Equal(
            (TermStatus.Separated, double.NaN, double.NaN),
            (results.Terms[0].Status, results.Terms[0].Lower, results.Terms[0].Upper)
        );
        Assert.Contains("penalty: firth", results.Findings.Finding("SL5002").Advice, StringComparison.Ordinal);
    }

    [Fact]
    public void A_term_that_is_constant_within_sets_is_named()
    {
        var results = Matched("conditional_logistic(x, adjust: [z])", Pairs(12, 4)).Run().Of("fit");

        Assert.Equal([TermStatus.Ok, TermStatus.NotEstimable], results.Terms.Select(term => term.Status));
        Assert.StartsWith("z cannot be estimated", results.Findings.Finding("SL5004").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_adjustment_that_repeats_the_exposure_is_warned_of() =>
        Assert.Contains(
            "is not adjusted for it",
            Matched("conditional_logistic(x, adjust: [not x])", Pairs(12, 4)).Run().Of("fit").Findings.Finding("SL5005").Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Levels_are_never_given_against_another_reference()
    {
        const string rows = "1,1,,,low\n1,0,,,high\n2,1,,,low\n2,0,,,high\n3,1,,,high\n3,0,,,low\n4,1,,,none\n4,0,,,none";
        Assert.All(Matched("conditional_logistic(dose)", rows).Run().Of("fit").Terms, term =>
            Assert.Equal(TermStatus.NotEstimable, term.Status)
        );
    }

    [Theory]
    [InlineData("conditional_logistic(x, adjust: [z])")]
    [InlineData("logistic(x, adjust: [z])")]
    public void A_set_that_loses_its_case_leaves_that_estimator_alone(string estimator)
    {
        var results = Matched(estimator, Pairs(6, 4) + "last,1,1,,\nlast,0,0,1,\nlast,0,0,1,\n,0,1,1,").Run();

        Assert.Equal(1, results.Designs[0].Sampling.Count("In no set"));
        Assert.Equal(
            (1, 2, 20),
            (
                results.Of("fit").Flow.Count("No value of z"),
                results.Of("fit").Flow.Count("In a set with no"),
                results.Of("fit").Flow.Count("Analysed")
            )
        );
        Assert.Equal((10, 11), (results.Of("fit").Cases, results.Of("crude").Cases));
    }

    [Theory]
    [InlineData("")]
    [InlineData("1,1,1,1,low")]
    [InlineData("1,0,1,1,low\n1,0,0,2,none")]
    [InlineData("1,1,1,1,low\n1,1,0,2,none")]
    [InlineData("1,1,0,1,none\n1,0,0,1,none")]
    public void Data_that_say_nothing_give_a_status(string rows)
    {
        string[] estimators =
        [
            "conditional_logistic([x, dose, spline(z, df: 4)], subgroups: [dose])",
            "logistic([x, category(z), trend_within(quantiles(z, 3)), polynomial(z, 2)])",
            "logistic(x, intercepts: per_set, penalty: firth, interval: profile)",
        ];
        var results = estimators
            .SelectMany(estimator => Matched(estimator, rows, bootstrap: "bootstrap { replicates: 100 }").Run().Estimators)
            .ToList();

        Assert.All(results, own => Assert.NotEmpty(own.Findings));
        Assert.All(results, own => Assert.NotEqual(TermStatus.Ok, own.Terms[0].Status));
    }

    /// <summary>From a separate implementation of docs/randomness.md.</summary>
    [Fact]
    public void A_subset_of_controls_is_pinned()
    {
        var rows = string.Concat(Enumerable.Range(0, 12).Select(row => $"{row / 6},{row % 6 == 5},0,{row % 6},\n"));
        var example = Matched("conditional_logistic(z)", rows, ", controls: 2");

        Assert.Equal([5, 0, 2, 11, 7, 10], example.Draw().Sample!.Moments.Rows);
        Assert.Equal(6, example.Draw().Flow.Count("random subset"));
    }

    [Fact]
    public void The_bootstrap_resamples_sets_and_is_the_same_on_any_number_of_threads()
    {
        var example = Matched("conditional_logistic(x)", Pairs(120, 80), bootstrap: "bootstrap { replicates: 4000 }");
        var (one, several) = (example.Run(threads: 1), example.Run(threads: 3));
        var bootstrap = one.Of("fit").Terms[0].Bootstrap!;

        // A replicate is log(k / (200 − k)) with k binomial(200, 0.6), whose 2.5% and 97.5% points are 106 and 133 or 134.
        Assert.Equal(one.Of("fit").Terms, several.Of("fit").Terms);
        Assert.InRange(bootstrap.Lower, Math.Log(105 / 95.0), Math.Log(108 / 92.0));
        Assert.InRange(bootstrap.Upper, Math.Log(132 / 68.0), Math.Log(135 / 65.0));
        Assert.Equal(bootstrap.Se, one.Of("crude").Terms[0].Bootstrap!.Se, 1e-8);
    }

    [Fact]
    public void Separated_replicates_are_infinite_and_failed_ones_withhold_the_limits()
    {
        // The one pair that points the other way is missed by 36% of replicates; both discordant pairs of the second study by 13%.
        var separated = Matched("conditional_logistic(x)", Pairs(19, 1), bootstrap: "bootstrap { replicates: 1000 }").Run().Of("fit");
        var failed = Matched("conditional_logistic(x)", Pairs(1, 1, 38), bootstrap: "bootstrap { replicates: 1000 }").Run().Of("fit");

        Assert.InRange(separated.Terms[0].Bootstrap!.Separated, 300, 420);
        Assert.Equal((double.PositiveInfinity, double.NaN), (separated.Terms[0].Bootstrap!.Upper, separated.Terms[0].Bootstrap!.Se));
        Assert.InRange(failed.Terms[0].Bootstrap!.Failed, 90, 170);
        Assert.Equal(double.NaN, failed.Terms[0].Bootstrap!.Lower);
        Assert.True(failed.Findings.Finding("SL5019").IsWarning);
    }
}
