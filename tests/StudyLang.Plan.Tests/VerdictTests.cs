using StudyLang.Language;
using StudyLang.Plan.Registration;
using static StudyLang.Plan.Tests.Example;

namespace StudyLang.Plan.Tests;

public sealed class VerdictTests
{
    private const string All = "hazards other sampled",
        Fortnight = "scenario fortnight { risk: 14 days }\n";

    private static readonly string Wider = Text.Edited("risk: 7 days", "risk: 2 weeks");

    [Theory]
    [InlineData("risk: 7 days", "risk: 2 weeks", "hazards sampled", "window week1 ended at 7 days; it now ends at 14 days")]
    [InlineData("from treated", "from treated - 1 day", "other", "window on started at 0 days; it now starts at -1 day")]
    [InlineData("from treated", "after treated", "other", "the start of window on was `from treated`; it is now `after treated`")]
    [InlineData(" before treated + 30 days", "", "other", "window on ran `before treated + 30 days`; it now has no end")]
    [InlineData("30 days }", "30 days where low }", "other", "the condition of window on was added, as `low`")]
    [InlineData(
        "{ window on:",
        "{\nwindow ever: from treated through left\nwindow on:",
        "other",
        "window ever was added, as `from treated through left`"
    )]
    [InlineData("seed: 1", "seed: 2", "sampled", "The seed was 1; it is now 2.")]
    [InlineData("seed: 1", "seed: 1\nconfidence: 90%", All, "The confidence was 0.95; it is now 0.9.")]
    [InlineData("\"Fever\"", "\"Rash\"", "", "The title was “Fever”; it is now “Rash”.")]
    [InlineData("in the week", "in the month", "", "it is now “The rate ratio in the month after a dose”.")]
    [InlineData("2500", "2000", "other", "The variable low was `weight < 2500`; it is now `weight < 2000`.")]
    [InlineData("(\"f\", \"m\")", "(\"m\", \"f\")", "sampled", "In the table children, column sex was `category(\"f\", \"m\")`")]
    [InlineData("weight: number?", "weight: number(missing: [\"-9\"])?", All, "it is now `number(missing: [\"-9\"])?`")]
    [InlineData("weight: number?", "weight, height: number?", "", "column height was added, as `number?`")]
    [InlineData("2019-01-01", "2019-02-01", All, "In the population, include \"born in 2019\" was `born >= 2019-01-01`")]
    [InlineData("exclude \"no weight\": weight is missing", "", All, "exclude \"no weight\" was `weight is missing`; it has been removed")]
    [InlineData("origin: born", "", All, "`origin` was `born`; it is now left out")]
    [InlineData("1 year", "2 years", All, "the end of follow-up was `through min(left, born + 12 calendar months)`")]
    [InlineData(
        "{ at: onset }",
        "{\nat: onset\nends_follow_up: false\n}",
        All,
        "In the outcome fever, `ends_follow_up` was left out; it is now `false`"
    )]
    [InlineData("controls: 4", "controls: 5", "sampled", "In the design matched, `controls` was `4`; it is now `5`.")]
    [InlineData("cox(vaccine)", "cox(vaccine, ties: breslow)", "hazards", "In the estimator hazards on everyone, `ties` was left out")]
    [InlineData("[14 days]", "[15 days]", "sampled", "it is now `[spline(left - born, knots: [15 days]), bands(left - born, [70 days])]`")]
    [InlineData("hazards:", "extra: poisson(vaccine)\nhazards:", "extra", "The estimator extra on everyone was added.")]
    [InlineData(
        "design everyone",
        "bootstrap {\nreplicates: 9\nestimators: [other]\n}\ndesign everyone",
        "other",
        "The bootstrap was added."
    )]
    [InlineData("design everyone", "report { suppress_below: 8 }\ndesign everyone", "", "`suppress_below` was left out; it is now `8`")]
    public void A_change_is_told_once_and_marks_exactly_the_results_that_rest_on_it(
        string old,
        string replacement,
        string marked,
        string words
    )
    {
        var verdict = Judge(Text, Text.Edited(old, replacement));

        Assert.Contains(verdict.Differences, difference => difference.Contains(words, StringComparison.Ordinal));
        Assert.Equal(replacement.StartsWith("bootstrap", StringComparison.Ordinal) ? 2 : 1, verdict.Differences.Count);
        Assert.Equal(marked, verdict.With(Standing.Unregistered));
        Assert.Equal("The study differs from its registration of 2025-03-01.", verdict.Headline);
        Assert.NotEqual(Fingerprint(Text), verdict.Fingerprint);
    }

    [Fact]
    public void An_unchanged_study_is_registered_throughout()
    {
        var verdict = Judge(Text, Text.Edited("7 days", "1 week"));

        Assert.Equal((Standing.Registered, All, null), (verdict.Overall, verdict.With(Standing.Registered), verdict.OtherLead));
        Assert.Empty(verdict.Lists);
    }

    [Fact]
    public void An_analysis_that_was_removed_is_not_reported()
    {
        var verdict = Judge(Text + Fortnight, Text.Edited("hazards: cox(vaccine)", ""));

        Assert.Equal(["The estimator hazards on everyone.", "The scenario fortnight."], verdict.NotReported);
        Assert.Equal(("other sampled", Standing.Unregistered), (verdict.With(Standing.Registered), verdict.Overall));
    }

    [Fact]
    public void Putting_another_estimator_first_is_no_difference_but_is_said()
    {
        var verdict = Judge(Text, Text.Edited("  hazards: cox(vaccine)\n", "").Edited("[low])", "[low])\nhazards: cox(vaccine)"));

        Assert.Equal(Standing.Registered, verdict.Overall);
        Assert.EndsWith(
            "is other on everyone. When it was registered, it was hazards on everyone.",
            verdict.OtherLead,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_amendment_counts_only_once_it_is_registered()
    {
        var before = Judge(Text, Wider + Reason);
        var after = new Verdict(Register(Wider + Reason, Register(Text)), Compile(Wider + Reason), simulated: false);

        Assert.Equal("hazards sampled", before.With(Standing.Unregistered));
        Assert.Equal("The amendment of 2025-06-01 (“A longer window”) is not registered.", before.Differences[^1]);
        Assert.Equal(("hazards sampled", "other"), (after.With(Standing.Amended), after.With(Standing.Registered)));
        Assert.Equal("The study is as registered on 2025-03-01 and amended on 2025-06-02.", after.Headline);
        Assert.Contains("it now ends at 14 days", Assert.Single(after.Lists).Items[1], StringComparison.Ordinal);
    }

    [Fact]
    public void Going_back_on_an_amendment_or_rewording_it_is_a_difference()
    {
        var amended = Register(Wider + Reason, Register(Text));

        Assert.Equal("hazards sampled", new Verdict(amended, Compile(Text + Reason), simulated: false).With(Standing.Unregistered));
        Assert.Equal(2, new Verdict(amended, Compile(Wider + Reason.Edited("longer", "better")), simulated: false).Differences.Count);
    }

    [Fact]
    public void A_new_scenario_leaves_registered_the_main_one_and_what_it_does_not_touch()
    {
        var verdict = Judge(Text, Text + Fortnight);

        Assert.Equal(["The scenario fortnight was added."], verdict.Differences);
        Assert.Equal(
            ["registered in 1 scenario, unregistered in 1", "registered", "registered in 1 scenario, unregistered in 1"],
            verdict.Estimators.Select(own => own.Summary)
        );
    }

    [Fact]
    public void A_sensitivity_analysis_cannot_change_places_with_the_main_one()
    {
        var verdict = Judge(Text + Fortnight, Wider + Fortnight.Edited("14 days", "7 days"));

        Assert.Equal("other", verdict.With(Standing.Registered));
        Assert.Contains(
            "it now ends at 14 days, counted from `vaccinated` (where `scenario = main`).",
            verdict.Differences[0],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_constant_that_becomes_a_parameter_is_still_registered_at_its_own_value()
    {
        var verdict = Judge(Text, Text.Edited("controls: 4", "controls: k") + "vary { k: [4, 1] }");

        Assert.Equal([Standing.Registered, Standing.Unregistered], verdict.Estimators[2].Standings);
        Assert.Equal(["The parameter k was added, with `4` and `1`."], verdict.Differences);
    }

    [Theory]
    [InlineData("1", "", "`4` and `10`")]
    [InlineData("3", "sampled", "`4`, `1` and `10`")]
    public void Setting_a_parameter_leaves_its_other_values_unreported(string value, string marked, string others)
    {
        var study = Text.Edited("controls: 4", "controls: k") + "vary { k: [4, 1, 10] }";
        var set = Compilation.Compile(study, new() { Set = new Dictionary<string, string> { ["k"] = value } }).Protocol!;
        var verdict = new Verdict(Register(study), set, simulated: false);

        Assert.Equal(marked, verdict.With(Standing.Unregistered));
        Assert.Equal([$"The analyses with k at {others}."], verdict.NotReported);
        Assert.Contains($"The main analysis had `k = 4`; it now has `k = {value}`.", verdict.Differences);
    }

    [Theory]
    [InlineData("weight: number?", "weight, height: number?", "", 1)]
    [InlineData("  id: text\n", "  id, ward: text\n", "sampled", 2)]
    [InlineData("born, left: date", "left, born: date", "sampled", 1)]
    public void With_no_id_the_order_of_columns_counts_where_it_can_change_a_draw(
        string old,
        string replacement,
        string marked,
        int differences
    )
    {
        var study = Text.Edited("  id: id\n", "");
        var verdict = Judge(study, study.Edited(old, replacement));

        Assert.Equal((marked, differences), (verdict.With(Standing.Unregistered), verdict.Differences.Count));
    }

    [Theory]
    [InlineData("null_cases: 40", "null_cases: 50", "hazards")]
    [InlineData("bernoulli(30%)", "bernoulli(40%)", "hazards")]
    [InlineData("seed: 7", "seed: 8", "hazards")]
    [InlineData("replicates: 10", "replicates: 11", "hazards")]
    [InlineData("truth treated: eta", "truth treated: 2 * eta", "hazards")]
    [InlineData("truth treated: eta", "", "hazards")]
    [InlineData("500\n}", "500\ntruth x: 0\n}\nestimators { extra: cox(x) }", "extra")]
    [InlineData("mean: 2 weeks", "mean: 3 weeks", "")]
    [InlineData("eta == 1 and", "eta >= 0.5 and", "")]
    public void A_simulated_result_rests_on_the_draws_that_it_reads(string old, string replacement, string marked)
    {
        var study = StoredLockTests.Study("simulated");
        var verdict = new Verdict(Register(study), Compile(study.Edited(old, replacement)), simulated: true);

        Assert.Equal(marked, verdict.With(Standing.Unregistered));
        Assert.NotEmpty(verdict.Differences);
    }

    [Fact]
    public void A_result_on_data_does_not_rest_on_the_simulation()
    {
        var study =
            Text
            + """
                simulate children(size: n) {
                  id: row
                  born, left, vaccinated, treated, onset: uniform(2019-01-01, 2019-12-31)
                  sex: choice("f", "m")
                  weight: normal(mean: 3400, sd: 500)
                }
                vary { n: [100, 200] }
                """;
        var verdict = Judge(study, study.Edited("3400", "3500").Edited("[100, 200]", "[300]"));

        Assert.Equal(("", Standing.Unregistered), (verdict.With(Standing.Unregistered), verdict.Overall));
        Assert.Empty(verdict.NotReported);
    }

    [Fact]
    public void A_long_code_list_is_told_by_what_it_gained_and_lost()
    {
        static string With(int first) =>
            Text.Edited(
                "weight < 2500",
                $"starts_with(id, [{string.Join(", ", Enumerable.Range(first, 2000).Select(code => $"\"K{code}\""))}])"
            );

        Assert.Equal(["The variable low has gained `\"K3000\"`, and lost `\"K1000\"`."], Judge(With(1000), With(1001)).Differences);
    }
}
