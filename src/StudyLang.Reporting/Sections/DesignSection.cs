using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>The plan in plain words.</summary>
internal static class DesignSection
{
    /// <param name="drawn">What the data say of each design. Empty where there are no data.</param>
    /// <param name="scenario">The plan's, where others may differ from it.</param>
    public static ScriptObject Build(StudyPlan plan, ScriptObject? timeline, Items<DesignResults> drawn, string? scenario = null) =>
        new()
        {
            ["scenario"] = scenario,
            ["facts"] = Model.List(Facts(plan)),
            ["timeline"] = timeline,
            ["designs"] = Model.List(plan.Designs, design => new ScriptObject
            {
                ["title"] = Title(plan, design),
                ["parts"] = Model.List(Parts(plan, design, drawn.FirstOrDefault(own => own.Design.Name == design.Name)?.Findings ?? [])),
            }),
        };

    /// <summary>Such as "Cohort design everyone".</summary>
    public static Markup Title(StudyPlan plan, DesignPlan design) =>
        Html(
            $"{Model.Capital(DesignWording.Of(design.Sampling).Name)} design {Code(design.Name)}"
                + $"{(plan.Outcomes.Count > 1 ? Html($", for {Code(design.Outcome.Name)}") : null)}"
        );

    /// <summary>
    /// What is drawn, what that and its estimators assume, and what the data say of it. The same assumptions are said once.
    /// </summary>
    private static IEnumerable<ScriptObject> Parts(StudyPlan plan, DesignPlan design, Items<Finding> findings)
    {
        var wording = DesignWording.Of(design.Sampling);
        var same = plan.Designs.First(other => DesignWording.Of(other.Sampling).Assumptions.Equals(wording.Assumptions));
        yield return same.Name == design.Name
            ? Part(Html($"{wording.Sampling} The design assumes that:"), Clauses(wording.Assumptions))
            : Part(Html($"{wording.Sampling} Its assumptions are those of {Code(same.Name)}."), []);

        foreach (
            var alike in plan
                .Estimators.GroupBy(estimator => EstimatorWording.Of(estimator).Assumptions)
                .Where(alike => alike.Key.Count > 0)
        )
        {
            var own = alike.Where(estimator => estimator.Design.Name == design.Name).Select(estimator => estimator.Label).ToList();
            if (own.Count == 0)
                continue;
            var subject = Html($"{Names(own)} also assume{(own.Count == 1 ? "s" : "")}");
            yield return alike.First().Design.Name is var first && first == design.Name
                ? Part(Html($"{subject} that:"), Clauses(alike.Key))
                : Part(Html($"{subject} what is listed for the like estimators on {Code(first)}."), []);
        }

        if (findings.Count > 0)
            yield return Part("In these data:", findings.Select(WarningsSection.Note));

        static ScriptObject Part(Markup text, IEnumerable<Markup> items) => new() { ["text"] = text, ["items"] = Model.List(items) };
        static IEnumerable<Markup> Clauses(Items<string> all) =>
            all.Select((text, index) => (Markup)(text + (index == all.Count - 1 ? "." : ";")));
    }

    private static IEnumerable<ScriptObject> Facts(StudyPlan plan)
    {
        var population = plan.Population;
        var people = population.Id is { } id ? Html($"Rows with the same {Code(id.Name)} are one person.") : "Each row is one person.";
        yield return Model.Fact("Population", [Html($"The table {Code(population.Table.Name)}. {people}")]);
        yield return Model.Fact(
            "Eligibility",
            population.Criteria.Count == 0
                ? ["The study sets no criteria."]
                : population.Criteria.Select(rule =>
                    Html($"{(rule.Includes ? "Include" : "Exclude")} “{rule.Label}”: {Code(rule.Condition.ToText())}.")
                )
        );
        if (population.Scale != TimeScale.None)
            yield return Model.Fact("Time scale", [Scale(plan)]);
        if (population.FollowUp is { } span)
            yield return Model.Fact("Follow-up", [Html($"Each person is followed {SpanWording.Bounds(span, population.Scale)}.")]);
        foreach (var outcome in plan.Outcomes)
            yield return Model.Fact("Outcome", [Outcome(plan, outcome)]);
        foreach (var exposure in plan.Exposures)
            yield return Model.Fact("Exposure", Exposure(exposure, population.Scale));
        if (Variables(plan) is [_, ..] variables)
            yield return Model.Fact("Variables", variables);
    }

    private static Markup Scale(StudyPlan plan)
    {
        var calendar = plan.Outcomes.Any(outcome => outcome.At?.Type.Kind == TypeKind.Date);
        var scale =
            plan.Population.Origin is { } origin ? Html($"Time since {Code(origin.ToText())}")
            : calendar ? "Calendar time"
            : "Time as the data record it";
        return Html($"{scale}, {(plan.Population.Scale == TimeScale.WholeDays ? "counted in whole days" : "taken as continuous")}.");
    }

    private static Markup Outcome(StudyPlan plan, OutcomePlan outcome)
    {
        var (name, at, when) = (Code(outcome.Name), Text(outcome.At), Text(outcome.When));
        var table = outcome.Source is { } source ? Html($" of {Code(source.Table.Name)}") : null;
        var designs = plan.Designs.Where(design => design.Outcome.Name == outcome.Name).ToList();
        if (plan.Population.FollowUp is null || (designs.Count > 0 && !designs.Exists(design => design.Sampling.UsesFollowUp)))
        {
            if (at is null && when is null)
                return "Every row is a case.";
            var cases = when is null ? Html($"has a value of {at}") : Html($"{when} is true");
            return Html(
                $"A row{table} is a case of {name} where {(when is null ? "it " : "")}{cases}."
                    + $"{(at is null ? null : Html($" Each row’s index time is {at}."))}"
            );
        }

        var events = outcome.Recurrent
            ? "Every event within follow-up counts."
            : "Only a person’s first event counts: one before follow-up excludes the person, and one after it makes no case.";
        var after = outcome.EndsFollowUp ? "Follow-up ends at the event." : "A case stays at risk after the event.";
        var episodes = outcome.NewEpisodeAfter is { } gap
            ? $" An event up to {gap.ToText()} after the one before belongs to its episode, and that time is not at risk."
            : "";
        return Html(
            $"{name} occurs at {at}{(table is null ? null : Html($" in each row{table}"))}"
                + $"{(when is null ? null : Html($", where {when} is true"))}. {events} {after}{episodes}"
        );

        static Markup? Text(Expression? expression) => expression is null ? null : Code(expression.ToText());
    }

    private static IEnumerable<Markup> Exposure(ExposurePlan exposure, TimeScale scale)
    {
        if (exposure.Doses is { Source: var source } doses)
        {
            yield return Html(
                $"Each row of {Code(source.Table.Name)}{(source.When is { } when ? Html($" where {Code(when.ToText())}") : null)} is a "
                    + $"dose at {Code(doses.At.ToText())}, and opens these windows. Two doses at one time count once. The latest "
                    + $"dose that has been given decides, and a window before a dose applies only where no other does."
            );
        }

        foreach (var window in exposure.Windows)
            yield return Html($"{Code($"{exposure.Name}[{window.Level}]")}: {SpanWording.Window(window, scale)}");
        var overlap =
            exposure.Levels.Count > 2
                ? $" Where {(exposure.Doses is null ? "" : "one dose’s ")}windows overlap, the one listed last applies."
                : "";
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
            .. plan.Exposures.SelectMany(exposure => exposure.Expressions),
            .. plan.Designs.SelectMany(design => design.Sampling.Expressions),
            .. plan.Estimators.SelectMany(estimator => estimator.Inputs).Select(factor => factor.Value),
        ];
        return
        [
            .. Dependencies
                .Of(uses)
                .OfType<Variable>()
                .DistinctBy(variable => variable.Name)
                .Select(variable => Html($"{Code(variable.Name)} is {Code(variable.Value.ToText())}.")),
        ];
    }
}
