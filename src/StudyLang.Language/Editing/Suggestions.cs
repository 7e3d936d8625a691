using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language;

/// <summary>What may be written at a cursor, from the catalogue and the study's own names.</summary>
internal sealed class Suggestions(Compilation study, Cursor cursor)
{
    private readonly Symbols symbols = study.Symbols;

    private bool StartsValue => cursor.Back(1) is COLON or COMMA or OPEN_ROUND;

    public static Items<Suggestion> At(Compilation study, Cursor cursor) =>
        [.. new Suggestions(study, cursor).All().DistinctBy(suggestion => suggestion.Text)];

    private static IEnumerable<Suggestion> Words(params IEnumerable<string> words) =>
        words.Select(word => new Suggestion(SuggestionKind.Keyword, word));

    private static IEnumerable<Suggestion> Calls(params SignatureKind[] kinds) => kinds.SelectMany(Catalogue.Of).Select(Suggestion.Of);

    private IEnumerable<Suggestion> All()
    {
        if (LevelsHere() is { } levels)
            return levels;
        if (cursor.InText)
            return [];
        if (cursor.Back(1) == DOT)
            return cursor.Back(2) == NAME ? Names(SymbolKind.Column, cursor.Before[^2].Text) : [];
        if (!cursor.InValue && cursor.Brackets.Count == 0)
            return cursor.InHeader ? InHeader() : InKey();
        if (cursor.Back(1) == NUMBER)
            return Words(ContextualWords.UnitWords).Concat(Joints());
        if (Tokens.EndsValue(cursor.Back(1)) && !cursor.Before[^1].Text.IsSpanWord())
            return Joints();
        return cursor.Brackets.Find(bracket => bracket.Call is not null) is { } call ? InCall(call) : InSetting();
    }

    private IEnumerable<Suggestion> Joints() =>
        cursor.Before.Exists(token => token.Text is "from" or "after" && token != cursor.Before[0])
            ? Words("through", "before", "where")
            : Words("and", "or", "in", "is missing", "is not missing", "then", "else");

    private IEnumerable<Suggestion> InHeader() =>
        (cursor.Section, cursor.Before.Count) switch
        {
            (_, 0) => Catalogue.Sections.Select(Suggestion.Of),
            ("estimators", 1) => Words("on"),
            ("estimators", 2) => Names(SymbolKind.Design),
            ("simulate", 1) => Names(SymbolKind.Table),
            ("data", 2) => Words("from"),
            ("data", 4) => Words("sheet"),
            _ => [],
        };

    private IEnumerable<Suggestion> InKey() =>
        cursor.Section switch
        {
            "simulation" when cursor.Before is [{ Text: "truth" }] => PersonNames(),
            _ when cursor.Before.Count > 0 => [],
            "scenario" => Names(SymbolKind.Variable),
            "simulate" => Names(SymbolKind.Column, cursor.Header.ElementAtOrDefault(1)?.Text),
            var keyword => Catalogue.Section(keyword)?.Settings.Select(Suggestion.Of) ?? [],
        };

    private IEnumerable<Suggestion> InSetting() =>
        cursor.Section switch
        {
            "data" => Calls(SignatureKind.ColumnType),
            "design" => Calls(SignatureKind.Design),
            "estimators" => Catalogue
                .Of(SignatureKind.Estimator)
                .Where(own => DesignKind() is not { } kind || own.Designs.Contains(kind))
                .Select(Suggestion.Of),
            var keyword => For(Catalogue.Section(keyword)?.Settings.FirstOrDefault(setting => setting.Name == cursor.Before[0].Text)),
        };

    private string? DesignKind()
    {
        var designs = study.Syntax.Sections.Where(own =>
            own.Keyword.Text == "design" && (cursor.Header is not [_, _, var on] || own.Name?.Text == on.Text)
        );
        var kind = designs.ToList() is [var only] ? (only.Value as CallSyntax)?.Name.Text ?? only.Value.Label() : null;
        return kind is not null && Catalogue.Find(SignatureKind.Design, kind) is not null ? kind : null;
    }

    private IEnumerable<Suggestion> InCall(OpenBracket call)
    {
        if (SignatureOf(call) is not { } signature)
            return Values();
        if (call.Labels[^1] is { } label)
            return For(signature.Parameters.FirstOrDefault(parameter => parameter.Name == label));

        var unlabelled = signature.Parameters.Where(parameter => parameter.Positional && !call.Labels.Contains(parameter.Name)).ToList();
        var position = call.Labels.Count(own => own is null) - 1;
        var next = unlabelled.ElementAtOrDefault(position) ?? unlabelled.Find(parameter => parameter.Repeats);
        var labels = signature.Parameters.Except(unlabelled.Take(position)).Where(parameter => !call.Labels.Contains(parameter.Name));
        return (next is null ? [] : For(next)).Concat(
            ReferenceEquals(call, cursor.Brackets[0]) && StartsValue ? labels.Select(Suggestion.Of) : []
        );
    }

    /// <summary>One name may have several: <c>poisson</c> is an estimator and a distribution.</summary>
    private Signature? SignatureOf(OpenBracket call)
    {
        SignatureKind[] kinds = (cursor.Section, IsOutermost: ReferenceEquals(call, cursor.Brackets[^1])) switch
        {
            ("data", _) => [SignatureKind.ColumnType],
            ("design", true) => [SignatureKind.Design],
            ("estimators", true) => [SignatureKind.Estimator],
            ("estimators", _) => [SignatureKind.Prevalence, SignatureKind.Term, SignatureKind.Function],
            _ => [SignatureKind.Function, SignatureKind.Term, SignatureKind.Caliper, SignatureKind.Distribution, SignatureKind.Mechanism],
        };
        return cursor is { Section: "simulate", InHeader: true } && call.Index == 2
            ? Catalogue.Of(SignatureKind.SimulatedTable).Single()
            : kinds.Select(kind => Catalogue.Find(kind, call.Call!)).FirstOrDefault(signature => signature is not null);
    }

    private IEnumerable<Suggestion> For(Parameter? parameter) =>
        parameter switch
        {
            { Words.Count: > 0 } => Words(parameter.Words)
                .Select(word => word with { Detail = $"an option of {parameter.Name}", Help = parameter.Help }),
            _ when cursor.Section == "data" => [],
            { Takes: Takes.Table } => Names(SymbolKind.Table),
            { Takes: Takes.Column } => Names(SymbolKind.Column, symbols.People),
            { Takes: Takes.Outcome } => Names(SymbolKind.Outcome),
            { Takes: Takes.Exposure } => Names(SymbolKind.Exposure),
            { Takes: Takes.Labels } => Names(SymbolKind.Estimator),
            { Takes: Takes.Level } => Levels(cursor.Before[cursor.Brackets[^1].Index + 1].Text, quoted: false).Skip(1),
            { Takes: Takes.TrueOrFalse } => Words("true", "false"),
            { Takes: Takes.Prevalence } => Calls(SignatureKind.Prevalence),
            { Takes: Takes.Distribution } => Calls(SignatureKind.Distribution),
            { Takes: Takes.Calipers } => Calls(SignatureKind.Caliper),
            { Takes: Takes.Span or Takes.Window } when cursor.Back(1) == COLON => Words("from", "after"),
            { Name: "history" } => Words("complete").Concat(Values()),
            _ => Values(),
        };

    private IEnumerable<Suggestion> Values()
    {
        var query = cursor
            .Brackets.Select(bracket => cursor.Before.ElementAtOrDefault(bracket.Index + 1)?.Text)
            .FirstOrDefault(word => word is not null && symbols.Declared.Any(own => own.Symbol == new Symbol(SymbolKind.Table, word)));
        var source = study
            .Syntax.Sections.FirstOrDefault(section => section.Place.Start == cursor.Header[0].StartIndex)
            ?.Settings.FirstOrDefault(setting => setting.Name.Text == "from")
            ?.Value.Label();
        var (records, own) = cursor.Section switch
        {
            "simulate" => (
                cursor.Header.ElementAtOrDefault(1)?.Text,
                Words("row").Concat(Calls(SignatureKind.Distribution, SignatureKind.Mechanism))
            ),
            "exposure" => (source, source is null ? [] : Words("dose_number")),
            "outcome" => (source, []),
            "estimators" or "variables" or "scenario" => (null, Calls(SignatureKind.Term)),
            _ => ((string?)null, Words()),
        };
        return Names(SymbolKind.Column, query ?? records)
            .Concat(PersonNames())
            .Concat(own)
            .Concat(Calls(SignatureKind.Function))
            .Append(new(SuggestionKind.Keyword, "t", "the time scale", "The moment less the population's `origin`, or the moment itself."))
            .Concat(Words("if", "not", "missing", "true", "false"));
    }

    private IEnumerable<Suggestion> PersonNames() =>
        Names(SymbolKind.Exposure)
            .Concat(Names(SymbolKind.Column, symbols.People))
            .Concat(Names(SymbolKind.Variable))
            .Concat(Names(SymbolKind.Parameter));

    private IEnumerable<Suggestion> Names(SymbolKind kind, string? owner = null) =>
        symbols
            .Declared.Select(mention => mention.Symbol)
            .Where(symbol => symbol.Kind == kind && symbol.Owner == owner)
            .Select(symbol => Suggestion.Of(symbol, symbols));

    /// <summary>
    /// After <c>name[</c>, <c>name ==</c> or within <c>name in [...]</c>; null anywhere else, or for a name that has no known levels.
    /// </summary>
    private List<Suggestion>? LevelsHere()
    {
        var (before, open) = (cursor.Before, cursor.Brackets.FirstOrDefault()?.Index ?? -1);
        var (name, quoted) =
            cursor.Back(1) is EQUAL or NOT_EQUAL ? (before.Count - 2, true)
            : before.TypeAt(open) != OPEN_SQUARE ? (-1, false)
            : before.TypeAt(open - 1) == IN ? (open - 2, true)
            : (open - 1, false);
        return before.TypeAt(name) == NAME && Levels(before[name].Text, quoted).ToList() is [_, ..] levels ? levels : null;
    }

    private IEnumerable<Suggestion> Levels(string name, bool quoted)
    {
        var declared = symbols.Declared.Select(mention => mention.Symbol).ToList();
        var windows = declared
            .Where(symbol => symbol.Kind == SymbolKind.Window && symbol.Owner == name)
            .Select(symbol => symbol.Name)
            .ToList();
        IEnumerable<string>? levels =
            windows.Count > 0
                ? [ExposurePlan.Unexposed, .. windows]
                : declared
                    .Where(symbol => symbol.Name == name)
                    .Select(symbol => symbols.TypeOf(symbol)?.Levels)
                    .FirstOrDefault(own => own is not null);
        return (levels ?? []).Select(level => new Suggestion(
            SuggestionKind.Level,
            quoted || cursor.InText || !Spelt.IsName(level) ? SyntaxText.Quoted(level) : level,
            $"level of {name}"
        ));
    }
}
