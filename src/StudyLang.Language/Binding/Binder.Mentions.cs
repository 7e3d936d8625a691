namespace StudyLang.Language;

// Keeps track of where each name is used, for an editor and for the warning of unused ones.
internal sealed partial class Binder
{
    /// <summary>Notes a use of a name, and hands on what it was bound to.</summary>
    private T Used<T>(Symbol symbol, NameSyntax name, T result, StudyType? type)
    {
        sections.Symbols.Use(symbol, name.Place);
        sections.Symbols.Type(symbol, type);
        return result;
    }

    private Symbol VariableSymbol(NameSyntax name) =>
        new(scenario.Parameters.Any(own => own.Name.Text == name.Text) ? SymbolKind.Parameter : SymbolKind.Variable, name.Text);

    private void UseWindow(Expression category, ExpressionSyntax level)
    {
        if (category.Unnamed() is ExposureValue { Exposure: var exposure } && exposure.Windows.Any(own => own.Level == level.LevelText()))
        {
            sections.Symbols.Use(new(SymbolKind.Window, level.LevelText(), exposure.Name), level.Place);
        }
    }

    /// <summary>For the subject of a <c>truth</c>, which is matched as text and never bound.</summary>
    private void UseNamesIn(ExpressionSyntax syntax)
    {
        if (syntax is NameSyntax name && SharedNames().Any(shared => shared.Name.Text == name.Text))
        {
            if (ReferenceEquals(Definition(name), name))
                Name(name, Scope.Person);
        }

        if (
            syntax is LevelSyntax { Category: NameSyntax category } level
            && sections["exposure"].FirstOrDefault(section => section.Name!.Text == category.Text) is { } own
            && Exposure(own) is { } exposure
        )
        {
            UseWindow(new ExposureValue(exposure), level.Level);
        }

        foreach (var part in syntax.Parts())
            UseNamesIn(part);
    }
}
