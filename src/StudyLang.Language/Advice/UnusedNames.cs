namespace StudyLang.Language;

/// <summary>Declarations that nothing uses. A column is never one: declaring it has its cells checked.</summary>
internal static class UnusedNames
{
    public static IEnumerable<Diagnostic> In(Symbols symbols) =>
        from mention in symbols.Declared
        let remedy = Remedy(mention.Symbol)
        where remedy is not null && !symbols.IsUsed(mention.Symbol)
        select Mistake.Unused(mention, remedy);

    private static string? Remedy(Symbol symbol) =>
        symbol.Kind switch
        {
            SymbolKind.Table => $"Ask it with `any({symbol.Name})` or the like, name it in an outcome's or an exposure's `from:`",
            SymbolKind.Variable => "Use it where it was meant, such as in `adjust:`",
            SymbolKind.Parameter => "Its values all give the same analysis. Use it",
            SymbolKind.Exposure => "Give it to an estimator",
            SymbolKind.Outcome => $"Add a design with `outcome: {symbol.Name}`",
            SymbolKind.Design => $"Add `estimators on {symbol.Name}`",
            _ => null,
        };
}
