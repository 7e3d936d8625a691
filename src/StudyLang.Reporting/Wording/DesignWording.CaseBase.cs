using StudyLang.Plan;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Wording;

// Designs that sample a base series, compare cases with themselves, or take those who were tested.
internal sealed partial record DesignWording
{
    private static readonly Items<string> SelfControlled =
    [
        "an event does not change the chance of later exposure",
        "an event does not end or shorten follow-up",
        "a person’s events are independent of one another, or so rare that only the first matters",
        "the model’s terms hold all confounders that change over time, such as age; those that do not change cancel out",
    ];

    private static DesignWording CasesAlone() =>
        new(
            "case-only",
            "Every row is a case. Each is compared with the share of the population that was exposed at its time, as the data give it.",
            [
                "that share is known without error, for the very population that gave rise to the cases",
                "cases are found equally well with and without exposure",
                NoConfounding,
            ]
        )
        {
            Others = null,
        };

    private static DesignWording CaseCohort(CaseCohortSampling design)
    {
        var subcohort = design.Members is { } members
            ? Html($"the subcohort for which {Code(members.ToText())} is true")
            : $"a subcohort of {Figures.Count(design.Size ?? 0)}, drawn at random from all who are under study";
        var whole = design.CohortSize is { } size ? $" The whole cohort is stated to hold {Figures.Count(size)} people." : "";
        return new(
            "case–cohort",
            Html($"All cases are analysed, with {subcohort}. A member of the subcohort can also be a case.{whole}"),
            [
                "the subcohort is a simple random sample of the cohort",
                Censoring,
                "exposure is recorded equally well for cases and the subcohort",
                NoConfounding,
            ]
        )
        {
            Others = "non-cases",
            ValuesTaken = "Values are those at entry. Non-cases are those of the subcohort.",
            Methods =
            [
                new("In a case–cohort design, one random subcohort stands for those at risk at every event.", Citation.Prentice1986),
            ],
        };
    }

    private static DesignWording CaseBase(CaseBaseSampling design) =>
        new(
            "case-base",
            $"A base series of {Figures.Count(design.Moments)} person-moment{(design.Moments == 1 ? "" : "s")} for each case is "
                + $"drawn at random from all time at risk.",
            [
                "the model’s terms describe how the rate changes over the time scale, since nothing is matched on time",
                Censoring,
                NoConfounding,
            ]
        )
        {
            Others = "base moments",
            ValuesTaken = "Values are those at each moment.",
        };

    private static DesignWording SelfMatched(SelfMatchedSampling design) =>
        new(
            "self-matched case-base",
            Html(
                $"Each case is compared with moments of their own follow-up, before and after the event. On average "
                    + $"{Figures.Count(design.Moments)} are drawn for each case, by a Poisson process {(design.Informative is { } exposure
                ? Html($"that follows the baseline rate and is denser in the windows of {Code(exposure.Name)}")
                : "of constant intensity")}."
            ),
            SelfControlled
        )
        {
            Others = "own moments",
            ValuesTaken = "Values are those at each moment.",
            Methods =
            [
                new(
                    "Self-matched case-base sampling compares each event with sampled moments of the same person, and so estimates the rate "
                        + "ratio.",
                    Citation.Saarela2015
                ),
                .. design.Informative is null
                    ? (Statement[])[]
                    : [new("Informative sampling goes beyond that paper: an offset undoes the denser sampling of exposed time.")],
            ],
        };

    private static DesignWording CaseSeries() =>
        new(
            "self-controlled case series",
            "Only cases are analysed, each over the whole of their follow-up, before and after the event.",
            SelfControlled
        )
        {
            Others = null,
            ValuesTaken = "Values are those at entry.",
        };

    private static DesignWording TestNegative(TestNegativeSampling design) =>
        new(
            "test-negative",
            "Positive tests are the cases, and negative tests the controls. "
                + design.Keep switch
                {
                    KeptTests.All => "All of a person’s tests are kept.",
                    KeptTests.First => "Only a person’s first test is kept.",
                    _ => "Only a person’s first positive test is kept or, where they have none, their first test.",
                },
            [
                "exposure has no effect on the illnesses that lead to a negative test",
                "exposure changes the readiness to be tested in the same way whatever the cause of the illness",
                "the test is accurate, with and without exposure",
                NoConfounding,
            ]
        )
        {
            Others = "negative tests",
            ValuesTaken = "Values are those at each test.",
            Methods =
            [
                new(
                    "The test-negative design compares people who sought a test for the same symptoms, by its result.",
                    Citation.Jackson2013
                ),
            ],
        };
}
