using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>A table for each estimator: its exposure terms, its subgroups and, apart, its adjustment terms.</summary>
internal static class EstimatesSection
{
    public static ScriptObject? Build(Report report) =>
        report.Main.Estimators.Count == 0
            ? null
            : new()
            {
                ["introduction"] = Introduction(report),
                ["designs"] = Model.List(
                    report.Main.Estimators.GroupBy(estimator => estimator.Estimator.Design.Name),
                    same => new ScriptObject
                    {
                        ["title"] = report.Plan.Designs.Count > 1 ? DesignSection.Title(report.Plan, same.First().Estimator.Design) : null,
                        ["estimators"] = Model.List(same, estimator => Estimator(report, estimator)),
                    }
                ),
            };

    private static string Introduction(Report report) =>
        "The margin of error is multiplicative: at 30%, Wald limits are the ratio divided and multiplied by 1.3."
        + (report.Main.Estimators.Any(ShowsReduction) ? " For a vaccine, 1 − ratio is its effectiveness." : "")
        + (
            report.Main.Estimators.Any(estimator => estimator.Terms.Any(term => term.Role == TermRole.Adjustment))
                ? " Adjustment terms are listed apart. They were chosen to control confounding of the exposure, and their own ratios may be "
                    + "confounded."
                : ""
        );

    /// <summary>In a study of effectiveness, or wherever an exposure's levels all look protective.</summary>
    private static bool ShowsReduction(EstimatorResults estimator) =>
        estimator.Terms.Where(ResultWording.HasReduction).ToList() is [_, ..] terms
        && (
            estimator.Estimator.Design.Sampling is TestNegativeSampling
            || terms.TrueForAll(term => term.Subgroup is not null || term.Estimate < 0)
        );

    private static ScriptObject Estimator(Report report, EstimatorResults estimator)
    {
        var plan = estimator.Estimator;
        var wording = EstimatorWording.Of(plan);
        var columns = Columns(report, estimator);
        (string Role, string? Heading, IEnumerable<TermEstimate> Terms)[] parts =
        [
            ("exposure", null, estimator.Terms.Where(term => term is { Role: TermRole.Exposure, Subgroup: null })),
            ("subgroup", "Within subgroups", estimator.Terms.Where(term => term is { Role: TermRole.Exposure, Subgroup: not null })),
            ("adjustment", "Adjustment terms, not to be read as effects", estimator.Terms.Where(term => term.Role == TermRole.Adjustment)),
        ];
        return new()
        {
            ["name"] = plan.Label,
            ["description"] = Html($"{wording.Name}{wording.Control(plan)}; {wording.Limits}.{RegistrationSection.Tag(report, plan)}"),
            ["columns"] = Model.List(columns, column => Cell(column, column.Heading)),
            ["parts"] = Model.List(parts.Where(part => part.Terms.Any()), part => new ScriptObject
            {
                ["role"] = part.Role,
                ["heading"] = part.Heading,
                ["terms"] = Model.List(part.Terms, term => new ScriptObject
                {
                    ["label"] = Forest.Label(term),
                    ["cells"] = Model.List(columns, column => Cell(column, column.Text(term))),
                }),
            }),
            ["notes"] = Model.List([
                .. estimator.Interactions.Select(Test),
                Flow(estimator),
                .. estimator.Findings.Select(WarningsSection.Note),
            ]),
        };

        static ScriptObject Cell(Column column, Markup text) => new() { ["text"] = text, ["minor"] = column.Minor };
    }

    private static List<Column> Columns(Report report, EstimatorResults estimator)
    {
        var reduction = ShowsReduction(estimator);
        List<Column> columns =
        [
            new(Model.Capital(Measure.Of(estimator.Estimator)), Minor: false, term =>
                term.Status == TermStatus.Ok ? Figures.Ratio(term) : Html($"<i>{Figures.Status(term.Status)}</i>")
            ),
            new($"{report.Level} CI", Minor: false, term => Html($"<span>{Figures.Limits(term)}</span>")),
            new("Margin of error", Minor: true, term => Figures.Margin(term.MarginOfError(report.Plan.Header.Confidence))),
        ];
        if (reduction)
            columns.Add(new($"1 − ratio ({report.Level}\u00a0CI)", Minor: false, Reduction));
        columns.Add(new("p", Minor: reduction, term => Figures.P(term.P)));
        columns.Add(new("Log ratio", Minor: true, term => Figures.Significant(term.Reported())));
        columns.Add(new("SE", Minor: true, term => Figures.Significant(term.Se)));
        if (estimator.Estimator.Method is TwoStepMethod)
            columns.Add(new("Naive SE", Minor: true, term => Figures.Significant(term.SeNaive)));
        return columns;

        static Markup Reduction(TermEstimate term) =>
            ResultWording.HasReduction(term)
                ? Html($"<span>{Figures.Reduction(term.Estimate)}</span> <span>({Figures.ReductionLimits(term)})</span>")
                : Empty;
    }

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
        if (estimator.Flow.Count == 0)
            return $"Analysed: {Counts.Of(estimator.Cases, "cases")}.";
        return string.Join(
            ' ',
            FlowWording
                .Lines(estimator.Flow)
                .Select(line => $"{line.Label}: {line.Count}{(line.Kind == FlowKind.Removed ? " left out" : "")}.")
        );
    }

    /// <param name="Minor">Left out on a narrow screen.</param>
    private sealed record Column(string Heading, bool Minor, Func<TermEstimate, Markup> Text);
}
