using StudyLang.Statistics;

namespace StudyLang.Engine.Results;

internal static class Margins
{
    /// <summary>
    /// The multiplicative margin of error, exp(z × SE) − 1 (Saarela and Hanley 2015, section 2.1). NaN with no standard error.
    /// </summary>
    public static double MarginOfError(this TermEstimate term, double confidence) =>
        Math.Exp(Tails.NormalCritical(confidence) * term.Se) - 1;
}
