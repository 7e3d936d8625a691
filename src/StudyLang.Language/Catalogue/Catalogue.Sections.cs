namespace StudyLang.Language;

internal static partial class Catalogue
{
    private static Items<SectionEntry> MakeSections() =>
        [
            new(
                "study",
                "study \"title\" { ... }",
                "The title, and what holds for the whole study.",
                [
                    new("objective", "a text", "The question that the study answers."),
                    new("authors", "a list of texts", "Who wrote the protocol."),
                    new("seed", "a whole number", "Fixes every random draw. Needed once anything is random."),
                    new("confidence", "a percentage", "The level of all limits; 95% unless given."),
                ]
            ),
            new(
                "data",
                "data NAME from \"path\" { column: type }",
                "A table and the columns that the study reads. The path is relative to the study file; "
                    + "`sheet \"name\"` after it picks a workbook's sheet. `?` after a type lets a cell be empty.",
                []
            )
            {
                HasOwnNames = true,
                Repeats = true,
            },
            new("variables", "variables { name: expression }", "Names for constants, lists, derived columns and model terms.", [])
            {
                HasOwnNames = true,
                Repeats = true,
            },
            new(
                "population",
                "population { ... }",
                "Who is studied, and when.",
                [
                    new("from", Takes.Table, "The table of people, where there are several."),
                    new("id", Takes.Column, "Rows that share it are one person. With none, each row is a person."),
                    new("include", "a condition", "Keeps a row only where the condition is true.")
                    {
                        Subject = "\"label\"",
                        Repeats = true,
                    },
                    new("exclude", "a condition", "Drops a row only where the condition is true.")
                    {
                        Subject = "\"label\"",
                        Repeats = true,
                    },
                    new("origin", "a time", "Where the time scale `t` is zero: birth for age. With none, `t` is the moment itself."),
                    new("follow_up", Takes.Span, "When each row is under observation."),
                ]
            ),
            new(
                "outcome",
                "outcome NAME { ... }",
                "The event under study.",
                [
                    new("at", "a time", "When the event occurs. In data that were sampled already, each row's index time."),
                    new("when", "a condition", "Marks the rows that are cases."),
                    Option("events", ["first", "all"], "Whether only a person's first event counts."),
                    new("ends_follow_up", Takes.TrueOrFalse, "Whether a first event ends the time at risk; true unless given."),
                    new("from", Takes.Table, "A table of events, joined by id."),
                    new("new_episode_after", "a duration", "Joins nearer events into one, and takes that time out of risk."),
                ]
            )
            {
                Repeats = true,
            },
            new(
                "exposure",
                "exposure NAME { window LEVEL: span }",
                "A category at each moment: `unexposed`, or one of its windows.",
                [
                    new("window", Takes.Window, "One level's time. Where windows overlap, the last wins.")
                    {
                        Subject = "LEVEL",
                        Repeats = true,
                        Required = true,
                    },
                    new("from", Takes.Table, "A table of doses, each of which opens the windows."),
                    new("at", "a time", "Orders the doses, and gives `dose_number`."),
                    new("when", "a condition", "Picks the rows that are doses."),
                ]
            )
            {
                Repeats = true,
            },
            new("design", "design NAME: kind(...)", "What is drawn from the population.", []) { Repeats = true },
            new(
                "estimators",
                "estimators on DESIGN { label: kind(...) }",
                "The analyses of one design. `on` may be left out where there is only one.",
                []
            )
            {
                HasOwnNames = true,
                Repeats = true,
            },
            new(
                "bootstrap",
                "bootstrap { ... }",
                "Limits from resampling what the design drew.",
                [
                    Needed("replicates", "a whole number", "How many resamples."),
                    Option("interval", ["percentile", "bca", "normal"], "The kind of limits."),
                    new("estimators", Takes.Labels, "Which estimators; all unless given."),
                ]
            ),
            new(
                "vary",
                "vary { name: [values] }",
                "Parameters whose values are crossed.",
                [new("skip", "a condition", "Leaves out the combinations for which it is true.") { Repeats = true }]
            )
            {
                HasOwnNames = true,
            },
            new(
                "scenario",
                "scenario NAME { name: value }",
                "Other values for names in `variables`. The study as written is the scenario `main`.",
                []
            )
            {
                HasOwnNames = true,
                Repeats = true,
            },
            new("simulate", "simulate TABLE(size: n) { column: expression }", "What a table might hold, with random draws.", [])
            {
                HasOwnNames = true,
                Repeats = true,
            },
            new(
                "simulation",
                "simulation { ... }",
                "How the study is simulated.",
                [
                    Needed("replicates", "a whole number", "How many data sets are drawn for each scenario."),
                    new("truth", "a number", "A term's true value on the log scale, against which bias and coverage are measured.")
                    {
                        Subject = "TERM",
                        Repeats = true,
                    },
                    new(
                        "bootstrap",
                        Takes.TrueOrFalse,
                        "Whether each replicate is bootstrapped, and the bootstrap's limits are judged; false unless given."
                    ),
                    new("published", "a path", "A CSV file of published values, which the report shows beside its own."),
                    new(
                        "published_replicates",
                        "a whole number",
                        "How many replicates stand behind the published values; as many as here unless given."
                    ),
                ]
            ),
            new(
                "report",
                "report { ... }",
                "What the outputs show.",
                [
                    new("suppress_below", "a whole number", "Hides counts below this, and rounds the others."),
                    new("template", "a path", "A Scriban template of your own for the page."),
                    new("plots", "a list of words", "The plots to draw; all that suit the study unless given.")
                    {
                        Words =
                        [
                            "forest",
                            "timeline",
                            "flow",
                            "population_time",
                            "days_since_dose",
                            "bootstrap",
                            "sensitivity",
                            "performance",
                            "scatter",
                            "overlap",
                        ],
                    },
                ]
            ),
            new(
                "amendment",
                "amendment DATE { reason: \"...\" }",
                "A change to a registered study.",
                [Needed("reason", "a text", "Why the study changed.")]
            )
            {
                Repeats = true,
            },
        ];
}
