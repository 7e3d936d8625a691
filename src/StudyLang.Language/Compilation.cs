namespace StudyLang.Language;

/// <summary>The one way from a study's text to its plan.</summary>
/// <param name="Syntax">As much of the text as could be read.</param>
/// <param name="Protocol">Null where there is an error.</param>
/// <param name="Diagnostics">In the order of the file.</param>
internal sealed record Compilation(SourceText Source, SyntaxTree Syntax, Protocol? Protocol, Items<Diagnostic> Diagnostics)
{
    /// <summary>The version of the language that this compiler reads.</summary>
    public const int LanguageVersion = 1;

    public required Symbols Symbols { get; init; }

    /// <summary>Checks a study with no data at hand. No text makes it throw.</summary>
    public static Compilation Compile(string text, CompileOptions? options = null)
    {
        var source = new SourceText(text);
        var log = new DiagnosticLog();
        var tree = SyntaxReader.Read(source, log);
        var sections = tree is null ? null : new Declarations(tree, log);
        var protocol = sections is null ? null : new ScenarioBinder(sections, options ?? new(), log).Bind();
        return new(source, tree ?? new([], []), protocol, log.InFileOrder()) { Symbols = sections?.Symbols ?? new() };
    }
}
