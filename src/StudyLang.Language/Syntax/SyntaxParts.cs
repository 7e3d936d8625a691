namespace StudyLang.Language;

internal static class SyntaxParts
{
    /// <summary>The expressions directly within one. A call's name, a label and a level are none.</summary>
    public static IEnumerable<ExpressionSyntax> Parts(this ExpressionSyntax syntax) =>
        syntax switch
        {
            ListSyntax list => list.Items,
            CallSyntax call => call.Arguments.Select(argument => argument.Value),
            LevelSyntax level => [level.Category],
            GroupSyntax group => [group.Inner],
            PrefixSyntax prefix => [prefix.Operand],
            InfixSyntax infix => [infix.Left, infix.Right],
            MissingTestSyntax test => [test.Operand],
            IfSyntax choice => [choice.Condition, choice.Then, choice.Else],
            SpanSyntax span => new[] { span.Start, span.End, span.Where }.OfType<ExpressionSyntax>(),
            OptionalSyntax optional => [optional.Type],
            _ => [],
        };
}
