namespace StudyLang.Language;

// The report and the amendments, which change no estimate.
internal sealed partial class Binder
{
    private ReportPlan Report()
    {
        if (sections["report"].FirstOrDefault() is not { } section)
            return new();
        var settings = Arguments.Of(section, log);
        var words = Catalogue.Section("report")!.Settings.First(setting => setting.Name == "plots").Words;
        var plots = settings["plots"] is { } chosen ? (chosen as ListSyntax)?.Items ?? [chosen] : null;
        return new()
        {
            // Like the path of a table, these hold for all scenarios.
            SuppressBelow = settings["suppress_below"] is { } least && Written(least) is not null ? Count(least, 2, 1000) : null,
            Template = settings["template"] is { } template ? Written(template) : null,
            Plots = plots is null ? null : [.. plots.Select(plot => (Plot)words.IndexOf(settings.Word("plots", plot))).Distinct().Order()],
        };
    }

    private Items<Amendment> Amendments() =>
        [
            .. sections["amendment"]
                .Select(section => new Amendment(
                    ((LiteralSyntax)section.Header[0]).Value.Value,
                    Written(Arguments.Of(section, log).Needed("reason")) ?? ""
                ))
                .OrderBy(amendment => amendment.Date)
                .ThenBy(amendment => amendment.Reason, StringComparer.Ordinal),
        ];
}
