using StudyLang.Plan;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Wording;

/// <summary>All that the report says of a kind of design.</summary>
/// <param name="Name">As in "a cohort study".</param>
/// <param name="Sampling">What was drawn, in sentences.</param>
/// <param name="Assumptions">Each completes "It assumes that".</param>
internal sealed partial record DesignWording(string Name, Markup Sampling, Items<string> Assumptions)
{
    private const string NoConfounding = "nothing left out of the analysis confounds exposure and outcome";
    private const string Censoring = "entering and leaving follow-up are unrelated to the risk of the outcome, given the model’s terms";
    private const string SameRecords = "exposure is recorded equally well for cases and controls";

    /// <summary>What those who are no case are called. Null where the design has none.</summary>
    public string? Others { get; init; } = "controls";

    /// <summary>When the values that describe cases and the others were taken.</summary>
    public string? ValuesTaken { get; init; }

    public Items<Statement> Methods { get; init; } = [];

    public static DesignWording Of(Sampling sampling) =>
        sampling switch
        {
            CohortSampling => Cohort(),
            NestedCaseControlSampling nested => Nested(nested),
            MatchedCaseControlSampling matched => Matched(matched),
            CaseControlSampling => Unmatched(),
            CaseOnlySampling => CasesAlone(),
            CaseCohortSampling subcohort => CaseCohort(subcohort),
            CaseBaseSampling caseBase => CaseBase(caseBase),
            SelfMatchedSampling selfMatched => SelfMatched(selfMatched),
            CaseSeriesSampling => CaseSeries(),
            TestNegativeSampling tests => TestNegative(tests),
            _ => throw new ArgumentOutOfRangeException(nameof(sampling), sampling, "A design with no wording."),
        };

    private static DesignWording Cohort() =>
        new(
            "cohort",
            "Everyone eligible is analysed, over all of their follow-up.",
            [Censoring, "events are found equally well with and without exposure", NoConfounding]
        )
        {
            Others = "non-cases",
            ValuesTaken = "Values are those at entry.",
        };

    private static DesignWording Nested(NestedCaseControlSampling design)
    {
        var cases = design.Cases is { } subset ? $"each of up to {Figures.Count(subset)} cases chosen at random" : "each case";
        var controls = design.Controls == 1 ? "one control is" : $"up to {Figures.Count(design.Controls)} controls are";
        List<Markup> likeness = design.Match.Count == 0 ? [] : [Html($"the case’s {Names(design.Match.Select(f => f.Name))} at that time")];
        likeness.AddRange(
            design.Within.Select(caliper => Html($"{Code(caliper.Factor.Name)} within {caliper.Width.ToText()} of the case’s"))
        );
        var matching = likeness.Count == 0 ? Empty : Html($" A control must have {Series(likeness)}.");
        return new(
            "nested case–control",
            Html(
                $"For {cases}, {controls} drawn at random, {(design.Replace ? "with" : "without")} replacement, from those at risk at "
                    + $"the case’s time.{matching} A later case can be a control; someone with an event at that same time cannot."
            ),
            [Censoring, SameRecords, NoConfounding]
        )
        {
            ValuesTaken = "Values are those at the case’s time. A person counts once for each turn as a control.",
            Methods =
            [
                new(
                    "Controls are drawn from each case’s risk set (incidence density sampling), so that a comparison within sets "
                        + "estimates the rate ratio, with no need for the outcome to be rare.",
                    Citation.Miettinen1976,
                    Citation.Prentice1978
                ),
            ],
        };
    }

    private static DesignWording Matched(MatchedCaseControlSampling design)
    {
        var subset = design.Controls is { } kept
            ? $" In each set, at most {Figures.Count(kept)} of the controls {(kept == 1 ? "is" : "are")} kept, chosen at random."
            : "";
        return new(
            "matched case–control",
            Html($"Cases and controls were sampled before this analysis. Rows with the same {Code(design.Set.Name)} form a set.{subset}"),
            ["within each set, controls represent the exposure of the population that gave rise to the cases", SameRecords, NoConfounding]
        );
    }

    private static DesignWording Unmatched() =>
        new(
            "case–control",
            "Cases and controls were sampled before this analysis, and are not grouped in matched sets.",
            ["controls represent the exposure of the population that gave rise to the cases", SameRecords, NoConfounding]
        );
}
