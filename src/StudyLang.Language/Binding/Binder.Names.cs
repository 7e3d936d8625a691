namespace StudyLang.Language;

// What a name stands for. Variables, exposures and the population's columns share one set of names.
internal sealed partial class Binder
{
    private OrderedDictionary<string, (NameSyntax Name, ExpressionSyntax Value)> Variables => field ??= ScenarioVariables();

    private OrderedDictionary<string, (NameSyntax Name, ExpressionSyntax Value)> ScenarioVariables()
    {
        var variables = sections.OwnNames(sections["variables"]);
        foreach (var (name, value) in scenario.Variables)
            variables[name.Text] = (variables[name.Text].Name, value);
        foreach (var parameter in scenario.Parameters)
        {
            if (!variables.TryAdd(parameter.Name.Text, parameter))
                log.Add(Mistake.NameTaken(parameter.Name, "a variable"));
        }

        return variables;
    }

    private IEnumerable<(NameSyntax Name, string What)> SharedNames() =>
        [
            .. People is { } people ? ColumnsOf(people).Values.Select(column => (column.Name, $"a column of `{people}`")) : [],
            .. Variables.Values.Select(variable => (variable.Name, "a variable")),
            .. sections["exposure"].Select(section => (section.Name!, "an exposure")),
        ];

    private void CheckNames()
    {
        Dictionary<string, string> taken = [];
        foreach (var (name, what) in SharedNames())
        {
            if (name.Text == "t")
                log.Add(Mistake.Reserved(name));
            else if (!taken.TryAdd(name.Text, what))
                log.Add(Mistake.NameTaken(name, taken[name.Text]));
        }
    }

    /// <summary>A variable is checked whether or not it is used.</summary>
    private void CheckVariable(NameSyntax name)
    {
        var definition = Definition(name);
        if (definition is ListSyntax list)
        {
            foreach (var item in ListItems(list))
                CheckItem(item);
        }
        else
        {
            CheckItem(name);
        }

        void CheckItem(ExpressionSyntax item)
        {
            if (IsCallOf(SignatureKind.Term, Definition(item)))
                Term(item);
            else if (IsCallOf(SignatureKind.Caliper, Definition(item)))
                Caliper(item);
            else
                Value(item, Scope.Person);
        }
    }

    private static bool IsCallOf(SignatureKind kind, ExpressionSyntax syntax) =>
        syntax is CallSyntax call && Catalogue.Find(kind, call.Name.Text) is not null;

    /// <summary>What is written for a name, through any chain of variables. Lists and model terms are bound where they are used.</summary>
    private ExpressionSyntax Definition(ExpressionSyntax syntax)
    {
        for (var step = 0; step <= Limits.VariableChain; step++)
        {
            if (syntax is GroupSyntax group)
                syntax = group.Inner;
            else if (syntax is WordSyntax word && NamesSomething(word))
                syntax = word.Written;
            else if (syntax is CallSyntax { Name.Text: "code_list" } call)
                syntax = CodeList(call);
            else if (syntax is NameSyntax name && !IsPersonColumn(name.Text) && Variables.TryGetValue(name.Text, out var variable))
                syntax = Used(VariableSymbol(name), name, variable.Value, type: null);
            else
                break;
        }

        return syntax;
    }

    /// <summary>The items of a list, with those of the lists in it. Anything else is a list of one.</summary>
    private List<ExpressionSyntax> ListItems(ExpressionSyntax? syntax)
    {
        List<ExpressionSyntax> items = [];
        var visited = 0;
        bool Add(ExpressionSyntax item, int level)
        {
            if (level > Limits.Nesting || ++visited > Limits.ListItems)
                return false;
            if (Definition(item) is ListSyntax list)
                return list.Items.All(inner => Add(inner, level + 1));
            items.Add(item);
            return true;
        }

        if (syntax is null || Add(syntax, 0))
            return items;
        log.Add(Mistake.TooLarge(syntax.Place, "items in this list, or it holds itself", Limits.ListItems));
        return [new BrokenSyntax(syntax.Place)];
    }

    private bool IsPersonColumn(string name) => People is { } people && ColumnsOf(people).ContainsKey(name);

    private Expression? Name(NameSyntax name, Scope scope)
    {
        if (name.Text == "t")
            return Time(name.Place, "`t`");
        if (scope.IsDose && name.Text == "dose_number" && !ColumnsOf(scope.Records!).ContainsKey(name.Text))
            return new DoseNumber();
        if (scope.Records is { } records && ColumnsOf(records).ContainsKey(name.Text))
        {
            var other = SharedNames().FirstOrDefault(shared => shared.Name.Text == name.Text).What;
            return other is null || name.Text == PopulationSettings["id"].Label()
                ? Cell(records, name)
                : log.Refuse<Expression>(Mistake.Ambiguous(name, records, other));
        }

        if (IsPersonColumn(name.Text))
            return Cell(People!, name);
        if (Variables.TryGetValue(name.Text, out var variable))
        {
            var value = Variable(name, variable.Value);
            return Used(VariableSymbol(name), name, value, value?.Type);
        }

        if (sections["exposure"].FirstOrDefault(section => section.Name!.Text == name.Text) is { } section)
        {
            var value = Once($"exposure {name.Text}", name.Place, () => BindExposure(section)) is { } plan ? new ExposureValue(plan) : null;
            return Used(new(SymbolKind.Exposure, name.Text), name, value, value?.Type);
        }

        if (name.Text == "row" && scope.Draws is not null)
            return Written(new RowNumber(), name);
        if (name.Text == "dose_number")
        {
            return log.Refuse<Expression>(Mistake.Misplaced(name.Place, name.Text, "in a window of an exposure that has a table of doses"));
        }

        if (People is null || sections.MayDeclare(name.Text))
            return null;
        if (TableNames.Find(table => ColumnsOf(table).ContainsKey(name.Text)) is { } owner)
        {
            return log.Refuse<Expression>(Mistake.OtherTablesColumn(name.Place, name.Text, owner));
        }

        var visible = SharedNames().Select(shared => shared.Name.Text).Concat(scope.Records is null ? [] : ColumnsOf(scope.Records).Keys);
        return log.Refuse<Expression>(Mistake.UnknownName(name, "a column, a variable or an exposure", visible));
    }

    private Expression? Variable(NameSyntax name, ExpressionSyntax written)
    {
        var definition = Definition(written);
        if (definition is ListSyntax || IsCallOf(SignatureKind.Term, definition))
        {
            return log.Refuse<Expression>(Mistake.NotAValue(name, definition is ListSyntax ? "a list" : "a model term of several columns"));
        }

        return Once(name.Text, name.Place, () => Value(written, Scope.Person) is { } value
                ? value.IsConstant()
                    ? value
                    : new Variable(name.Text, value)
                : null);
    }

    private ColumnValue? Qualified(ColumnSyntax syntax, Scope scope)
    {
        if (KnownTable(syntax.Table) is not { } table || KnownColumn(table, syntax.Column) is null)
            return null;
        return table == People || table == scope.Records ? Cell(table, syntax.Column)
            : People is null ? null
            : log.Refuse<ColumnValue>(Mistake.OtherTablesColumn(syntax.Place, syntax.Column.Text, table));
    }

    private ColumnValue? Cell(string table, NameSyntax name) => Column(table, name) is { } column ? new(table, column) : null;
}
