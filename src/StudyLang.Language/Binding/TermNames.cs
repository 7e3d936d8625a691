namespace StudyLang.Language;

/// <summary>The names under which an estimator reports its coefficients, as far as they are known with no data.</summary>
internal static class TermNames
{
    public static IEnumerable<string> Known(EstimatorPlan estimator)
    {
        var own = estimator.Exposure.Concat(estimator.Adjust).SelectMany(Known);
        return estimator.Method is CorrectedEffectivenessMethod
            ?
            [
                CorrectedEffectivenessMethod.BiasIndicator,
                CorrectedEffectivenessMethod.Conventional,
                CorrectedEffectivenessMethod.Corrected,
                .. own,
            ]
            : own;
    }

    public static bool MayReport(EstimatorPlan estimator, string name)
    {
        if (estimator.Subgroups.Count > 0)
            name = name.Split(" | ")[0];
        return Known(estimator).Contains(name) || estimator.Exposure.Concat(estimator.Adjust).Any(term => MayReport(term, name));
    }

    private static IEnumerable<string> Known(Term term) =>
        term switch
        {
            ValueTerm { Value.Type.Levels: { } levels } => levels.Skip(1).Select(level => $"{term.Name}[{level}]"),
            ValueTerm { Value.Type.IsLabelled: false } => [term.Name],
            InteractionTerm both => [.. Known(both.Left), .. Known(both.Right)],
            _ => [],
        };

    private static bool MayReport(Term term, string name) =>
        term switch
        {
            InteractionTerm both => name.Contains(':', StringComparison.Ordinal)
                || MayReport(both.Left, name)
                || MayReport(both.Right, name),
            _ => !Known(term).Any() && name.StartsWith(term.Name + "[", StringComparison.Ordinal),
        };
}
