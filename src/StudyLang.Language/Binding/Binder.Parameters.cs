namespace StudyLang.Language;

// The parameters of vary, at this scenario's values.
internal sealed partial class Binder
{
    public bool IsSkipped() =>
        sections["vary"].SelectMany(section => section.Settings).Any(setting => setting.Name.Text == "skip" && Flag(setting.Value) == true);

    public Items<ParameterValue> ParameterValues() =>
        [.. scenario.Parameters.Select(parameter => new ParameterValue(parameter.Name.Text, Printed(parameter.Value)))];

    private string Printed(ExpressionSyntax syntax) =>
        syntax is WordSyntax word ? word.Written.Label()!
        : Definition(syntax) is ListSyntax || IsCallOf(SignatureKind.Term, syntax) ? syntax.ToText()
        : Value(syntax, Scope.Person) switch
        {
            Constant constant => constant.ToText(),
            TextConstant text => text.Value,
            _ => syntax.ToText(),
        };

    /// <summary>A bare word that names nothing in the study is a level of its parameter.</summary>
    private bool NamesSomething(WordSyntax word) =>
        word.Written is NameSyntax name && SharedNames().Any(shared => shared.Name.Text == name.Text);

    private Expression? Word(WordSyntax word, Scope scope) =>
        NamesSomething(word)
            ? Value(word.Written, scope)
            : new TextConstant(word.Written.Label()!) { Type = new(TypeKind.Category, word.Levels) };
}
