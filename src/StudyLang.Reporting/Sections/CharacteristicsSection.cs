using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Disclosure;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>The data before any model: cases against the others, exposure within sets, and crude rates.</summary>
internal static class CharacteristicsSection
{
    private const int MostLevels = 40;

    public static ScriptObject Build(Report report) =>
        new()
        {
            ["designs"] = Model.List(report.Main.Designs, design => new ScriptObject
            {
                ["title"] = report.Main.Designs.Count > 1 ? DesignSection.Title(report.Plan, design.Design) : null,
                ["tables"] = Model.List([
                    Comparison(design, rounded: report.SuppressBelow is not null),
                    .. design.SetTables.Select(table => SetTables.Build(table, report.SuppressBelow)).OfType<ScriptObject>(),
                    .. design.RateTables.Select(table => Rates(table, rounded: report.SuppressBelow is not null)),
                ]),
            }),
        };

    private static ScriptObject? Comparison(DesignResults design, bool rounded)
    {
        var wording = DesignWording.Of(design.Design.Sampling);
        var values = design.Characteristics;
        var groups = wording.Others is null ? 1 : 2;
        if (values.Count == 0 && design.RateTables.Count > 0)
            return null;

        // Where people are described and one can have several events, the cases are fewer than the design's.
        int[] sizes = [values.Count > 0 ? values[0].Cases.Total : design.Size.Cases, design.Size.Controls];
        string?[] notes =
        [
            values.Any(value => value.Levels.Count > 0) ? "Percentages are of those with a value." : null,
            values.Count > 0 && !values.Any(IsIncomplete) ? "No value is missing." : null,
            values.Any(IsIncomplete) && !values.All(IsIncomplete) ? "Where no missing count is given, none is missing." : null,
            wording.ValuesTaken,
        ];
        return Model.Table(
            wording.Others is null ? "Cases." : $"Cases and {wording.Others}.",
            new[] { "Characteristic", "Cases", Model.Capital(wording.Others ?? "") }.Take(groups + 1),
            [
                Model.Row("Number", sizes.Take(groups).Select(size => (Markup)Counts.Of(size))),
                .. values.SelectMany(v => Rows(v, groups, rounded)),
            ],
            string.Join(' ', notes.OfType<string>())
        );
    }

    private static bool IsIncomplete(Characteristic value) => value.Cases.Missing != 0 || value.Controls.Missing != 0;

    private static IEnumerable<ScriptObject> Rows(Characteristic value, int shown, bool rounded)
    {
        var groups = new[] { value.Cases, value.Controls }[..shown];
        if (value.Type.Kind == TypeKind.Flag)
        {
            yield return Model.Row(Code(value.Name), Shares(1));
        }
        else if (value.Type.IsLabelled)
        {
            yield return Model.Row(Code(value.Name), []);
            for (var level = 0; level < Math.Min(value.Levels.Count, MostLevels); level++)
                yield return Model.Row(value.Levels[level], Shares(level), indented: true);
            if (value.Levels.Count > MostLevels)
                yield return Model.Row(
                    $"{Figures.Count(value.Levels.Count - MostLevels)} more levels are in results.json",
                    [],
                    indented: true
                );
        }
        else
        {
            var years = groups.Any(group => Math.Abs(group.Spread?.Median ?? 0) > 3 * Days.In(TimeUnit.Years));
            var unit = value.Type.Kind is TypeKind.Day or TypeKind.Duration
                ? years
                    ? TimeUnit.Years
                    : TimeUnit.Days
                : (TimeUnit?)null;
            yield return Model.Row(
                Html($"{Code(value.Name)} <small>{(unit is null ? "" : years ? "years, " : "days, ")}median (quartiles)</small>"),
                groups.Select(group => Spread(group.Spread, value.Type, unit))
            );
        }

        if (IsIncomplete(value))
            yield return Model.Row(Html($"<i>missing</i>"), groups.Select(g => (Markup)Counts.Of(g.Missing)), indented: true);

        IEnumerable<Markup> Shares(int level) =>
            groups.Select(group => (Markup)Counts.Share(group.Counts[level], group.Total - Math.Max(0, group.Missing), rounded));
    }

    private static Markup Spread(Quartiles? spread, StudyType type, TimeUnit? unit)
    {
        if (spread is null)
            return Figures.None;

        // Values far from zero, such as calendar years, need more than three digits to differ.
        var size = Days.In(unit ?? TimeUnit.Days);
        var range = (spread.Upper - spread.Lower) / size;
        var narrow = range > 0 && range < Math.Abs(spread.Median / size) / 20;
        return Html($"<span>{Text(spread.Median)}</span> <span>({Text(spread.Lower)} to</span> <span>{Text(spread.Upper)})</span>");

        string Text(double value) =>
            type.Kind == TypeKind.Date ? Days.DateText(value)
            : narrow ? Figures.Fixed(value / size, Math.Clamp(1 - (int)Math.Floor(Math.Log10(range)), 0, 10))
            : Figures.Number(value / size);
    }

    private static ScriptObject Rates(RateTable table, bool rounded)
    {
        // Days suit short windows, in which person-years would be fractions.
        var unit = table.Rows.Any(row => row.PersonDays is > 0 and < 3652.5) ? TimeUnit.Days : TimeUnit.Years;
        var name = unit == TimeUnit.Days ? "days" : "years";
        var shown = table.Rows.Where(row => row.PersonDays > 0).ToList();
        var overall = shown.Sum(row => row.Events) * Days.In(unit) / shown.Sum(row => row.PersonDays);
        var per = overall < 0.001 ? 100_000 : 1000;
        return Model.Table(
            Html($"Events and person-time by {Code(table.Exposure)}."),
            ["Level", "Events", $"Person-{name}", $"Rate per {Figures.Count(per)} person-{name}"],
            table.Rows.Select(row =>
                Model.Row(row.Level, [Counts.Of(row.Events), Figures.Number(Time(row)), Counts.Rate(row.Events, Time(row), per)])
            ),
            "Rates are crude: they are adjusted for nothing, not even for the time scale."
                + (rounded ? " They come from rounded counts and person-time, and are rough." : "")
        );

        double Time(RateRow row) => rounded ? Grain.TwoDigits(row.PersonDays / Days.In(unit)) : row.PersonDays / Days.In(unit);
    }
}
