using Scriban.Runtime;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>The plan in plain words.</summary>
internal static class DesignSection
{
    public static ScriptObject Build(Report report) => new()
    {
        ["facts"] = Model.List(Facts(report.Plan)),
        ["timeline"] = TimelineFigure.Build(report),
        ["designs"] = Model.List(report.Plan.Designs, design =>
        {
            var wording = DesignWording.Of(design.Sampling);
            return new ScriptObject
            {
                ["title"] = Title(report, design),
                ["sampling"] = wording.Sampling,

                // Designs of one kind assume the same, which is said once.
                ["same_as"] = report.Plan.Designs.TakeWhile(earlier => earlier != design)
                    .FirstOrDefault(earlier => DesignWording.Of(earlier.Sampling).Assumptions.Equals(wording.Assumptions))?.Name,
                ["assumptions"] = Model.List(wording.Assumptions),
            };
        }),
    };

    /// <summary>Such as "Cohort design everyone".</summary>
    public static Markup Title(Report report, DesignPlan design) => Html(
        $"{Model.Capital(DesignWording.Of(design.Sampling).Name)} design {Code(design.Name)}"
        + $"{(report.Plan.Outcomes.Count > 1 ? Html($", for {Code(design.Outcome.Name)}") : null)}");

    private static IEnumerable<ScriptObject> Facts(StudyPlan plan)
    {
        var population = plan.Population;
        var people = population.Id is { } id ? Html($"Rows with the same {Code(id.Name)} are one person.") : "Each row is one person.";
        yield return Model.Fact("Population", [Html($"The table {Code(population.Table.Name)}. {people}")]);
        yield return Model.Fact("Eligibility", population.Criteria.Count == 0
            ? ["The study sets no criteria."]
            : population.Criteria.Select(rule => Html($"{(rule.Includes ? "Include" : "Exclude")} “{rule.Label}”: {Code(rule.Condition.ToText())}.")));
        if (population.Scale != TimeScale.None) yield return Model.Fact("Time scale", [Scale(plan)]);
        if (population.FollowUp is { } span)
            yield return Model.Fact("Follow-up", [Html($"Each person is followed {SpanWording.Bounds(span, population.Scale)}.")]);
        foreach (var outcome in plan.Outcomes) yield return Model.Fact("Outcome", [Outcome(outcome, followed: population.FollowUp is not null)]);
        foreach (var exposure in plan.Exposures) yield return Model.Fact("Exposure", Exposure(exposure, population.Scale));
        if (Variables(plan) is [_, ..] variables) yield return Model.Fact("Variables", variables);
    }

    private static Markup Scale(StudyPlan plan)
    {
        var calendar = plan.Outcomes.Any(outcome => outcome.At?.Type.Kind == TypeKind.Date);
        var scale = plan.Population.Origin is { } origin ? Html($"Time since {Code(origin.ToText())}")
            : calendar ? "Calendar time"
            : "Time as the data record it";
        return Html($"{scale}, {(plan.Population.Scale == TimeScale.WholeDays ? "counted in whole days" : "taken as continuous")}.");
    }

    private static Markup Outcome(OutcomePlan outcome, bool followed)
    {
        var (name, at, when) = (Code(outcome.Name), Text(outcome.At), Text(outcome.When));
        if (!followed)
        {
            var cases = when is null ? Html($"has a value of {at}") : Html($"{when} is true");
            return Html($"A row is a case of {name} where {(when is null ? "it " : "")}{cases}."
                + $"{(at is null ? null : Html($" Each row’s index time is {at}."))}");
        }

        var events = outcome.Recurrent
            ? "Every event within follow-up counts."
            : "Only a person’s first event counts: one before follow-up excludes the person, and one after it makes no case.";
        var after = outcome.EndsFollowUp ? "Follow-up ends at the event." : "A case stays at risk after the event.";
        return Html($"{name} occurs at {at}{(when is null ? null : Html($", where {when} is true"))}. {events} {after}");

        static Markup? Text(Expression? expression) => expression is null ? null : Code(expression.ToText());
    }

    private static IEnumerable<Markup> Exposure(ExposurePlan exposure, TimeScale scale)
    {
        foreach (var window in exposure.Windows)
            yield return Html($"{Code($"{exposure.Name}[{window.Level}]")}: {SpanWording.Window(window, scale)}");
        var overlap = exposure.Levels.Count > 2 ? " Where windows overlap, the one listed last applies." : "";
        yield return Html($"At all other times {Code(exposure.Name)} is {Code(ExposurePlan.Unexposed)}, the reference.{overlap}");
    }

    /// <summary>The definition of each variable that the report names, so that none is left unexplained.</summary>
    private static List<Markup> Variables(StudyPlan plan)
    {
        var population = plan.Population;
        IEnumerable<Expression?> uses =
        [
            .. population.Criteria.Select(rule => rule.Condition),
            population.Origin,
            .. population.FollowUp?.Bounds ?? [],
            .. plan.Outcomes.SelectMany(outcome => new[] { outcome.At, outcome.When }),
            .. plan.Exposures.SelectMany(exposure => exposure.Windows).SelectMany(window => window.Expressions),
            .. plan.Designs.SelectMany(design => design.Sampling.Expressions),
            .. plan.Estimators.SelectMany(estimator => estimator.Inputs).Select(factor => factor.Value),
        ];
        return
        [
            .. uses.OfType<Expression>().SelectMany(use => use.SelfAndDescendants()).OfType<Variable>().DistinctBy(variable => variable.Name)
                .Select(variable => Html($"{Code(variable.Name)} is {Code(variable.Value.ToText())}.")),
        ];
    }
}
