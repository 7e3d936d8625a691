namespace StudyLang.Language;

// Tables and their columns.
internal sealed partial class Binder
{
    private readonly Dictionary<string, OrderedDictionary<string, (NameSyntax Name, ExpressionSyntax Value)>> declaredColumns = [];

    private List<string> TableNames => field ??= [.. sections["data"].Select(section => section.Name!.Text)];

    /// <summary>The name of the population's table.</summary>
    private string? People => Once("the population's table", PopulationSettings.Place, () => (PopulationSettings["from"], TableNames) switch
    {
        ({ } name, _) => Known(name, "a table", TableNames),
        (_, [var only]) => only,
        (_, []) => NoSection<string>("data", "which names its file and its columns"),
        _ when PopulationSettings.IsGarbled => null,
        _ => log.Refuse<string>(Mistake.WhichOne(PopulationSettings.Place, "tables", TableNames, "population { from: ... }")),
    });

    private SectionSyntax? DataSection(string table) => sections["data"].FirstOrDefault(section => section.Name!.Text == table);

    private OrderedDictionary<string, (NameSyntax Name, ExpressionSyntax Value)> ColumnsOf(string table) =>
        declaredColumns.TryGetValue(table, out var columns) ? columns : declaredColumns[table] = sections.OwnNames([DataSection(table)!]);

    private TablePlan? Table(string name)
    {
        var section = DataSection(name)!;
        return Once($"table {name}", section.Place, () =>
        {
            if (section.Settings.Count == 0) return log.Refuse<TablePlan>(Mistake.BadHeader(section.Place, Catalogue.Section("data")!));
            if (All(ColumnsOf(name).Values.Select(column => Column(name, column.Name))) is not { } columns) return null;
            return new(name, section.Header[2].Label()!, section.Header.ElementAtOrDefault(4).Label(), columns) { Place = section.Place };
        });
    }

    private ColumnPlan? Column(string table, NameSyntax use)
    {
        var (name, value) = ColumnsOf(table)[use.Text];
        return Once($"{table}.{name.Text}", use.Place, () => DeclaredColumn(name, value));
    }

    private ColumnPlan? DeclaredColumn(NameSyntax name, ExpressionSyntax syntax)
    {
        if (Call(SignatureKind.ColumnType, (syntax as OptionalSyntax)?.Type ?? syntax, "a type of column") is not { } arguments) return null;
        var type = arguments.Owner switch
        {
            "text" => StudyType.Text,
            "number" => StudyType.Number,
            "flag" => StudyType.Flag,
            "date" => StudyType.Date,
            "day" => StudyType.Day,
            "duration" => StudyType.Duration,
            _ => Levels([.. arguments.All("levels").SelectMany(level => (level as ListSyntax)?.Items ?? [level])]),
        };
        var codes = arguments["missing"] is ListSyntax list ? list.Items : [.. arguments.All("missing")];
        return type is null ? null : new(name.Text, type, syntax is OptionalSyntax)
        {
            Header = arguments["column"] is { } header ? Written(header) ?? "" : name.Text,
            MissingCodes = [.. (All(codes.Select(Written)) ?? []).Distinct().Order(StringComparer.Ordinal)],
            DateFormat = arguments["format"] is { } format ? Written(format) : null,
            Unit = type.Kind == TypeKind.Duration ? ContextualWords.Unit(arguments.Word("unit"))!.Value : TimeUnit.Days,
            Place = name.Place,
        };
    }

    private StudyType? Levels(Items<ExpressionSyntax> written)
    {
        if (written.Count == 0) return StudyType.OpenCategory;
        if (All(written.Select(Written)) is not { } levels) return null;

        // Cells match their level whatever their letter case and outer spaces.
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (level, syntax) in levels.Zip(written))
        {
            if (!seen.Add(level.Trim())) log.Add(Mistake.GivenTwice(syntax.Place, $"The level {SyntaxText.Quoted(level)}"));
        }

        return new(TypeKind.Category, levels);
    }

    /// <summary>A text that is written out, since a table is read once for all scenarios. A number stands for its digits.</summary>
    private string? Written(ExpressionSyntax syntax) => syntax switch
    {
        TextSyntax text => text.Value,
        LiteralSyntax { Value.Type.Kind: TypeKind.Number } or PrefixSyntax { Operand: LiteralSyntax } => syntax.ToText(),
        BrokenSyntax => null,
        _ => log.Refuse<string>(Mistake.OutOfRange(syntax, "a text in \"quotes\"")),
    };
}
