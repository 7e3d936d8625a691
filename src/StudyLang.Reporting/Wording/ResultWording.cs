using StudyLang.Engine.Results;
using StudyLang.Plan;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Wording;

/// <summary>One estimate in a sentence. It states an association, and neither a cause nor a verdict of significance.</summary>
internal static class ResultWording
{
    /// <param name="level">The confidence level, such as "95%".</param>
    public static Markup Sentence(TermEstimate term, string measure, string outcome, string level)
    {
        var subject = Html($"{(term.Contrast == TermContrast.Interaction ? $"ratio of {measure}s" : measure)} for {Code(outcome)}");
        var comparison = Comparison(term);
        var limits =
            double.IsNaN(term.Lower) && double.IsNaN(term.Upper)
                ? "no confidence limits could be found"
                : $"{level} confidence interval {Figures.Limits(term)}";
        var bounded = double.IsFinite(term.Lower) || double.IsFinite(term.Upper);
        return term.Status switch
        {
            TermStatus.Ok => Html($"The {subject} was <strong>{Figures.Ratio(term)}</strong> ({limits}), {comparison}."),
            TermStatus.Separated => Html(
                $"The {subject}, {comparison}, has <strong>no {Usable(term)} estimate</strong>: "
                    + $"the data are separated{Direction(term)}{(bounded ? $" ({limits})" : "")}."
            ),
            TermStatus.NotConverged => Html($"The {subject}, {comparison}, has <strong>no estimate</strong>: the fit did not converge."),
            _ => Html($"The {subject}, {comparison}, <strong>could not be estimated</strong> from these data."),
        };
    }

    /// <summary>Whether one less the ratio is a share of cases prevented, as a vaccine's effectiveness is.</summary>
    public static bool HasReduction(TermEstimate term) =>
        term is { Role: TermRole.Exposure, Contrast: TermContrast.Level, Status: TermStatus.Ok }
        && !term.Term.StartsWith(CorrectedEffectivenessMethod.BiasIndicator, StringComparison.Ordinal);

    /// <summary>Such as "78.5% (95% confidence interval 70.1% to 84.5%)".</summary>
    public static Markup Effectiveness(TermEstimate term, string level) =>
        Html($"<strong>{Figures.Reduction(term.Estimate)}</strong> ({level} confidence interval {Figures.ReductionLimits(term)})");

    /// <summary>Null unless all three ratios were estimated.</summary>
    public static Markup? Corrected(IReadOnlyList<TermEstimate> terms, string outcome, string level) =>
        terms is [{ Status: TermStatus.Ok } bias, { Status: TermStatus.Ok } conventional, { Status: TermStatus.Ok } corrected, ..]
            ? Html(
                $"Effectiveness against {Code(outcome)} was {Effectiveness(corrected, level)} when corrected by the recently "
                    + $"vaccinated, and {Figures.Reduction(conventional.Estimate)} ({Figures.ReductionLimits(conventional)}) by the "
                    + $"conventional comparison. "
                    + $"The bias indicator, an odds ratio that is near 1 where there is no bias, was {Figures.Ratio(bias)} "
                    + $"({Figures.Limits(bias)})."
            )
            : null;

    /// <summary>A few words to stand after a term's name in a table or a plot. Null where the name says enough.</summary>
    public static string? Qualifier(TermEstimate term) =>
        term.Contrast switch
        {
            TermContrast.Level => term.Reference is null ? null : $"vs {term.Reference}",
            TermContrast.PerUnit => "per unit",
            TermContrast.Interaction => "ratio of ratios",
            _ => "part of a curve",
        };

    private static Markup Comparison(TermEstimate term) =>
        term.Contrast switch
        {
            TermContrast.Level when term.Reference is { } reference => Html($"comparing {Code(term.Term)} with {Code(reference)}"),

            // An estimator that failed outright may name a whole category, so no comparison is claimed for it.
            TermContrast.Level when term.Status is TermStatus.Ok or TermStatus.Separated => Html(
                $"comparing {Code(term.Term)} with its absence"
            ),
            TermContrast.PerUnit => Html($"for each unit more of {Code(term.Term)}"),
            _ => Html($"by {Code(term.Term)}"),
        };

    private static string Usable(TermEstimate term) => term.Estimate < 0 ? "usable" : "finite";

    private static string Direction(TermEstimate term) =>
        term.Estimate switch
        {
            double.PositiveInfinity => ", and fit better the larger the ratio is",
            double.NegativeInfinity => ", and fit better the nearer the ratio is to zero",
            _ => "",
        };
}
