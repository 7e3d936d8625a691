namespace StudyLang.Language;

// Other tables: their join to the population's, and the questions that an expression may ask them.
internal sealed partial class Binder
{
    /// <summary>The scope of an outcome's or an exposure's settings, which may come from a table of their own.</summary>
    private Scope? RecordScope(Arguments settings) =>
        settings["from"] is not { } syntax ? Scope.Person
        : KnownTable(syntax) is { } table && People is not null ? new(table == People ? null : table)
        : null;

    private RecordSource? Source(string table, TextPlace place, Expression? when)
    {
        Once("the lack of an id", place, () => PopulationSettings.Needed("id", $", by which `{table}` is joined to it"));
        if (Id is not { } id || Table(table) is not { } records)
            return null;
        var key = records.Columns.FirstOrDefault(column => column.Name == id.Name);
        return key is not null && (key.Type.Kind == id.Type.Kind || (key.Type.IsLabelled && id.Type.IsLabelled))
            ? new(records, key, when)
            : Once($"the join of {table}", place, () =>
                log.Refuse<RecordSource>(Mistake.NoJoin(key?.Place.Value ?? records.Place.Value!, table, id))
            );
    }

    private Expression? Query(Arguments arguments, Scope scope)
    {
        var name = arguments.Needed("table");
        if (KnownTable(name) is not { } table || People is null)
            return null;
        if (table == People)
            return log.Refuse<Expression>(Mistake.OutOfRange(name, "a table other than the population's"));
        var own = new Scope(table);
        var source = Source(table, name.Place, FixedCondition(arguments["when"], own, "what picks records"));
        return arguments.Owner is "current" or "cumulative" ? Amount(arguments, source, own) : Question(arguments, source, own, scope);
    }

    private RecordQuery? Question(Arguments arguments, RecordSource? source, Scope own, Scope asking)
    {
        var kind = arguments.Owner switch
        {
            "any" => QueryKind.Any,
            "count" => QueryKind.Count,
            "earliest" => QueryKind.Earliest,
            _ => QueryKind.Latest,
        };
        var written = arguments["during"] is null
            ? arguments["at"]
            : arguments.Needed("at", ", to tell which records fall within `during`");
        var at = written is null ? null : FixedTime(written, own, "a record's time");
        var during = arguments["during"] is { } span
            ? Span(span, needsEnd: false, bound =>
                TimeLike(Typed(bound, asking with { Draws = null }, type => type.IsTime, "a time"), bound, at?.Type)
            )
            : null;
        var type =
            kind == QueryKind.Any ? StudyType.Flag
            : kind == QueryKind.Count ? StudyType.Number
            : at?.Type;
        return source is null || type is null || (during is not null && at is null) ? null : new(kind, source, at, during, type);
    }

    private RecordAmount? Amount(Arguments arguments, RecordSource? source, Scope own)
    {
        var amount = arguments["amount"] is { } written
            ? Fixed(Numeric(written, own), written, "a period's amount")
            : new Constant(1, StudyType.Number);
        var during = Span(arguments.Needed("during"), needsEnd: false, bound => Moment(bound, own, "a period's edge"));
        var per = PositiveDuration(arguments["per"]);
        return Time(arguments.Place, $"`{arguments.Owner}`") is null || source is null || amount is null || during is null
            ? null
            : new(source, amount, during, per);
    }

    private DoseTable? Doses(Arguments settings, string table)
    {
        var scope = new Scope(table);
        var at = Moment(settings.Needed("at", ", which orders the doses of a table"), scope, "a dose's time");
        return
            Source(table, settings.Needed("from").Place, FixedCondition(settings["when"], scope, "what picks doses")) is { } source
            && at is not null
            ? new(source, at)
            : null;
    }

    /// <summary>The codes of a file, as the list that could have been written in its place.</summary>
    private ExpressionSyntax CodeList(CallSyntax call) => Once<ExpressionSyntax>($"the code list at {call.Place.Start}", call.Place, () =>
        {
            var arguments = Call(SignatureKind.Function, call, "a function")!;
            if (
                All([Text(arguments.Needed("path")), arguments["column"] is { } column ? Text(column) : "code"])
                is not [var path, var header]
            )
            {
                return null;
            }

            try
            {
                return new ListSyntax(call.Place, [.. readCodes(path, header).Select(code => new TextSyntax(call.Place, code))]);
            }
            catch (RefusedException refusal)
            {
                return log.Refuse<ExpressionSyntax>(Mistake.CodeListUnread(call.Place, path, refusal.Diagnostics[0]));
            }
        }) ?? new BrokenSyntax(call.Place);
}
