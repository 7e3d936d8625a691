namespace StudyLang.Language;

/// <summary>A call's arguments, or a section's settings, under the names that the catalogue gives them.</summary>
internal sealed class Arguments(string owner, TextPlace place, Items<Parameter> parameters, DiagnosticLog log)
{
    private readonly List<(string Name, ExpressionSyntax Value)> given = [];

    /// <summary>Whether something here could not be read. It may have been what seems to be lacking.</summary>
    public bool IsGarbled { get; set; }

    public string Owner => owner;

    public TextPlace Place => place;

    /// <summary>Null where it is not given.</summary>
    public ExpressionSyntax? this[string name] => given.Find(argument => argument.Name == name).Value;

    public static Arguments Of(Signature signature, NameSyntax name, Items<ArgumentSyntax> written, DiagnosticLog log)
    {
        var arguments = new Arguments(signature.Name, name.Place, signature.Parameters, log);
        foreach (var (label, value) in written)
        {
            var parameter = signature.Parameters.FirstOrDefault(own =>
                label is null ? own.Positional && (own.Repeats || arguments[own.Name] is null) : own.Name == label.Text
            );
            if (parameter is null)
            {
                arguments.Garble(label is null ? Mistake.ExtraArgument(value.Place, signature) : Mistake.UnknownArgument(label, signature));
            }
            else if (label is not null && arguments[parameter.Name] is not null)
            {
                log.Add(Mistake.GivenTwice(label.Place, $"`{label.Text}`"));
            }
            else
                arguments.given.Add((parameter.Name, value));
        }

        return arguments.Checked();
    }

    public static Arguments Of(SectionSyntax section, DiagnosticLog log)
    {
        var entry = Catalogue.Section(section.Keyword.Text)!;
        var settings = new Arguments(entry.Keyword, section.Place, entry.Settings, log) { IsGarbled = section.IsBroken };
        foreach (var setting in section.Settings)
        {
            var parameter = entry.Settings.FirstOrDefault(own => own.Name == setting.Name.Text);
            settings.IsGarbled |= setting.IsBroken;
            if (parameter is null)
            {
                if (!setting.IsBroken)
                    settings.Garble(Mistake.UnknownSetting(setting.Name, entry));
                continue;
            }

            if (!setting.IsBroken && (setting.Names.Count > 1 || (setting.Subject is null) != (parameter.Subject is null)))
            {
                settings.Garble(Mistake.BadSettingForm(setting.KeyPlace, $"{$"{parameter.Name} {parameter.Subject}".TrimEnd()}: ..."));
            }

            if (!parameter.Repeats && settings[parameter.Name] is not null)
            {
                log.Add(Mistake.GivenTwice(setting.Name.Place, $"`{parameter.Name}`"));
            }
            else
                settings.given.Add((parameter.Name, setting.Value));
        }

        return settings.Checked();
    }

    public IEnumerable<ExpressionSyntax> All(string name) =>
        given.Where(argument => argument.Name == name).Select(argument => argument.Value);

    /// <summary>Stands for a value that is lacking, once that has been said.</summary>
    public ExpressionSyntax Needed(string name, string why = "")
    {
        if (this[name] is { } value)
            return value;
        if (!IsGarbled)
            log.Add(Mistake.Lacks(place, owner, Parameter(name), why));
        return new BrokenSyntax(place);
    }

    /// <summary>The option word that is given, or the default.</summary>
    public string Word(string name) => this[name] is { } value ? Word(name, value) : Parameter(name).Words[0];

    public string Word(string name, ExpressionSyntax value)
    {
        var parameter = Parameter(name);
        if (value is NameSyntax word && parameter.Words.Contains(word.Text))
            return word.Text;
        if (value is not BrokenSyntax)
            log.Add(Mistake.UnknownOption(value, parameter));
        return parameter.Words[0];
    }

    /// <summary>Refuses an argument, if it is given.</summary>
    public void Forbid(string name, string where, string remedy)
    {
        if (this[name] is { } value and not BrokenSyntax && !IsGarbled)
        {
            log.Add(Mistake.Conflicts(value.Place, $"`{name}` has no meaning {where}.", remedy));
        }
    }

    /// <summary>The name of the one of two arguments that is given.</summary>
    public string OneOf(string first, string second)
    {
        if (this[first] is null && this[second] is not null)
            return second;
        Needed(first, $" or `{second}`");
        Forbid(second, $"beside `{first}`", "Give one of the two.");
        return first;
    }

    private Parameter Parameter(string name) => parameters.First(parameter => parameter.Name == name);

    private void Garble(Diagnostic mistake)
    {
        log.Add(mistake);
        IsGarbled = true;
    }

    private Arguments Checked()
    {
        foreach (var parameter in parameters.Where(own => own.Required))
            Needed(parameter.Name);
        return this;
    }
}
