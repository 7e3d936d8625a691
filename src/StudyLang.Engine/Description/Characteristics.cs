using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Description;

/// <summary>Cases against the others, value by value.</summary>
internal static class Characteristics
{
    /// <summary>A value with more levels than this is an identifier or a fine stratum, whose table no one reads.</summary>
    private const int MostLevels = 30;

    public static Items<Characteristic> Of(Draw draw, IEnumerable<Factor> factors, Evaluator evaluator)
    {
        var (moments, isCase) = Subjects(draw);
        var (cases, others) = (Indices.Where(isCase), Indices.Where(Array.ConvertAll(isCase, flag => !flag)));
        List<Characteristic> table = [];
        foreach (var (name, value) in factors.Where(factor => draw.Sample is not null || factor.Value.Course() == TimeCourse.Fixed))
        {
            var column = evaluator.At(value, moments);
            if (value.Type.IsLabelled || value.Type.Kind == TypeKind.Flag)
                column = LabelOperations.AsLevels(column, value.Type);
            if (column.Labels?.Count > MostLevels)
                continue;

            var levels = column.Labels?.Count;
            table.Add(
                new(
                    name,
                    value.Type,
                    [.. column.Labels ?? []],
                    Summarise(column.Values, cases, levels),
                    Summarise(column.Values, others, levels)
                )
            );
        }

        return [.. table];
    }

    /// <summary>Those who are described: the sampled moments, or each person at entry, as a case if they ever are one.</summary>
    public static (Moments Moments, bool[] IsCase) Subjects(Draw draw)
    {
        if (draw.Sample is { } sample)
            return (sample.Moments, sample.IsCase);

        var followUp = draw.FollowUp!;
        var starts = Indices.RunStarts(followUp.People);
        var isCase = new bool[starts.Length - 1];
        for (var person = 0; person < isCase.Length; person++)
            isCase[person] = followUp.IsEvent.AsSpan(starts[person]..starts[person + 1]).Contains(true);
        return (new(followUp.Rows.Pick(starts[..^1])), isCase);
    }

    private static GroupSummary Summarise(double[] values, int[] members, int? levels)
    {
        var counts = new int[levels ?? 0];
        var present = new double[levels is null ? members.Length : 0];
        var found = 0;
        foreach (var member in members)
        {
            if (!double.IsFinite(values[member]))
                continue;
            if (levels is null)
                present[found] = values[member];
            else
                counts[(int)values[member]]++;
            found++;
        }

        if (levels is not null || found == 0)
            return new(members.Length, members.Length - found, [.. counts], null);
        Array.Resize(ref present, found);
        return new(
            members.Length,
            members.Length - found,
            [],
            new(Quantiles.Select(present, 0.25), Quantiles.Select(present, 0.5), Quantiles.Select(present, 0.75))
        );
    }
}
