using static StudyLang.Language.SignatureKind;

namespace StudyLang.Language;

internal static partial class Catalogue
{
    private static Signature[] Distributions()
    {
        const string Size = "a number or a duration";
        var shape = First("shape", "a number", "Above zero.");
        var scale = First("scale", Size, "Above zero. The draw has its unit.");
        Parameter unit = new("unit", "a duration", "Makes the draw a duration, counted in this unit.");
        const SignatureKind Kind = SignatureKind.Distribution;
        return
        [
            new(Kind, "bernoulli", "True with some probability.", [First("probability", "a number", "From 0 to 1.")]),
            new(Kind, "poisson", "A count.", [First("mean", "a number", "Zero or more.")]),
            new(
                Kind,
                "uniform",
                "Any value between two others. On dates and whole days it includes both.",
                [First("low", "a number or a time", "The lower end."), First("high", "a number or a time", "The upper end.")]
            ),
            new(
                Kind,
                "normal",
                "The normal distribution.",
                [First("mean", "a number or a time", "The mean."), First("sd", Size, "Above zero.")]
            ),
            new(
                Kind,
                "lognormal",
                "The exponential of a normal draw.",
                [First("meanlog", "a number", "The mean of the logarithm."), First("sdlog", "a number", "Its standard deviation."), unit]
            ),
            new(Kind, "exponential", "The time to an event whose rate is constant.", [First("mean", Size, "One over the rate.")]),
            new(Kind, "gamma", "The gamma distribution, whose mean is shape × scale.", [shape, scale]),
            new(Kind, "weibull", "Survival is exp(-(x / scale) ^ shape).", [shape, scale]),
            new(
                Kind,
                "gompertz",
                "The hazard is rate × exp(shape × x).",
                [First("rate", "a number", "The hazard at zero."), First("shape", "a number", "Its growth."), unit]
            ),
        ];
    }

    private static Signature[] Mechanisms()
    {
        Parameter effect = new("effect", "a number", "The logarithm of the rate ratio. It may use exposures and `t`; zero unless given.");
        Parameter[] process =
        [
            new("null_cases", "a number", "How many events, repeats included, are expected within follow-up when `effect` is zero."),
            new("baseline", Takes.Distribution, "With `null_cases`: the rate follows its density on `t`. Constant unless given."),
            new("hazard", Takes.Distribution, "In place of `null_cases`: the rate is its hazard on `t`."),
            effect,
            new("during", Takes.Span, "When events can occur; declared follow-up unless given."),
        ];
        return
        [
            new(
                Mechanism,
                "choice",
                "One of some constants.",
                [
                    First("values", "constants of one type", "The values.") with
                    {
                        Repeats = true,
                    },
                    new("weights", "a list of numbers", "One for each value; equal unless given."),
                ]
            ),
            new(Mechanism, "first_event", "The time of the first event of a Poisson process, or missing.", [.. process]),
            new(
                Mechanism,
                "all_events",
                "Gives its table a row for each event of a Poisson process. Its other columns may use exposures and `t`, at that event.",
                [.. process]
            ),
            new(
                Mechanism,
                "permute",
                "The permutational algorithm: deals the rows' times and events to the people anew, each event in proportion to exp(effect) "
                    + "at its time. It defines two columns, as in `exit, case: permute(...)`.",
                [Needed("time", "a time", "When each row ends."), Needed("event", "a flag", "Whether it ends with an event."), effect]
            ),
            new(
                Mechanism,
                "mean",
                "The mean over the table's rows in this replicate.",
                [First("x", "a number or a time", "The value."), new("when", "a condition", "Picks the rows.")]
            ),
            new(
                SignatureKind.SimulatedTable,
                "simulate",
                "The rows of a simulated table. A table other than the population's gets each person's id by itself.",
                [
                    new("size", "a whole number", "How many people or, in another table, how many rows for each. There it may be drawn."),
                    new("each", Takes.Table, "The population's table, for a table that has rows for each of its people."),
                    new("keep", "a condition", "In such a table, keeps only the rows for which it is true."),
                ]
            ),
        ];
    }
}
