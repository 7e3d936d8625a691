using System.Globalization;
using Scriban.Runtime;
using StudyLang.Plan;
using StudyLang.Reporting.Files;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Sections;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Registering;

/// <summary>Every setting of every design and estimator, also those that the study leaves at their default.</summary>
internal static class AnalysisSettings
{
    public static ScriptObject Build(StudyPlan plan) =>
        new()
        {
            ["general"] = Model.List([
                Model.Fact("Confidence", [$"{Figures.Percent(plan.Header.Confidence)}, two-sided."]),
                Model.Fact(
                    "Seed",
                    [
                        plan.Header.Seed is { } seed
                            ? string.Create(CultureInfo.InvariantCulture, $"{seed}, which fixes every random draw.")
                            : "None: nothing in this study is random.",
                    ]
                ),
                Model.Fact(
                    "Small counts",
                    [
                        plan.Report.SuppressBelow is { } below
                            ? $"Counts below {Figures.Count(below)} are hidden, and the others rounded."
                            : "All counts are shown.",
                    ]
                ),
            ]),
            ["designs"] = Model.List(plan.Designs, design => new ScriptObject
            {
                ["title"] = DesignSection.Title(plan, design),
                ["settings"] = Table(
                    Html($"What {Code(design.Name)} draws."),
                    [Given("outcome", design.Outcome.Name), .. Of(design.Sampling)]
                ),
                ["estimators"] = Model.List(plan.Estimators.Where(own => own.Design.Name == design.Name), estimator =>
                    Table(
                        Html($"<b>{estimator.Label}</b>: the {Measure.Of(estimator)}, by {EstimatorWording.Of(estimator).Name}."),
                        Of(estimator, plan.Bootstrap)
                    )
                ),
            }),
        };

    private static ScriptObject Table(Markup caption, IEnumerable<ScriptObject> rows) => Model.Table(caption, ["Setting", "Value"], rows);

    private static IEnumerable<ScriptObject> Of(Sampling sampling) => [Given("kind", Keywords.Of(sampling)), .. Options(sampling)];

    private static ScriptObject[] Options(Sampling sampling) =>
        sampling switch
        {
            NestedCaseControlSampling nested =>
            [
                Given("controls", Figures.Count(nested.Controls)),
                Listed("match", nested.Match.Select(factor => factor.Name)),
                Listed("within", nested.Within.Select(caliper => $"caliper({caliper.Factor.Name}, {caliper.Width.ToText()})")),
                Optional("cases", nested.Cases, "all"),
                Choice("replace", nested.Replace, "false", "true"),
            ],
            MatchedCaseControlSampling matched => [Given("set", matched.Set.Name), Optional("controls", matched.Controls, "all")],
            CaseCohortSampling subcohort =>
            [
                subcohort.Members is { } members ? Given("members", members.ToText()) : Optional("size", subcohort.Size, ""),
                Optional("cohort_size", subcohort.CohortSize, "all who are under study"),
            ],
            CaseBaseSampling caseBase => [Given("moments", Figures.Count(caseBase.Moments))],
            SelfMatchedSampling own =>
            [
                Given("moments", Figures.Count(own.Moments)),
                Choice("intensity", own.Informative is not null, "uniform", $"informative, on {own.Informative?.Name}"),
            ],
            TestNegativeSampling tests =>
            [
                Choice("keep", tests.Keep != KeptTests.All, "all", tests.Keep == KeptTests.First ? "first" : "first_positive"),
            ],
            _ => [],
        };

    private static IEnumerable<ScriptObject> Of(EstimatorPlan estimator, BootstrapPlan? bootstrap) =>
        [
            Given("kind", Keywords.Of(estimator.Method)),
            Terms("exposure", estimator.Exposure),
            .. estimator.Method is MantelHaenszelMethod or KnownPrevalenceMethod or TwoStepMethod
                ? []
                : (ScriptObject[])[Terms("adjust", estimator.Adjust)],
            .. Options(estimator),
            Factors("subgroups", estimator.Subgroups),
            estimator.Bootstrapped && bootstrap is not null
                ? Model.Row(
                    "bootstrap",
                    [$"{Figures.Count(bootstrap.Replicates)} replicates, {BootstrapSection.NameOf(bootstrap.Interval)} limits"]
                )
                : Default("bootstrap", "none"),
        ];

    private static ScriptObject[] Options(EstimatorPlan estimator) =>
        estimator.Method switch
        {
            ConditionalLogisticMethod own =>
            [
                .. Fitting(own.Firth, own.Profile),
                Choice("variance", own.Sandwich, "information", "sandwich"),
            ],
            LogisticMethod own => [.. Fitting(own.Firth, own.Profile), Choice("intercepts", own.InterceptPerSet, "one", "per_set")],
            MantelHaenszelMethod own =>
            [
                Factors("strata", own.Strata),
                Choice("variance", own.TestBased, "robins_breslow_greenland", "test_based"),
            ],
            CoxMethod { Subcohort: { } method } own =>
            [
                .. Options(estimator with { Method = own with { Subcohort = null } }),
                Choice(
                    "method",
                    method != SubcohortMethod.Prentice,
                    "prentice",
                    method == SubcohortMethod.LinYing ? "lin_ying" : "self_prentice"
                ),
            ],
            CoxMethod own => [Factors("strata", own.Strata), Choice("ties", own.Breslow, "efron", "breslow")],
            KnownPrevalenceMethod own =>
            [
                own.Prevalence is { } column
                    ? Given("prevalence", column.Name)
                    : Default("prevalence", "the exposed share of those at risk"),
                Factors("by", own.By),
                Choice("method", own.MantelHaenszel, "likelihood", "mantel_haenszel"),
            ],
            TwoStepMethod own =>
            [
                Choice("prevalence", own.Prevalence.Kind != PrevalenceKind.Empirical, "empirical", Text(own.Prevalence)),
                Factors("by", own.By),
                Choice("method", own.MantelHaenszel, "likelihood", "mantel_haenszel"),
                estimator.Design.Sampling is MatchedCaseControlSampling
                    ? Given("history", own.History?.Name ?? "complete")
                    : Default("history", "known to the end of follow-up"),
            ],
            CorrectedEffectivenessMethod own => [Given("recent", own.Recent), Given("full", own.Full), Factors("strata", own.Strata)],
            _ => [],
        };

    private static ScriptObject[] Fitting(bool firth, bool profile) =>
        [Choice("penalty", firth, "none", "firth"), Choice("interval", profile, "wald", "profile")];

    private static string Text(PrevalenceModel model) =>
        model.Kind == PrevalenceKind.Gamma
            ? $"gamma(origin: {model.Origin?.ToText()})"
            : $"{(model.Kind == PrevalenceKind.Cox ? "cox" : "logistic_cox")}([{string.Join(", ", model.Terms.Select(term => term.Name))}])";

    /// <summary>A term with its meaning, since one that has a name of its own is defined nowhere else.</summary>
    private static Markup Described(Term term) =>
        term switch
        {
            SplineTerm { Df: { } df } own => Html($"{Code(term.Name)}, a cubic spline of {Code(own.Of.Name)} with {df} degrees of freedom"),
            SplineTerm own => Html(
                $"{Code(term.Name)}, a cubic spline of {Code(own.Of.Name)} with knots at "
                    + $"{Series(own.Knots.Select(knot => (Markup)ExpressionText.ValueText(knot, own.Of.Value.Type)))}"
            ),
            PolynomialTerm own => Html($"{Code(term.Name)}, powers 1 to {own.Degree} of {Code(own.Of.Name)}"),
            QuantilesTerm own => Html(
                $"{Code(term.Name)}, {own.Groups} equal groups of {Code(own.Of.Name)}{(own.Trend ? ", with a slope in each" : "")}"
            ),
            InteractionTerm own => Html(
                $"{Code(term.Name)}, the main effects and products of ({Described(own.Left)}) and ({Described(own.Right)})"
            ),
            ValueTerm { Value.Type.Levels: [var reference, ..] } => Html($"{Code(term.Name)}, against “{reference}”"),
            _ => Code(term.Name),
        };

    private static ScriptObject Terms(string name, Items<Term> terms) =>
        terms.Count == 0 ? Default(name, "none") : Model.Row(name, [Join("; ", terms.Select(Described))]);

    private static ScriptObject Factors(string name, Items<Factor> factors) => Listed(name, factors.Select(factor => factor.Name));

    private static ScriptObject Listed(string name, IEnumerable<string> items) =>
        items.ToList() is [_, ..] all ? Model.Row(name, [Join(", ", all.Select(Code))]) : Default(name, "none");

    private static ScriptObject Optional(string name, int? count, string otherwise) =>
        count is { } given ? Given(name, Figures.Count(given)) : Default(name, otherwise);

    private static ScriptObject Choice(string name, bool chosen, string usual, string other) =>
        chosen ? Given(name, other) : Default(name, Code(usual));

    private static ScriptObject Given(string name, string value) => Model.Row(name, [Code(value)]);

    private static ScriptObject Default(string name, Markup value) => Model.Row(name, [Html($"{value} <small>(default)</small>")]);
}
