using System.Globalization;
using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using static StudyLang.Language.Grammar.StudyParser;

namespace StudyLang.Language;

/// <summary>Turns ANTLR's parse tree of one line into syntax records, and reads its literals.</summary>
internal sealed class SyntaxBuilder(DiagnosticLog log)
{
    public static NameSyntax Name(IToken token) => new(token.Place(), token.Text);

    public static ExpressionSyntax Label(IToken token) => token.Type == TEXT ? Text(token) : Name(token);

    public SectionSyntax Header(HeaderContext header) =>
        new(
            Place(header),
            Name(header.Start),
            [.. header.headerPart().Select(Build)],
            header.expression() is { } value ? Build(value) : null,
            []
        );

    public SettingSyntax Setting(SettingContext setting)
    {
        var value = setting.span() is { } span
            ? Span(span) with
            {
                Where = setting.condition is null ? null : Build(setting.condition),
            }
            : Build(setting.value);
        if (setting.QUESTION() is { } mark)
            value = new OptionalSyntax(value.Place.Through(mark.Symbol.Place()), value);
        return new(
            Place(setting),
            [.. setting.word().Select(word => Name(word.Start))],
            setting.subject is null ? null : Build(setting.subject),
            value
        );
    }

    private ExpressionSyntax Build(IParseTree tree)
    {
        // Each level of precedence that an operand passes through is a node with one child.
        while (tree is not LiteralContext && tree.ChildCount == 1 && tree.GetChild(0) is ParserRuleContext only)
            tree = only;
        var node = (ParserRuleContext)tree;
        var place = Place(node);
        return node switch
        {
            LiteralContext => Literal(node.Start, node.ChildCount == 2 ? node.Stop.Text : null, place),
            ReferenceContext reference => Reference(reference),
            SpanContext span => Span(span),
            ListContext list => new ListSyntax(place, [.. list.expression().Select(Build)]),
            PrimaryContext group => new GroupSyntax(place, Build(group.expression())),
            LevelContext level => new LevelSyntax(place, Build(level.primary()), Level(level)),
            ExpressionContext => new IfSyntax(place, Build(node.GetChild(1)), Build(node.GetChild(3)), Build(node.GetChild(5))),
            ComparisonContext { sign: null } test => new MissingTestSyntax(place, Build(test.sum(0)), test.NOT() is not null),
            NegationContext => new PrefixSyntax(place, Operator.Not, Build(node.GetChild(1))),
            SignedContext { ChildCount: 2 } => new PrefixSyntax(place, Operator.Negate, Build(node.GetChild(1))),
            _ => Chain(node),
        };
    }

    private ExpressionSyntax Chain(ParserRuleContext node)
    {
        var left = Build(node.GetChild(0));
        for (var i = 1; i < node.ChildCount; i += 2)
        {
            var (sign, right) = (((ITerminalNode)node.GetChild(i)).Symbol, Build(node.GetChild(i + 1)));
            left = new InfixSyntax(left.Place.Through(right.Place), left, OperatorOf(sign.Type), sign.Text, right);
        }

        return left;
    }

    private ExpressionSyntax Reference(ReferenceContext reference)
    {
        var name = Name(reference.Start);
        if (reference.ChildCount == 1)
            return name;
        if (reference.DOT() is not null)
            return new ColumnSyntax(Place(reference), name, Name(reference.Stop));
        return new CallSyntax(Place(reference), name, [.. reference.argument().Select(Argument)]);
    }

    private ArgumentSyntax Argument(ArgumentContext argument) =>
        new(argument.word() is null ? null : Name(argument.Start), Build(argument.GetChild(argument.ChildCount - 1)));

    private SpanSyntax Span(SpanContext span) =>
        new(
            Place(span),
            Build(span.expression(0)),
            span.opening.Type == FROM,
            span.closing is null ? null : Build(span.expression(1)),
            span.closing?.Type == THROUGH
        );

    private ExpressionSyntax Level(LevelContext level) =>
        level.NUMBER()?.Symbol is { } number ? Literal(number, null, number.Place()) : Label(level.word()?.Start ?? level.TEXT().Symbol);

    private ExpressionSyntax Literal(IToken token, string? unitWord, TextPlace place)
    {
        if (token.Type == TEXT)
            return Text(token);
        var text = unitWord is null ? token.Text : $"{token.Text} {unitWord}";
        var value = token.Type switch
        {
            NUMBER => Number(token.Text, unitWord is null ? null : ContextualWords.Unit(unitWord), place),
            DATE => Date(token.Text, place),
            MISSING => new Constant(double.NaN, StudyType.Number),
            _ => new Constant(token.Type == TRUE ? 1 : 0, StudyType.Flag),
        };
        return value is null ? new BrokenSyntax(place) : new LiteralSyntax(place, text, value);
    }

    private Constant? Number(string text, TimeUnit? unit, TextPlace place)
    {
        // Moving the decimal point keeps 99.9% equal to 0.999, which dividing by 100 does not.
        var digits = text.Replace("_", "", StringComparison.Ordinal).TrimEnd('%');
        var (isPercentage, hasExponent) = (text.EndsWith('%'), digits.AsSpan().ContainsAny('e', 'E'));
        var value = double.Parse(isPercentage && !hasExponent ? digits + "e-2" : digits, CultureInfo.InvariantCulture);
        if (isPercentage && hasExponent)
            value /= 100;
        if (unit is not null)
            value = Days.Snap(value * Days.In(unit.Value));
        if (!double.IsFinite(value))
            return log.Refuse<Constant>(Mistake.NumberTooLarge(place));
        return unit is null ? new(value, StudyType.Number) : new(value, StudyType.Duration) { Unit = unit.Value };
    }

    private Constant? Date(string text, TextPlace place)
    {
        var parts = text.Split('-', '/');
        var standard = parts[0].Length == 4 ? $"{parts[0]}-{parts[1].PadLeft(2, '0')}-{parts[2].PadLeft(2, '0')}" : null;
        if (standard != text)
            return log.Refuse<Constant>(Mistake.DateForm(place, text, standard));
        return DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? new(Days.FromDate(date), StudyType.Date)
            : log.Refuse<Constant>(Mistake.NoSuchDate(place, text));
    }

    /// <summary>Line ends are made alike, so that a study means the same on every system.</summary>
    private static TextSyntax Text(IToken token)
    {
        var text = token.Text;
        var quotes = text.Length >= 6 && text.StartsWith("\"\"\"", StringComparison.Ordinal) ? 3 : 1;
        return new(token.Place(), text[quotes..^quotes].Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'));
    }

    private static TextPlace Place(ParserRuleContext node) => node.Start.Place().Through(node.Stop.Place());

    private static Operator OperatorOf(int type) =>
        type switch
        {
            OR => Operator.Or,
            AND => Operator.And,
            EQUAL => Operator.Equal,
            NOT_EQUAL => Operator.NotEqual,
            LESS => Operator.Less,
            LESS_EQUAL => Operator.LessOrEqual,
            GREATER => Operator.Greater,
            GREATER_EQUAL => Operator.GreaterOrEqual,
            IN => Operator.In,
            PLUS => Operator.Add,
            MINUS => Operator.Subtract,
            TIMES => Operator.Multiply,
            DIVIDE => Operator.Divide,
            _ => Operator.Power,
        };
}
