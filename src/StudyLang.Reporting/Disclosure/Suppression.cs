using System.Globalization;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Reporting.Disclosure;

/// <summary>
/// Results that may leave a secure environment: small counts hidden, and the others rounded. Every output is written from
/// these alone, so a share, a rate or a plot can tell no more than the counts beside it.
/// </summary>
internal sealed class Suppression
{
    private readonly Grain people;
    private readonly Grain fileRows;

    private Suppression(StudyResults results, int threshold)
    {
        people = Grain.Of(threshold);

        // A file of matched sets grows by a whole set at a time.
        fileRows = people.Times(
            results
                .Scenarios.SelectMany(scenario => scenario.Designs)
                .Where(design => design.Design.Sampling is MatchedCaseControlSampling && design.Eligibility.Count > 0)
                .Select(design => Ratio(design.Eligibility[^1].Count, design.Size.Sets ?? 0))
                .DefaultIfEmpty(1)
                .Max()
        );
    }

    /// <param name="results">As the engine gave them, and not suppressed already.</param>
    /// <param name="threshold">Null leaves the results as they are.</param>
    public static StudyResults Apply(StudyResults results, int? threshold) =>
        threshold is { } below ? new Suppression(results, below).Study(results) : results;

    /// <summary>What a reader must know of every count, in the report and in the terminal.</summary>
    public static string Notice(int threshold) =>
        $"Counts below {Figures.Count(threshold)}, zero included, are hidden, and the others are rounded to the nearest "
        + $"{Figures.Count(Grain.Of(threshold).Step)}, so they may not add up. Controls and rows that come several to a set are hidden and "
        + "rounded by the set. Shares and rates are worked out from the rounded counts, and estimates from the true ones.";

    private StudyResults Study(StudyResults results) =>
        results with
        {
            Tables =
            [
                .. results.Tables.Select(table =>
                    table with
                    {
                        Rows = fileRows.Show(table.Rows),
                        Detected = [.. table.Detected.Select(Phrase)],
                    }
                ),
            ],
            Scenarios =
            [
                .. results.Scenarios.Select(scenario =>
                    scenario with
                    {
                        Designs = [.. scenario.Designs.Select(Design)],
                        Estimators =
                        [
                            .. scenario.Estimators.Select(estimator =>
                                Estimator(
                                    estimator,
                                    scenario.Designs.First(design => design.Design.Name == estimator.Estimator.Design.Name)
                                )
                            ),
                        ],
                    }
                ),
            ],
        };

    /// <summary>What the reader of a file noted may open with a count of rows.</summary>
    private string Phrase(string phrase) =>
        phrase.Split(' ', 2) is [var first, var rest]
        && int.TryParse(first, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var rows)
            ? $"{Figures.Count(people.Show(rows))} {rest}"
            : phrase;

    private DesignResults Design(DesignResults design)
    {
        var (size, controls) = (design.Size, people.Times(ControlsPerSet(design)));
        return design with
        {
            Eligibility = [.. design.Eligibility.Select(step => step with { Count = fileRows.Show(step.Count) })],
            Sampling = Flow(design.Sampling, design),
            Size = new(
                people.Show(size.Cases),
                controls.Show(size.Controls),
                size.Sets is { } sets ? people.Show(sets) : null,
                size.PersonDays is { } days ? PersonDays(days, size.Cases + size.Controls) : null
            ),
            Characteristics =
            [
                .. design.Characteristics.Select(value =>
                    value with
                    {
                        Cases = Group(value.Cases, people),
                        Controls = Group(value.Controls, controls),
                    }
                ),
            ],
            Findings = Findings(design.Findings, design),
            Records =
            [
                .. design.Records.Select(records =>
                    records with
                    {
                        Steps = [.. records.Steps.Select(step => step with { Count = people.Show(step.Count) })],
                    }
                ),
            ],
            Timeline = design.Timeline is { } timeline ? SuppressedPictures.Of(timeline, fileRows) : null,
            PopulationTime = design.PopulationTime is { } plot
                ? SuppressedPictures.Of(plot, people, plot.EstimatedBy is null ? people : controls)
                : null,
            DaysSinceDose = design.DaysSinceDose is { } intervals ? SuppressedPictures.Of(intervals, people) : null,
            Overlap = design.Overlap is { } overlap ? SuppressedPictures.Of(overlap, people, controls) : null,
            SetTables = [.. design.SetTables.Select(Patterns)],
            RateTables =
            [
                .. design.RateTables.Select(table =>
                    table with
                    {
                        Rows =
                        [
                            .. table.Rows.Select(row => new RateRow(
                                row.Level,
                                people.Show(row.Events),
                                PersonDays(row.PersonDays, row.Events)
                            )),
                        ],
                    }
                ),
            ],
        };
    }

    private EstimatorResults Estimator(EstimatorResults estimator, DesignResults design) =>
        estimator with
        {
            Cases = people.Show(estimator.Cases),
            Terms = [.. estimator.Terms.Select(term => term with { Cases = people.Show(term.Cases) })],
            Flow = Flow(estimator.Flow, design),
            Findings = [.. Findings(estimator.Findings, design), .. RestsOnFew(estimator) ? [FewBehindEstimate()] : (Finding[])[]],
        };

    /// <summary>
    /// The variance of a crude log ratio is a sum of reciprocals of counts, so a count under the threshold makes it exceed the
    /// threshold's reciprocal. Separation says that a count is zero.
    /// </summary>
    private bool RestsOnFew(EstimatorResults estimator) =>
        estimator.Terms.Any(term =>
            term.Status == TermStatus.Separated || (term.Contrast == TermContrast.Level && term.Se * term.Se > 1.0 / people.Below)
        );

    private static Finding FewBehindEstimate() =>
        new(
            "SL5901",
            IsWarning: true,
            "An estimate is imprecise enough to rest on a hidden count. Estimates are not suppressed, and a standard error or a bootstrap "
                + "can imply such a count.",
            [],
            "Have it checked before it is released, or join levels that have few cases."
        );

    private Items<FlowStep> Flow(Items<FlowStep> steps, DesignResults design)
    {
        var controls = ControlsPerSet(design);
        return
        [
            .. steps.Select(step =>
                step with
                {
                    Count = people
                        .Times(
                            step.Unit switch
                            {
                                "rows" or "moments" when Sets(design) is { } sets && (step.Unit == "rows" || step.Kind == FlowKind.Total) =>
                                    Ratio(design.Size.Cases + design.Size.Controls, sets),
                                "controls" or "moments" => controls,
                                _ => 1,
                            }
                        )
                        .Show(step.Count),
                }
            ),
        ];
    }

    /// <summary>A finding does not say what it counts, so a count above that of the cases is taken for one of controls.</summary>
    private Items<Finding> Findings(Items<Finding> findings, DesignResults design) =>
        [
            .. findings.Select(finding =>
                finding with
                {
                    Pattern = finding
                        .Write(count => Figures.Count(people.Times(count > design.Size.Cases ? ControlsPerSet(design) : 1).Show(count)))
                        .Replace("{", "{{", StringComparison.Ordinal)
                        .Replace("}", "}}", StringComparison.Ordinal),
                    Counts = [],
                }
            ),
        ];

    private static GroupSummary Group(GroupSummary group, Grain grain)
    {
        var (total, missing) = (grain.Show(group.Total), grain.Show(group.Missing));

        // A quartile can be one person's value. Whether it is shown depends on the shown counts alone, so that it tells nothing more.
        var spread = total - (long)Math.Abs(missing) >= 4 * grain.Below ? group.Spread : null;
        return new(total, missing, [.. group.Counts.Select(grain.Show)], spread);
    }

    /// <summary>A rare pattern is left out, since to list it would say that it occurs, and what a large set holds.</summary>
    private SetTable Patterns(SetTable table) =>
        table with
        {
            Patterns =
            [
                .. table.Patterns.Select(pattern => pattern with { Sets = people.Show(pattern.Sets) }).Where(p => !Grain.IsHidden(p.Sets)),
            ],
        };

    /// <summary>Two significant digits, since 21 days in a window of 7 are three people. None where it may be so few people's.</summary>
    private double PersonDays(double days, int knownPeople) => knownPeople < people.Below ? double.NaN : Grain.TwoDigits(days);

    /// <summary>A base series is drawn by the case, though it forms no sets.</summary>
    private static int? Sets(DesignResults design) => design.Design.Sampling is CaseBaseSampling ? design.Size.Cases : design.Size.Sets;

    private static int ControlsPerSet(DesignResults design) => Sets(design) is { } sets ? Ratio(design.Size.Controls, sets) : 1;

    private static int Ratio(int count, int sets) => sets == 0 ? 1 : (int)Math.Round((double)count / sets);
}
