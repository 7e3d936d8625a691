using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>A table for each estimator: its exposure terms, its subgroups and, apart, its adjustment terms.</summary>
internal static class EstimatesSection
{
    public static ScriptObject? Build(Report report) => report.Main.Estimators.Count == 0 ? null : new()
    {
        ["level"] = report.Level,
        ["adjusted"] = report.Main.Estimators.Any(estimator => estimator.Terms.Any(term => term.Role == TermRole.Adjustment)),
        ["designs"] = Model.List(report.Main.Estimators.GroupBy(estimator => estimator.Estimator.Design.Name), same => new ScriptObject
        {
            ["title"] = report.Plan.Designs.Count > 1 ? DesignSection.Title(report, same.First().Estimator.Design) : null,
            ["estimators"] = Model.List(same, estimator => Estimator(report, estimator)),
        }),
    };

    private static ScriptObject Estimator(Report report, EstimatorResults estimator)
    {
        var plan = estimator.Estimator;
        var wording = EstimatorWording.Of(plan);
        (string Role, string? Heading, IEnumerable<TermEstimate> Terms)[] parts =
        [
            ("exposure", null, estimator.Terms.Where(term => term is { Role: TermRole.Exposure, Subgroup: null })),
            ("subgroup", "Within subgroups", estimator.Terms.Where(term => term is { Role: TermRole.Exposure, Subgroup: not null })),
            ("adjustment", "Adjustment terms, not to be read as effects", estimator.Terms.Where(term => term.Role == TermRole.Adjustment)),
        ];
        return new()
        {
            ["name"] = plan.Label,
            ["description"] = Html($"{wording.Name}{wording.Control(plan)}; {wording.Limits}."),
            ["measure"] = Model.Capital(Measure.Of(plan)),
            ["parts"] = Model.List(parts.Where(part => part.Terms.Any()), part => new ScriptObject
            {
                ["role"] = part.Role,
                ["heading"] = part.Heading,
                ["terms"] = Model.List(part.Terms, term => Term(report, term)),
            }),
            ["notes"] = Model.List(
            [
                .. estimator.Interactions.Select(Test),
                Flow(estimator),
                .. estimator.Findings.Select(finding => WarningsSection.Note(finding)),
            ]),
        };
    }

    private static ScriptObject Term(Report report, TermEstimate term) => new()
    {
        ["label"] = term.Subgroup is null ? Forest.Label(term) : Html($"{Forest.Label(term)} <small>{Counts.Of(term.Cases, "cases")}</small>"),
        ["ratio"] = term.Status == TermStatus.Ok ? Figures.Ratio(term) : Html($"<i>{Figures.Status(term.Status)}</i>"),
        ["limits"] = Figures.Limits(term),
        ["p"] = Figures.P(term.P),
        ["log_ratio"] = Figures.Significant(term.Reported()),
        ["se"] = Figures.Significant(term.Se),
    };

    private static Markup Test(InteractionTest test)
    {
        var p = Figures.P(test.P);
        var result = double.IsNaN(test.P)
            ? "could not be made"
            : $"gives χ² = {Figures.Fixed(test.ChiSquared, 2)} on {Figures.Count(test.DegreesOfFreedom)} "
                + $"degree{(test.DegreesOfFreedom == 1 ? "" : "s")} of freedom, p {(char.IsDigit(p[0]) ? $"= {p}" : p.Insert(1, " "))}";
        return Html($"The test of interaction with {Code(test.Subgroups)} {result}.");
    }

    /// <summary>What the estimator left out, then what it analysed.</summary>
    private static Markup Flow(EstimatorResults estimator)
    {
        if (estimator.Flow.Count == 0) return $"Analysed: {Counts.Of(estimator.Cases, "cases")}.";
        return string.Join(' ', FlowWording.Lines(estimator.Flow)
            .Select(line => $"{line.Label}: {line.Count}{(line.Kind == FlowKind.Removed ? " left out" : "")}."));
    }
}
