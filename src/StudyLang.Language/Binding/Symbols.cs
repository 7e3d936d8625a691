namespace StudyLang.Language;

internal enum SymbolKind
{
    Table,
    Column,
    Variable,
    Parameter,
    Exposure,
    Window,
    Outcome,
    Design,
    Estimator,
    Scenario,
}

/// <summary>Something that a study's author names.</summary>
/// <param name="Owner">A column's table, or a window's exposure.</param>
internal sealed record Symbol(SymbolKind Kind, string Name, string? Owner = null);

/// <summary>A place at which a symbol's name is written, with any quotes around it.</summary>
internal sealed record Mention(Symbol Symbol, TextPlace Place, bool Declares);

/// <summary>What each name in a study stands for, as the binder found it in any scenario.</summary>
internal sealed class Symbols
{
    private readonly OrderedDictionary<TextPlace, Mention> mentions = [];
    private readonly Dictionary<Symbol, StudyType> types = [];
    private readonly HashSet<Symbol> used = [];

    /// <summary>The table of the population, where that is settled.</summary>
    public string? People { get; set; }

    /// <summary>A symbol's own declaration comes before those in <c>scenario</c> and <c>simulate</c> sections.</summary>
    public IEnumerable<Mention> Declared => mentions.Values.Where(mention => mention.Declares).DistinctBy(mention => mention.Symbol);

    public IEnumerable<Mention> MentionsOf(Symbol symbol) => mentions.Values.Where(mention => mention.Symbol == symbol);

    /// <summary>The name that holds an offset, or ends at it.</summary>
    public Mention? At(int offset) => mentions.Values.FirstOrDefault(mention => mention.Place.Touches(offset));

    public StudyType? TypeOf(Symbol symbol) => types.GetValueOrDefault(symbol);

    public bool IsUsed(Symbol symbol) => used.Contains(symbol);

    public void Declare(Declarations sections)
    {
        void Each(string keyword, Func<SectionSyntax, IEnumerable<(Symbol, TextPlace)>> declared)
        {
            foreach (var (symbol, place) in sections[keyword].SelectMany(declared))
                mentions.TryAdd(place, new(symbol, place, true));
        }

        Each("data", Table);
        Each("simulate", Table);
        Each("variables", section => Settings(section, SymbolKind.Variable));
        Each("vary", section => Settings(section, SymbolKind.Parameter).Where(own => own.Symbol.Name != "skip"));
        Each("scenario", section => Settings(section, SymbolKind.Variable).Prepend(Header(section, SymbolKind.Scenario)));
        Each("outcome", section => [Header(section, SymbolKind.Outcome)]);
        Each("exposure", section => Windows(section).Prepend(Header(section, SymbolKind.Exposure)));
        Each("design", section => [Header(section, SymbolKind.Design)]);
        Each("estimators", section => Settings(section, SymbolKind.Estimator));
    }

    /// <param name="place">Null where the study means the symbol without naming it, as with its only outcome.</param>
    public void Use(Symbol symbol, TextPlace? place = null)
    {
        if (place is null || mentions.TryAdd(place, new(symbol, place, false)))
            used.Add(symbol);
    }

    /// <summary>The first scenario's type is kept.</summary>
    public void Type(Symbol symbol, StudyType? type)
    {
        if (type is not null)
            types.TryAdd(symbol, type);
    }

    private static (Symbol, TextPlace) Header(SectionSyntax section, SymbolKind kind) =>
        (new(kind, Declarations.NameOf(section)!.Text), Declarations.NameOf(section)!.Place);

    private static IEnumerable<(Symbol Symbol, TextPlace)> Settings(SectionSyntax section, SymbolKind kind, string? owner = null) =>
        section
            .Settings.SelectMany(setting => setting.Names)
            .Where(name => name.Text.Length > 0)
            .Select(name => (new Symbol(kind, name.Text, owner), name.Place));

    private static IEnumerable<(Symbol, TextPlace)> Table(SectionSyntax section) =>
        Settings(section, SymbolKind.Column, Declarations.NameOf(section)!.Text).Prepend(Header(section, SymbolKind.Table));

    private static IEnumerable<(Symbol, TextPlace)> Windows(SectionSyntax section) =>
        section
            .Settings.Where(setting => setting is { Name.Text: "window", Subject: not null })
            .Select(setting => (new Symbol(SymbolKind.Window, setting.Subject!.LevelText(), section.Name!.Text), setting.Subject!.Place));
}
