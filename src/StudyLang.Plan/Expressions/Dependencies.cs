namespace StudyLang.Plan;

/// <summary>What parts of a plan are worked out from.</summary>
internal static class Dependencies
{
    /// <summary>These expressions and all that they rest on, also within exposures and within queries of other tables.</summary>
    public static IEnumerable<Expression> Of(IEnumerable<Expression?> expressions) =>
        expressions.SelectMany(expression => expression?.SelfAndDescendants() ?? []).SelectMany(node => Of(Inner(node)).Prepend(node));

    public static IEnumerable<ColumnValue> Columns(IEnumerable<Expression?> expressions) => Of(expressions).OfType<ColumnValue>();

    /// <summary>What a node rests on besides its operands.</summary>
    public static IEnumerable<Expression?> Inner(Expression node) =>
        node switch
        {
            ExposureValue { Exposure: var exposure } => exposure.Expressions,
            RecordQuery query => [query.Source.When, query.At],
            RecordAmount amount => [amount.Source.When, amount.Amount, .. amount.During.Bounds],
            SimulatedValue simulated => simulated.Inner,
            _ => [],
        };
}
