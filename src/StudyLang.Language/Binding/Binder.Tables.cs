namespace StudyLang.Language;

// Tables and their columns.
internal sealed partial class Binder
{
    private readonly Dictionary<string, OrderedDictionary<string, (NameSyntax Name, ExpressionSyntax Value)>> declaredColumns = [];

    private List<string> TableNames =>
        field ??= [.. sections[sections["data"].Any() ? "data" : "simulate"].Select(section => Declarations.NameOf(section)!.Text)];

    /// <summary>The name of the population's table.</summary>
    private string? People => Once("the population's table", PopulationSettings.Place, () => (PopulationSettings["from"], TableNames) switch
            {
                ({ } name, _) => KnownTable(name),
                (_, [var only]) => only,
                (_, []) => NoSection<string>("data", "which names its file and its columns"),
                _ when PopulationSettings.IsGarbled => null,
                _ => log.Refuse<string>(Mistake.WhichOne(PopulationSettings.Place, "tables", TableNames, "population { from: ... }")),
            });

    private SectionSyntax? DataSection(string table) => sections["data"].FirstOrDefault(section => section.Name!.Text == table);

    /// <summary>Those that are declared, and then those that are only simulated.</summary>
    private OrderedDictionary<string, (NameSyntax Name, ExpressionSyntax Value)> ColumnsOf(string table)
    {
        if (declaredColumns.TryGetValue(table, out var columns))
            return columns;
        columns = declaredColumns[table] = sections.OwnNames(DataSection(table) is { } section ? [section] : []);
        foreach (var (name, column) in SimulatedColumnsOf(table))
            columns.TryAdd(name, column);
        return columns;
    }

    private bool IsDeclared(string table, string column) =>
        DataSection(table)?.Settings.Any(setting => setting.Names.Any(name => name.Text == column)) == true;

    private TablePlan? Table(string name)
    {
        var data = DataSection(name);
        var section = data ?? SimulateSection(name)!;
        return Once($"table {name}", section.Place, () =>
        {
            if (section.Settings.Count == 0)
            {
                return log.Refuse<TablePlan>(Mistake.BadHeader(section.Place, Catalogue.Section(section.Keyword.Text)!));
            }

            var own = ColumnsOf(name).Values.Where(column => data is null || IsDeclared(name, column.Name.Text));
            if (All(own.Select(column => Column(name, column.Name))) is not { } columns)
                return null;
            if (data is null && name != People && Id is { } id)
                columns = [id, .. columns];
            return new(name, data?.Header[2].Label() ?? "", data?.Header.ElementAtOrDefault(4).Label(), columns) { Place = section.Place };
        });
    }

    private ColumnPlan? Column(string table, NameSyntax use)
    {
        var (name, value) = ColumnsOf(table)[use.Text];
        var column = Once($"{table}.{name.Text}", use.Place, () =>
            IsDeclared(table, name.Text) ? DeclaredColumn(name, value) : InferredColumn(table, name, value)
        );
        return Used(new(SymbolKind.Column, name.Text, table), use, column, column?.Type);
    }

    private ColumnPlan? DeclaredColumn(NameSyntax name, ExpressionSyntax syntax)
    {
        if (Call(SignatureKind.ColumnType, (syntax as OptionalSyntax)?.Type ?? syntax, "a type of column") is not { } arguments)
        {
            return null;
        }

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
        return type is null
            ? null
            : new(name.Text, type, syntax is OptionalSyntax)
            {
                Header = arguments["column"] is { } header ? Written(header) ?? "" : name.Text,
                MissingCodes = [.. (All(codes.Select(Written)) ?? []).Distinct().Order(StringComparer.Ordinal)],
                DateFormat = arguments["format"] is { } format ? Written(format) : null,
                DecimalMark =
                    arguments["decimal"] is not { } mark ? null
                    : mark is TextSyntax { Value: "," or "." } sign ? sign.Value[0]
                    : log.Refuse<string>(Mistake.OutOfRange(mark, "\",\" or \".\""))?[0],
                Unit = type.Kind == TypeKind.Duration ? ContextualWords.Unit(arguments.Word("unit"))!.Value : TimeUnit.Days,
                Place = name.Place,
            };
    }

    private StudyType? Levels(Items<ExpressionSyntax> written)
    {
        if (written.Count == 0)
            return StudyType.OpenCategory;
        if (All(written.Select(Written)) is not { } levels)
            return null;

        // Cells match their level whatever their letter case and outer spaces.
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (level, syntax) in levels.Zip(written))
        {
            if (!seen.Add(level.Trim()))
                log.Add(Mistake.GivenTwice(syntax.Place, $"The level {SyntaxText.Quoted(level)}"));
        }

        return new(TypeKind.Category, levels);
    }

    /// <summary>A text that is written out, since a table is read once for all scenarios. A number stands for its digits.</summary>
    private string? Written(ExpressionSyntax syntax) =>
        syntax switch
        {
            TextSyntax text => text.Value,
            LiteralSyntax { Value.Type.Kind: TypeKind.Number } or PrefixSyntax { Operand: LiteralSyntax } => syntax.ToText(),
            BrokenSyntax => null,
            _ => log.Refuse<string>(Mistake.OutOfRange(syntax, "a text in \"quotes\"")),
        };
}
