namespace StudyLang.Language;

internal static class NamesRead
{
    /// <summary>The names that the analysis of data mentions, itself or through variables.</summary>
    public static HashSet<string> ByAnalysis(Declarations sections)
    {
        string[] analysis = ["study", "population", "outcome", "exposure", "design", "estimators", "bootstrap"];
        var definitions = sections["variables"]
            .Concat(sections["scenario"])
            .Concat(sections["vary"])
            .SelectMany(section => section.Settings)
            .SelectMany(setting => setting.Names.Select(name => (name.Text, setting.Value)))
            .ToLookup(own => own.Text, own => own.Value);
        var pending = new Stack<ExpressionSyntax>(
            analysis
                .SelectMany(keyword => sections[keyword])
                .SelectMany(section => section.Settings.Select(setting => setting.Value).Append(section.Value))
                .OfType<ExpressionSyntax>()
        );
        HashSet<string> read = [];
        while (pending.TryPop(out var syntax))
        {
            var more = syntax is NameSyntax name && read.Add(name.Text) ? definitions[name.Text] : syntax.Parts();
            foreach (var part in more)
                pending.Push(part);
        }

        return read;
    }
}
