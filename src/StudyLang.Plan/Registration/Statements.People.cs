using static StudyLang.Plan.Registration.CanonicalValue;

namespace StudyLang.Plan.Registration;

// Tables, the population, outcomes and exposures.
internal sealed partial class Statements
{
    private void Table(TablePlan table, bool hasData)
    {
        Say("sheet", table.Sheet is { } sheet ? Quoted(sheet) : null);
        foreach (var column in table.Columns)
            Say(Parts.Column(column.Name), Declaration(column));
        if (hasData && SortsByColumns && table.Name == plan.Population.Table.Name)
            SayList(Parts.Order, table.Columns.Select(own => own.Name));
    }

    private static string Declaration(ColumnPlan column)
    {
        var kind = column.Type.Kind switch
        {
            TypeKind.Number => "number",
            TypeKind.Flag => "flag",
            TypeKind.Text => "text",
            TypeKind.Category => "category",
            TypeKind.Date => "date",
            TypeKind.Day => "day",
            TypeKind.Duration => "duration",
            var other => throw Unknown(other),
        };
        var unit = column.Unit switch
        {
            TimeUnit.Days => null,
            TimeUnit.Weeks => "weeks",
            TimeUnit.Months => "months",
            TimeUnit.Years => "years",
            var other => throw Unknown(other),
        };
        var call = Call(
            kind,
            ("", column.Type.Levels is { } levels ? string.Join(", ", levels.Select(Quoted)) : unit),
            ("column", column.Header.Trim().Equals(column.Name, StringComparison.OrdinalIgnoreCase) ? null : Quoted(column.Header)),
            ("missing", column.MissingCodes.Count == 0 ? null : List(column.MissingCodes.Order(StringComparer.Ordinal).Select(Quoted))),
            ("format", column.DateFormat is { } format ? Quoted(format) : null),
            ("decimal", column.DecimalMark is { } mark ? Quoted($"{mark}") : null)
        );
        return (call == $"{kind}()" ? kind : call) + (column.Optional ? "?" : "");
    }

    private void Population(PopulationPlan population)
    {
        Say("from", Rows(population.Table));
        Say("id", population.Id is { } id ? Cell(population.Table.Name, id) : null);
        var labels = Numbered(population.Criteria.Select(own => $"{(own.Includes ? "include" : "exclude")} {Quoted(Prose(own.Label))}"));
        foreach (var (label, criterion) in labels.Zip(population.Criteria))
            Say(label, criterion.Condition);
        if (labels.Count > 1)
            SayList(Parts.Order, labels);
        Say("origin", population.Origin);
        if (population.FollowUp is { } followUp)
            Bounds("follow_up", followUp);
        Say(
            "time",
            population.Scale switch
            {
                TimeScale.None => null,
                TimeScale.WholeDays => "whole days",
                TimeScale.Continuous => "continuous",
                var other => throw Unknown(other),
            }
        );
    }

    private void Outcome(OutcomePlan outcome)
    {
        Say("from", outcome.Source is { } source ? Records(source) : null);
        Say("at", outcome.At);
        Say("when", outcome.When);
        SayIf(outcome.Recurrent, "events", "all");
        SayIf(outcome.EndsFollowUp == outcome.Recurrent, "ends_follow_up", outcome.EndsFollowUp ? "true" : "false");
        Say("new_episode_after", outcome.NewEpisodeAfter);
    }

    private void Exposure(ExposurePlan exposure)
    {
        if (exposure.Doses is { } doses)
        {
            Say("from", Records(doses.Source with { When = null }));
            Say("at", doses.At);
            Say("when", doses.Source.When);
        }

        var levels = Numbered(exposure.Windows.Select(window => Level(window.Level)));
        foreach (var (level, window) in levels.Zip(exposure.Windows))
        {
            Bounds($"window {level}", window.Span);
            Say($"window {level} where", window.Where);
        }

        if (levels.Count > 1)
            SayList(Parts.Order, levels);
    }

    private void Bounds(string name, TimeSpanPlan span)
    {
        Say($"{name} start", Start(span));
        Say($"{name} end", End(span));
    }

    private string Start(TimeSpanPlan span) => $"{(span.IncludesStart ? "from" : "after")} {Text(span.Start)}";

    private string? End(TimeSpanPlan span) => span.End is null ? null : $"{(span.IncludesEnd ? "through" : "before")} {Text(span.End)}";

    private string? Span(TimeSpanPlan? span) => span is null ? null : $"{Start(span)} {End(span)}".TrimEnd();

    private string Rows(TablePlan table)
    {
        Use(new(Parts.Data(table.Name), "sheet"));
        return table.Name;
    }

    private string Records(RecordSource source)
    {
        Cell(source.Table.Name, source.Key);
        return source.When is null ? Rows(source.Table) : $"{Rows(source.Table)}, when: {Text(source.When)}";
    }

    private string Cell(string table, ColumnPlan column)
    {
        Use(new(Parts.Data(table), Parts.Column(column.Name)));
        return table == plan.Population.Table.Name ? column.Name : $"{table}.{column.Name}";
    }
}
