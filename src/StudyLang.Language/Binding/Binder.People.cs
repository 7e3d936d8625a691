namespace StudyLang.Language;

// The population, its outcomes and its exposures.
internal sealed partial class Binder
{
    private Arguments PopulationSettings =>
        field ??= sections["population"].FirstOrDefault() is { } section
            ? Arguments.Of(section, log)
            : new("population", sections["data"].LastOrDefault()?.Place ?? new(0, 0), Catalogue.Section("population")!.Settings, log)
            {
                IsGarbled = sections.HasUnread,
            };

    private ColumnPlan? Id =>
        PopulationSettings["id"] is { } id && People is { } people
            ? Once("population id", id.Place, () => KnownColumn(people, id) is null ? null : Column(people, (NameSyntax)id))
            : null;

    private Expression? Origin =>
        PopulationSettings["origin"] is { } origin
            ? Once("population origin", origin.Place, () =>
                (Time(origin.Place, "An origin"), Moment(origin, Scope.Person, "the origin")) is (not null, var moment) ? moment : null
            )
            : null;

    private TimeSpanPlan? FollowUp =>
        PopulationSettings["follow_up"] is { } span ? Once("population follow_up", span.Place, () => BindFollowUp(span)) : null;

    private PopulationPlan? Population()
    {
        if ((sections.Symbols.People = People) is { } name)
            sections.Symbols.Use(new(SymbolKind.Table, name));
        var (id, origin, followUp) = (Id, Origin, FollowUp);
        var criteria = All(
            sections["population"]
                .SelectMany(section => section.Settings)
                .Where(setting => setting.Name.Text is "include" or "exclude")
                .Select(Criterion)
        );
        return People is { } people && Table(people) is { } table && criteria is not null
            ? new(table, id, criteria, origin, followUp, Scale)
            : null;
    }

    private TimeSpanPlan? BindFollowUp(ExpressionSyntax syntax)
    {
        if (syntax is SpanSyntax { Where: { } condition })
            log.Add(Mistake.MisplacedWhere(condition.Place));
        var span = Span(syntax, needsEnd: true, bound => Moment(bound, Scope.Person, "follow-up"));
        return Time(syntax.Place, "Follow-up") is null ? null : span;
    }

    private Criterion? Criterion(SettingSyntax setting)
    {
        var condition = FixedCondition(setting.Value, Scope.Person, "eligibility");
        var label = setting.Subject is null ? null : Written(setting.Subject);
        return condition is null || label is null ? null : new(label, setting.Name.Text == "include", condition);
    }

    private Arguments OutcomeSettings(SectionSyntax section) =>
        Once($"the settings of {section.Name!.Text}", section.Place, () => Arguments.Of(section, log))!;

    private Expression? OutcomeTime(SectionSyntax section) =>
        OutcomeSettings(section)["at"] is { } at && RecordScope(OutcomeSettings(section)) is { } scope
            ? Once($"the time of {section.Name!.Text}", at.Place, () => FixedTime(at, scope, "the time of an event"))
            : null;

    private OutcomePlan? Outcome(SectionSyntax section) => Once($"outcome {section.Name!.Text}", section.Place, () =>
        {
            var settings = OutcomeSettings(section);
            if (RecordScope(settings) is not { } scope)
                return null;
            if (scope.Records is not null)
                settings.Needed("at", ", the time of each record");
            else if (settings["when"] is null)
                settings.Needed("at", " or `when`");
            var (at, when) = (OutcomeTime(section), FixedCondition(settings["when"], scope, "what marks a case"));
            var recurrent = settings.Word("events") == "all";
            var ends = Flag(settings["ends_follow_up"]) ?? !recurrent;
            if (recurrent && ends)
                settings.Forbid("ends_follow_up", "with `events: all`", "Remove it, or count only the first event.");
            if (!recurrent)
                settings.Forbid("new_episode_after", "where only the first event counts", "Add `events: all`.");
            return new OutcomePlan(section.Name.Text, at, when, recurrent, ends)
            {
                Source = scope.Records is { } table ? Source(table, settings.Needed("from").Place, when: null) : null,
                NewEpisodeAfter = PositiveDuration(settings["new_episode_after"]),
            };
        });

    private ExposurePlan? Exposure(SectionSyntax section) =>
        Once($"exposure {section.Name!.Text}", section.Place, () => BindExposure(section));

    private ExposurePlan? BindExposure(SectionSyntax section)
    {
        var settings = Arguments.Of(section, log);
        if (RecordScope(settings) is not { } scope)
            return null;
        if (scope.Records is null)
        {
            settings.Forbid("at", "without a table of doses", "Add `from:`, or remove it.");
            settings.Forbid("when", "without a table of doses", "Write `where` and the condition after a window's span.");
        }

        var doses = scope.Records is { } table ? Doses(settings, table) : null;
        var written = section.Settings.Where(setting => setting.Name.Text == "window");
        var windows = All(written.Select(setting => Window(setting, scope with { IsDose = scope.Records is not null })));
        if (windows is null or [] || Time(section.Place, "An exposure") is null)
            return null;
        foreach (var (index, setting) in written.Index().Where(own => IsHidden(windows, own.Index)))
        {
            log.Add(Mistake.HiddenWindow(setting.KeyPlace, windows[index].Level));
        }

        return new(section.Name!.Text, windows) { Doses = doses };
    }

    private bool IsHidden(Items<ExposureWindow> windows, int index) =>
        windows[index]
            .Span.IsCoveredBy(
                [
                    .. windows
                        .Skip(index + 1)
                        .Where(later => later.Where is null || later.Where == windows[index].Where)
                        .Select(later => later.Span),
                ],
                Scale == TimeScale.WholeDays
            );

    private ExposureWindow? Window(SettingSyntax setting, Scope scope)
    {
        var span = Span(setting.Value, needsEnd: false, bound => Moment(bound, scope, "a window's edge"));
        var where = FixedCondition((setting.Value as SpanSyntax)?.Where, scope, "a window's condition");
        var level = setting.Subject is null ? null : setting.Subject.Label() ?? Written(setting.Subject);
        if (level == ExposurePlan.Unexposed)
        {
            return log.Refuse<ExposureWindow>(Mistake.NameTaken(new(setting.Subject!.Place, level), "the time outside all windows"));
        }

        return span is null || level is null ? null : new(level, span, where);
    }
}
