namespace StudyLang.Language;

internal sealed record VariedParameter(NameSyntax Name, Items<ExpressionSyntax> Values);

/// <summary>One of a parameter's values that are words or texts. The others are its levels, so that a misspelt one is caught.</summary>
internal sealed record WordSyntax(TextPlace Place, ExpressionSyntax Written, Items<string> Levels) : ExpressionSyntax(Place);

/// <summary>Reads the <c>vary</c> section.</summary>
internal static class VariedParameters
{
    /// <summary>A parameter has a column of its own in the outputs, beside these.</summary>
    private static readonly Items<string> OutputColumns =
    [
        "scenario",
        "design",
        "estimator",
        "term",
        "status",
        "estimate",
        "se",
        "lower",
        "upper",
        "ratio",
        "ratio_lower",
        "ratio_upper",
        "p",
        "se_naive",
        "bootstrap_se",
        "bootstrap_lower",
        "bootstrap_upper",
        "cases",
        "role",
        "registration",
        "margin_of_error",
        "truth",
        "replicate",
        "replicates",
        "failed",
        "mean_cases",
        "mean",
        "sd",
        "mean_se",
        "sd_se",
        "mean_se_naive",
        "sd_se_naive",
        "se_ratio",
        "bias",
        "relative_bias",
        "rmse",
        "coverage",
        "power",
        "power_with_failures",
    ];

    /// <param name="set">One value, as text, in place of a parameter's list.</param>
    public static List<VariedParameter> Read(Declarations sections, IReadOnlyDictionary<string, string> set, DiagnosticLog log)
    {
        var written = sections.OwnNames(sections["vary"]);
        foreach (var name in set.Keys.Where(name => !written.ContainsKey(name)))
        {
            log.Add(
                Mistake.UnknownName(
                    new(sections["vary"].FirstOrDefault()?.Place ?? new(0, 0), name),
                    "a parameter of `vary`, so it cannot be set",
                    written.Keys
                )
            );
        }

        List<VariedParameter> parameters = [];
        foreach (var (name, syntax) in written.Values)
        {
            if (OutputColumns.Contains(name.Text) || name.Text.EndsWith("_mcse", StringComparison.Ordinal))
            {
                log.Add(Mistake.NameTaken(name, "a column of the outputs"));
            }

            var values = syntax is ListSyntax list ? list.Items : [syntax];
            if (values.Count == 0)
            {
                log.Add(Mistake.OutOfRange(syntax, "a list of at least one value"));
                values = [new BrokenSyntax(syntax.Place)];
            }

            foreach (var twice in values.Where(value => value is not BrokenSyntax).GroupBy(Meaning).SelectMany(same => same.Skip(1)))
            {
                log.Add(Mistake.GivenTwice(twice.Place, $"The value `{twice.ToText()}`"));
            }

            Items<string> levels = [.. values.Select(value => value.Label()).OfType<string>()];
            if (set.TryGetValue(name.Text, out var text))
                values = [One(text, values, syntax.Place, log)];
            parameters.Add(
                new(
                    name,
                    [
                        .. values.Select(value =>
                            value.Label() is { } label && levels.Contains(label) ? new WordSyntax(value.Place, value, levels) : value
                        ),
                    ]
                )
            );
        }

        return parameters;
    }

    private static object Meaning(ExpressionSyntax value) => (value as LiteralSyntax)?.Value ?? (object)(value.Label() ?? value.ToText());

    private static ExpressionSyntax One(string text, Items<ExpressionSyntax> listed, TextPlace place, DiagnosticLog log)
    {
        if (listed.FirstOrDefault(value => value.Label() == text || value.ToText() == text) is { } same)
            return same;
        var own = new DiagnosticLog();
        var tree = SyntaxReader.Read(new($"vary {{ value: {text} }}"), own);
        switch (own.Errors == 0 && tree is { Sections: [{ Settings: [var setting] }] } ? setting.Value : null)
        {
            case LiteralSyntax literal:
                return literal with { Place = place };
            case PrefixSyntax { Operand: LiteralSyntax literal } negative:
                return negative with { Place = place, Operand = literal with { Place = place } };
            default:
                log.Add(Mistake.OutOfRange(new TextSyntax(place, text), "a number, a duration, a date or one of the values in this list"));
                return new BrokenSyntax(place);
        }
    }
}
