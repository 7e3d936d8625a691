using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>The first estimator's result in words, and every estimator's in a forest plot.</summary>
internal static class ResultSection
{
    private const int MostSentences = 3;

    public static ScriptObject Build(Report report)
    {
        var first = report.Main.Estimators.Count == 0 ? null : report.Main.Estimators[0];
        return new()
        {
            ["sentence"] = first is null ? "The study names no estimator, so this report describes its data alone." : Lead(report, first),
            ["basis"] = first is null ? null : Basis(report, first),
            ["forest"] = report.Shows(Plot.Forest) ? Forest.Build(report, Groups(report), "for each estimator’s exposure terms") : null,
        };
    }

    private static Markup Lead(Report report, EstimatorResults first)
    {
        var plan = first.Estimator;
        var terms = Forest.Effects(first).Where(term => term.Subgroup is null).ToList();
        if (terms.Count == 0)
        {
            var fitted = first.Terms.Where(term => term.Role == TermRole.Exposure).All(term => term.Status == TermStatus.Ok);
            return Html(
                $"The association of {Code(plan.Design.Outcome.Name)} with {Names(plan.Exposure.Select(term => term.Name))} "
                    + $"is modelled as a curve, which no single ratio describes{(fitted ? "" : ", and which could not be fitted in full")}."
            );
        }

        if (plan.Method is CorrectedEffectivenessMethod method && terms.Count > 2)
        {
            return ResultWording.Corrected(terms, plan.Design.Outcome.Name, report.Level)
                ?? ResultWording.Sentence(terms[2] with { Term = method.Full }, Measure.Of(plan), plan.Design.Outcome.Name, report.Level);
        }

        var shown = terms.Count <= MostSentences ? terms : terms[..1];
        var sentences = shown.Select(term => ResultWording.Sentence(term, Measure.Of(plan), plan.Design.Outcome.Name, report.Level));
        var rest = shown.Count == terms.Count ? "" : $" This is the first of {Figures.Count(terms.Count)} exposure terms.";
        var effectiveness =
            plan.Design.Sampling is TestNegativeSampling && shown is [var only] && ResultWording.HasReduction(only)
                ? Html($" That is an effectiveness of {ResultWording.Effectiveness(only, report.Level)}.")
                : null;
        return Html($"{Join(" ", sentences)}{effectiveness}{rest}");
    }

    private static Markup Basis(Report report, EstimatorResults first)
    {
        var plan = first.Estimator;
        var wording = EstimatorWording.Of(plan);
        var control = plan.Adjust.Count > 6 ? $", adjusted for {Figures.Count(plan.Adjust.Count)} terms" : wording.Control(plan);
        List<Markup> sentences =
        [
            Html(
                $"This is the result of {Code(plan.Label)}, the study’s {(report.Main.Estimators.Count == 1 ? "only" : "first")} "
                    + $"estimator: {wording.Name} on {Counts.Of(first.Cases, "cases")} in a {DesignWording.Of(plan.Design.Sampling).Name} "
                    + $"design{control}."
            ),
        ];
        if (Forest.Effects(first).ToList() is [{ Status: TermStatus.Ok } only] && double.IsFinite(only.Se))
            sentences.Add($"Its multiplicative margin of error is {Figures.Margin(only.MarginOfError(report.Plan.Header.Confidence))}.");
        if (plan.Exposure.Count > 1)
            sentences.Add("The exposure terms are adjusted for one another.");
        if (first.Terms.Any(term => term.Contrast == TermContrast.Interaction))
            sentences.Add(
                "The ratio of a term that is part of an interaction holds where the other part is zero or at its reference level."
            );
        if (report.Results.Scenarios.Count > 1)
            sentences.Add(
                Html($"Only the sensitivity analyses go beyond the first scenario, {Code(Report.NameOf(report.Main.Scenario))}.")
            );
        if (Forest.Effects(first).Any(term => term.Status == TermStatus.Ok))
            sentences.Add(Html($"A ratio is an association, and an effect only under the <a href=\"#design\">design’s assumptions</a>."));
        return Join(" ", sentences);
    }

    private static List<ForestGroup> Groups(Report report)
    {
        var groups = new List<ForestGroup>();
        foreach (var estimator in report.Main.Estimators.Where(estimator => Forest.Effects(estimator).Any()))
        {
            var design = estimator.Estimator.Design;
            var opens = report.Plan.Designs.Count > 1 && (groups.Count == 0 || groups[^1].Estimator.Design.Name != design.Name);
            var rows = Forest.Effects(estimator).Select(term => new ForestRow(Forest.Label(term), term));
            groups.Add(new(opens ? DesignSection.Title(report.Plan, design) : null, estimator.Estimator, [.. rows]));
        }

        return groups;
    }
}
