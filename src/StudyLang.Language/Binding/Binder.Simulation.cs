namespace StudyLang.Language;

// The simulate and simulation sections: which tables are drawn, and what is true of them.
internal sealed partial class Binder
{
    private readonly Dictionary<string, OrderedDictionary<string, (NameSyntax Name, ExpressionSyntax Value)>> simulatedColumns = [];

    private SectionSyntax? SimulateSection(string table) =>
        sections["simulate"].FirstOrDefault(section => Declarations.NameOf(section)!.Text == table);

    private OrderedDictionary<string, (NameSyntax Name, ExpressionSyntax Value)> SimulatedColumnsOf(string table) =>
        simulatedColumns.TryGetValue(table, out var columns)
            ? columns
            : simulatedColumns[table] = sections.OwnNames(SimulateSection(table) is { } own ? [own] : []);

    private SimulationPlan? Simulation(Items<EstimatorPlan>? estimators, PopulationPlan? population)
    {
        var section = sections["simulation"].FirstOrDefault();
        if (sections["simulate"].FirstOrDefault() is not { } first)
        {
            return section is null ? null : NoSection<SimulationPlan>("simulate", "from which a simulation draws its data", section.Place);
        }

        DrawsAtRandom(first.Keyword.Place, "A simulation");
        foreach (var own in sections["simulate"])
        {
            Known(SymbolKind.Table, Declarations.NameOf(own)!, "a table of a `data` section", TableNames);
        }

        var tables = All(TableNames.Select(SimulatedTable));
        if (
            tables is not null
            && population is not null
            && log.Errors == 0
            && new DrawOrder(tables, population).Circle() is var (place, circle)
        )
        {
            log.Add(Mistake.Circular(place, circle));
        }

        if (section is null)
            return tables is null ? null : new(Replicates: 1000, Bootstrap: false, [], tables);
        var settings = Arguments.Of(section, log);
        var (replicates, bootstrap) = (Count(settings["replicates"], 1, Limits.Replicates), Flag(settings["bootstrap"]) ?? false);
        if (bootstrap && !sections["bootstrap"].Any())
            NoSection<string>("bootstrap", "which this asks for", settings["bootstrap"]!.Place);
        var (path, behind) = (Text(settings["published"]), Count(settings["published_replicates"], 2, Limits.Replicates));
        var truths = Truths(section, estimators);
        return tables is null || replicates is null
            ? null
            : new(replicates.Value, bootstrap, truths, tables) { Published = path is null ? null : new(path, behind ?? replicates.Value) };
    }

    private Items<Truth> Truths(SectionSyntax section, Items<EstimatorPlan>? estimators)
    {
        SortedDictionary<string, double> truths = new(StringComparer.Ordinal);
        foreach (var setting in section.Settings.Where(own => own is { Name.Text: "truth", Subject: not null }))
        {
            var subject = setting.Subject!;
            var term = subject is LevelSyntax level ? $"{level.Category.ToText()}[{level.Level.LevelText()}]" : subject.LevelText();
            UseNamesIn(subject);
            if (estimators is not null && !estimators.Any(estimator => TermNames.MayReport(estimator, term)) && !sections.HasUnread)
            {
                log.Add(Mistake.UnknownName(new(subject.Place, term), "a term of any estimator", estimators.SelectMany(TermNames.Known)));
            }

            if (Number(setting.Value, "a number", _ => true) is { } value && !truths.TryAdd(term, value))
            {
                log.Add(Mistake.GivenTwice(subject.Place, $"The truth of `{term}`"));
            }
        }

        return [.. truths.Select(truth => new Truth(truth.Key, truth.Value))];
    }

    private SimulatedTable? SimulatedTable(string table)
    {
        if (SimulateSection(table) is not { Header: [CallSyntax header] } section)
        {
            return sections.HasUnread
                ? null
                : log.Refuse<SimulatedTable>(
                    Mistake.NotSimulated(DataSection(table)!.Name!.Place, $"The table `{table}`", $"Add `simulate {table}(...) {{ ... }}`.")
                );
        }

        if (People is not { } people)
            return null;
        var arguments = Arguments.Of(Catalogue.Find(SignatureKind.SimulatedTable, "simulate")!, header.Name, header.Arguments, log);
        var written = SimulatedColumnsOf(table);
        List<SimulatedColumn?> columns = [.. written.Values.Select(column => SimulatedColumn(table, column.Name))];
        var key = table == people ? null : PopulationSettings["id"].Label();
        var lacking = ColumnsOf(table)
            .Keys.Where(name => name != key && !written.ContainsKey(name) && !section.Settings.Any(own => own.IsBroken));
        foreach (var name in lacking)
        {
            log.Add(Mistake.NotSimulated(header.Name.Place, $"The column `{name}` of `{table}`", $"Add `{name}:` with an expression."));
        }

        var processes = written.Values.Where(column => IsAllEvents(column.Value)).Select(column => column.Value).ToList();
        if (table == people)
        {
            arguments.Forbid("each", "for the population's own table", "Remove it.");
            arguments.Forbid("keep", "for the population's own table", "Leave people out with `exclude` in `population`.");
            return (Count(arguments.Needed("size"), 1, Limits.SimulatedRows), All(columns)) is ({ } count, { } all)
                ? new(table, new Constant(count, StudyType.Number), all) { Place = section.Place }
                : null;
        }

        var each = arguments.Needed("each", $", since `{table}` is not the population's table");
        Known(SymbolKind.Table, each, "the population's table", [people]);
        if (key is not null && written.TryGetValue(key, out var own))
        {
            log.Add(Mistake.Conflicts(own.Name.Place, $"`{key}` is given to each row by itself.", "Remove this line."));
        }

        if (processes.Count > 1)
            log.Add(Mistake.GivenTwice(processes[1].Place, "`all_events`"));
        if (processes.Count > 0)
            arguments.Forbid("size", "beside `all_events`, which gives a row for each event", "Remove it.");
        columns.Add(Source(table, header.Name.Place, when: null) is { } source ? new(source.Key, new ColumnValue(people, Id!)) : null);
        var size = arguments["size"] is { } syntax
            ? Fixed(Numeric(syntax, new() { Draws = new(people, $"simulate {table} size") }), syntax, "a number of rows")
            : new Constant(1, StudyType.Number);
        var keep = FixedCondition(arguments["keep"], new(table) { Draws = new(table, $"simulate {table} keep") }, "what keeps a row");
        return size is not null && All(columns) is { } drawn
            ? new(table, processes.Count > 0 ? null : size, drawn) { Keep = keep, Place = section.Place }
            : null;
    }

    private static bool IsAllEvents(ExpressionSyntax syntax) => syntax is CallSyntax { Name.Text: "all_events" };

    private SimulatedColumn? SimulatedColumn(string table, NameSyntax name)
    {
        var syntax = SimulatedColumnsOf(table)[name.Text].Value;
        if ((Column(table, name), SimulatedExpression(table, name)) is not ({ } column, { } value))
            return null;
        if (
            !SimulatedColumnsOf(table).Values.Any(other => IsAllEvents(other.Value)) && Fixed(value, syntax, "a cell of this table") is null
        )
        {
            return null;
        }

        var fits =
            value.IsMissing()
            || column.Type.Kind switch
            {
                TypeKind.Text or TypeKind.Category => value.Type.IsLabelled || value.Type.Kind == TypeKind.Number,
                TypeKind.Flag => value.Type.Kind == TypeKind.Flag,
                _ => TypeRules.AreAlike(column.Type, value.Type),
            };
        if (!fits)
        {
            return log.Refuse<SimulatedColumn>(
                Mistake.WrongType(syntax, value.Type, column.Type.Described(), $"Make it agree with `{name.Text}` in `data {table}`.")
            );
        }

        var labels = value is TextConstant text ? [text.Value] : value.Type.Levels ?? [];
        return labels.All(label => HasLevel(new ColumnValue(table, column), name, new TextConstant(label), syntax))
            ? new(column, value) { Place = syntax.Place }
            : null;
    }

    private Expression? SimulatedExpression(string table, NameSyntax name) => Once($"the draw of {table}.{name.Text}", name.Place, () =>
        {
            var syntax = SimulatedColumnsOf(table)[name.Text].Value;
            var scope = new Scope(table == People ? null : table) { Draws = new(table, $"simulate {table} column {name.Text}") };
            return syntax is CallSyntax { Name.Text: "permute" } permute ? Permuted(table, name, permute)
                : IsAllEvents(syntax) && table != People ? Event(Call(SignatureKind.Mechanism, syntax, "")!, scope.Draws, all: true, syntax)
                : Value(syntax, scope);
        });

    /// <summary>
    /// A column that no data section declares. An event's type comes first, since its effect may need the time scale that it sets.
    /// </summary>
    private ColumnPlan? InferredColumn(string table, NameSyntax name, ExpressionSyntax syntax)
    {
        ExpressionSyntax? Argument(string label) =>
            ((CallSyntax)syntax).Arguments.FirstOrDefault(argument => argument.Label?.Text == label)?.Value;
        var type = syntax switch
        {
            NameSyntax { Text: "row" } when name.Text == PopulationSettings["id"].Label() => StudyType.Text,
            CallSyntax { Name.Text: "first_event" or "all_events" }
                when (Argument("during") ?? PopulationSettings["follow_up"]) is SpanSyntax span => FixedTime(
                span.Start,
                Scope.Person,
                "follow-up"
            )?.Type,
            CallSyntax { Name.Text: "permute" } when Argument("time") is { } time => PermutedNames(table, syntax)[0] == name.Text
                ? FixedTime(time, new() { Draws = new(table, "") }, "a row's time")?.Type
                : StudyType.Flag,
            _ => SimulatedExpression(table, name)?.Type,
        };
        return type is null ? null : new(name.Text, type, Optional: true) { Place = name.Place };
    }

    /// <summary>The analysis must run on the file too, which lacks the columns that only serve the simulation.</summary>
    private void CheckColumnsAreDeclared(StudyPlan plan)
    {
        IEnumerable<Expression?> used =
        [
            .. plan.Population.Expressions,
            plan.Population.Id is { } id ? new ColumnValue(plan.Population.Table.Name, id) : null,
            .. plan.Outcomes.SelectMany(outcome => (Expression?[])[outcome.At, outcome.When]),
            .. plan.Exposures.SelectMany(exposure => exposure.Expressions),
            .. plan.Designs.SelectMany(design => design.Sampling.Expressions),
            .. plan.Estimators.SelectMany(estimator => estimator.Inputs).Select(input => input.Value),
        ];
        var undeclared = Dependencies
            .Columns(used)
            .Where(cell => !plan.Tables.First(table => table.Name == cell.Table).Columns.Contains(cell.Column));
        foreach (var cell in undeclared)
        {
            log.Add(Mistake.OnlySimulated(cell.Column.Place.Value!, cell.Column.Name, cell.Table));
        }
    }
}
