using Scriban.Runtime;
using StudyLang.Plan;
using StudyLang.Reporting.Page;

namespace StudyLang.Reporting.Registering;

/// <summary>
/// The 22 items of the STROBE statement (von Elm et al. 2007), in short words of our own: what the protocol or the report generates
/// for each, and what only the author can write.
/// </summary>
internal static class StrobeChecklist
{
    /// <summary>Null for a simulation study, to which the statement does not apply.</summary>
    public static ScriptObject? Build(Protocol protocol)
    {
        if (!protocol.HasData)
            return null;
        var items = ItemsOf(protocol);
        return new()
        {
            ["generated"] = Figures.Count(items.Count(item => item.Owed is null)),
            ["partly"] = Figures.Count(items.Count(item => item is { Generated: not null, Owed: not null })),
            ["owed"] = Figures.Count(items.Count(item => item.Generated is null)),
            ["items"] = Model.List(items.Index(), own => new ScriptObject
            {
                ["number"] = Figures.Count(own.Index + 1),
                ["topic"] = own.Item.Topic,
                ["state"] =
                    own.Item.Owed is null ? "Generated"
                    : own.Item.Generated is null ? "Owed"
                    : "In part",
                ["generated"] = own.Item.Generated,
                ["owed"] = own.Item.Owed,
            }),
        };
    }

    private static Item[] ItemsOf(Protocol protocol)
    {
        var plan = protocol.Main;
        var (hasAim, simulated) = (plan.Header.Objective is not null, protocol.Simulated is not null);
        var (scenarios, subgroups) = (protocol.Scenarios.Count > 1, plan.Estimators.Any(estimator => estimator.Subgroups.Count > 0));
        var (followed, sampled) = (plan.Population.FollowUp is not null, plan.Designs.Any(design => design.Sampling is not CohortSampling));
        var further = scenarios || subgroups;
        return
        [
            new("Title and abstract", "The title.", "An abstract, and the design’s name in it or in the title."),
            new("Background", null, "What is known, and why the study is needed."),
            hasAim ? new("Objectives", "Summary.", null) : new("Objectives", null, "The question: give the study an objective."),
            new("Study design", "Design diagram; Design.", null),
            new("Setting", null, "Places, and the dates of recruitment, follow-up and data collection."),
            new(
                "Participants",
                $"Design: eligibility{(followed ? ", follow-up" : "")}{(sampled ? ", sampling and any matching" : "")}.",
                $"How people came into the data{(sampled ? ", and why cases and controls were chosen so" : "")}."
            ),
            new("Variables", "Design: outcome, exposure and variables.", "Diagnostic criteria, and why these confounders."),
            new("Data sources", "Data: each column that is read.", "Who measured each, how, and whether alike in all groups."),
            new("Bias", "Design: what each design assumes.", "What was done to make those assumptions hold."),
            simulated
                ? new("Study size", "Simulated power.", "Where the simulation’s figures come from.")
                : new("Study size", null, "How the size was chosen. A simulate section would give the power."),
            new("Quantitative variables", "Analyses: how each term enters.", "Why any cuts and knots were chosen."),
            new(
                "Statistical methods",
                $"Analyses; Methods, with missing values{(scenarios ? "; Sensitivity analyses" : "")}.",
                scenarios ? null : "Any sensitivity analyses: the study plans none."
            ),
            new("Numbers at each stage", "The report’s flow diagram.", "Those who never reached the data, and why."),
            new(
                "Descriptive data",
                "The report’s table of characteristics, with missing counts.",
                "Characteristics that no estimator uses."
            ),
            new("Outcome data", "The report’s counts of cases, by exposure where it has levels.", null),
            new("Main results", "The report’s estimates and limits.", "Crude estimates where none is planned, and absolute risks."),
            further
                ? new("Other analyses", "The report’s subgroups or scenarios, and each result’s registration.", null)
                : new("Other analyses", "None is planned. The report marks any that is added.", null),
            new("Key results", null, "A summary in the light of the objective."),
            new("Limitations", null, "Likely biases, with their direction and size."),
            new("Interpretation", null, "What the results mean beside other evidence."),
            new("Generalisability", null, "To whom else they may apply."),
            new("Funding", null, "Who paid, and their part in the study."),
        ];
    }

    private sealed record Item(string Topic, string? Generated, string? Owed);
}
