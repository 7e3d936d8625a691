namespace StudyLang.Language;

/// <summary>
/// Checks one scenario of a study, and makes its plan. Sections come in any order, so each name is bound when it is first needed.
/// Throughout, null stands for something whose mistake has been reported: one mistake gives one message.
/// </summary>
internal sealed partial class Binder(
    Declarations sections,
    DiagnosticLog log,
    ScenarioValues scenario,
    Func<string, string, IReadOnlyList<string>> readCodes
)
{
    private readonly Dictionary<string, object?> bound = [];
    private readonly List<string> underWay = [];

    /// <summary>What draws at random, and so needs a seed.</summary>
    private (TextPlace Place, string What)? firstRandom;

    /// <param name="hasErrors">Whether a mistake was found before, so that parts of the study may be lacking.</param>
    public StudyPlan? Bind(bool hasErrors)
    {
        CheckNames();
        var population = Population();
        var tables = All(TableNames.Select(Table));
        var outcomes = All(sections["outcome"].Select(Outcome));
        var exposures = All(sections["exposure"].Select(Exposure));
        foreach (var (name, _) in Variables.Values)
            CheckVariable(name);
        var designs = All(sections["design"].Select(Design));
        var (estimators, bootstrap) = Estimators();
        var (simulation, report, amendments) = (Simulation(estimators, hasErrors ? null : population), Report(), Amendments());
        var header = Header();
        if (hasErrors || log.Errors > 0)
            return null;
        var plan = new StudyPlan(header!, tables!, population!, outcomes!, exposures!, designs!, estimators!, bootstrap);
        if (simulation is not null)
            CheckColumnsAreDeclared(plan);
        foreach (var warning in ModelAdvice.For(plan))
            log.Add(warning);
        return plan with { Simulation = simulation, Report = report, Amendments = amendments };
    }

    /// <summary>Binds every item, so that each mistake is found, and gives null if any has one.</summary>
    private static Items<T>? All<T>(IEnumerable<T?> items)
        where T : class => items.ToList() is var list && list.Contains(null) ? null : [.. list!];

    private StudyHeader? Header()
    {
        if (sections["study"].FirstOrDefault() is not { } section)
            return NoSection<StudyHeader>("study", "which gives its title");
        var settings = Arguments.Of(section, log);
        if (firstRandom is var (place, what) && settings["seed"] is null && !settings.IsGarbled)
            log.Add(Mistake.SeedNeeded(place, what));
        return new(
            section.Header[0].Label()!,
            Text(settings["objective"]),
            Texts(settings["authors"]) ?? [],
            (long?)Number(settings["seed"], "a whole number of up to 15 digits", value =>
                double.IsInteger(value) && Math.Abs(value) < 1e15
            ),
            Number(settings["confidence"], "a level from 50% to 99.9999%", value => value is >= 0.5 and <= 0.999999) ?? 0.95
        );
    }

    private T? NoSection<T>(string keyword, string why, TextPlace? place = null)
        where T : class => sections.HasUnread ? null : log.Refuse<T>(Mistake.MissingSection(place, keyword, why));

    private void DrawsAtRandom(TextPlace place, string what) => firstRandom ??= (place, what);

    /// <summary>Binds something once, and refuses it if it is needed for its own binding.</summary>
    /// <param name="key">Unique to it, and fit to be shown.</param>
    private T? Once<T>(string key, TextPlace usedAt, Func<T?> bind)
        where T : class
    {
        if (bound.TryGetValue(key, out var known))
            return (T?)known;
        if (underWay.IndexOf(key) is >= 0 and var first)
            return log.Refuse<T>(Mistake.Circular(usedAt, [.. underWay[first..], key]));
        if (underWay.Count > Limits.VariableChain)
        {
            bound[key] = null;
            return log.Refuse<T>(Mistake.TooLarge(usedAt, "names here that are each defined by the next", Limits.VariableChain));
        }

        underWay.Add(key);
        var result = bind();
        underWay.RemoveAt(underWay.Count - 1);
        bound[key] = result;
        return result;
    }

    /// <summary>A name or a call, as one of the catalogue's entries of some kind.</summary>
    private Arguments? Call(SignatureKind kind, ExpressionSyntax syntax, string what)
    {
        if (syntax is BrokenSyntax)
            return null;
        var (name, written) = syntax is CallSyntax call
            ? (call.Name, call.Arguments)
            : (syntax as NameSyntax ?? new(syntax.Place, syntax.ToText()), []);
        return Catalogue.Find(kind, name.Text) is { } signature
            ? Arguments.Of(signature, name, written, log)
            : log.Refuse<Arguments>(Mistake.UnknownName(name, what, Catalogue.Of(kind).Select(known => known.Name)));
    }

    /// <summary>The section that a name picks or, with no name, the only one of its kind.</summary>
    private SectionSyntax? Pick(SymbolKind kind, ExpressionSyntax? name, TextPlace place, string how)
    {
        var keyword = kind.ToString().ToLowerInvariant();
        var all = sections[keyword].ToList();
        var names = all.ConvertAll(section => section.Name!.Text);
        if (name is not null)
        {
            return Known(kind, name, $"{(kind == SymbolKind.Design ? "a" : "an")} {keyword}", names) is { } found
                ? all[names.IndexOf(found)]
                : null;
        }

        if (all.Count == 0)
            return NoSection<SectionSyntax>(keyword, "which this needs", place);
        if (all.Count > 1)
            return log.Refuse<SectionSyntax>(Mistake.WhichOne(place, keyword + "s", names, how));
        sections.Symbols.Use(new(kind, names[0]));
        return all[0];
    }

    private string? KnownTable(ExpressionSyntax syntax) => Known(SymbolKind.Table, syntax, "a table", TableNames);

    private string? KnownColumn(string table, ExpressionSyntax syntax) =>
        Known(SymbolKind.Column, syntax, $"a column of `{table}`", ColumnsOf(table).Keys, table);

    private string? Known(SymbolKind kind, ExpressionSyntax syntax, string what, IReadOnlyCollection<string> names, string? owner = null)
    {
        if (syntax is NameSyntax name && names.Contains(name.Text))
        {
            sections.Symbols.Use(new(kind, name.Text, owner), name.Place);
            return name.Text;
        }

        return syntax is BrokenSyntax || sections.MayDeclare(syntax.ToText())
            ? null
            : log.Refuse<string>(Mistake.UnknownName(new(syntax.Place, syntax.ToText()), what, names));
    }
}
