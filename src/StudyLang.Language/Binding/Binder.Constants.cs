using System.Globalization;

namespace StudyLang.Language;

// Settings that take one fixed value. Each gives null for a setting that is not given, as for one that is wrong.
internal sealed partial class Binder
{
    private Constant? Constant(ExpressionSyntax? syntax, Func<StudyType, bool> fits, string wanted) =>
        (syntax is null ? null : Typed(syntax, Scope.Person, fits, wanted)) switch
        {
            null => null,
            Constant constant when double.IsFinite(constant.Value) => constant,
            Constant _ => log.Refuse<Constant>(Mistake.OutOfRange(syntax!, wanted)),
            _ => log.Refuse<Constant>(Mistake.NotConstant(syntax!)),
        };

    private Constant? ConstantLike(ExpressionSyntax? syntax, StudyType like) =>
        Constant(syntax, type => TypeRules.AreAlike(type, like), like.Described());

    private double? Number(ExpressionSyntax? syntax, string wanted, Func<double, bool> allowed)
    {
        if (Constant(syntax, type => type.Kind == TypeKind.Number, wanted) is not { Value: var value })
            return null;
        if (allowed(value))
            return value;
        log.Add(Mistake.OutOfRange(syntax!, wanted));
        return null;
    }

    private int? Count(ExpressionSyntax? syntax, int least = 1, int most = Limits.ModelRows) =>
        (int?)Number(syntax, string.Create(CultureInfo.InvariantCulture, $"a whole number from {least} to {most:N0}"), value =>
            double.IsInteger(value) && value >= least && value <= most
        );

    private Constant? PositiveDuration(ExpressionSyntax? syntax) =>
        ConstantLike(syntax, StudyType.Duration) is var length && length?.Value <= 0
            ? log.Refuse<Constant>(Mistake.OutOfRange(syntax!, "a duration above zero"))
            : length;

    private bool? Flag(ExpressionSyntax? syntax) =>
        Constant(syntax, type => type.Kind == TypeKind.Flag, "`true` or `false`") is { } flag ? flag.Value == 1 : null;

    private string? Text(ExpressionSyntax? syntax) =>
        (syntax is null ? null : Typed(syntax, Scope.Person, type => type.IsLabelled, "a text in \"quotes\"")) switch
        {
            null => null,
            TextConstant text => text.Value,
            _ => log.Refuse<string>(Mistake.NotConstant(syntax!)),
        };

    private Items<string>? Texts(ExpressionSyntax? syntax) => All(ListItems(syntax).Select(Text));

    /// <summary>Cuts or knots for a value of some type.</summary>
    private Items<double>? Rising(ExpressionSyntax syntax, StudyType like)
    {
        if (All(ListItems(syntax).Select(item => ConstantLike(item, like))) is not { } cuts)
            return null;
        return cuts.Count > 0 && cuts.Zip(cuts.Skip(1)).All(pair => pair.First.Value < pair.Second.Value)
            ? [.. cuts.Select(cut => cut.Value)]
            : log.Refuse<Items<double>>(Mistake.OutOfRange(syntax, "a list of rising values"));
    }
}
