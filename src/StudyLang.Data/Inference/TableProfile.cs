using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Inference;

internal static class TableProfile
{
    public static InferredTable Of(RowSource rows, ReadingLog log)
    {
        var uses = rows.Header.CountBy(Names.Key).ToDictionary();
        var profiles = new List<(int Position, ColumnProfile Profile)>();
        foreach (var (position, name) in rows.Header.Index())
        {
            if (Names.Key(name) == "")
                continue;
            if (uses[Names.Key(name)] > 1)
                log.Detect($"several columns headed {Phrase.Quoted(name)}, left out");
            else if (!rows.HoldsValues(position))
                log.Detect($"no plain values in {Phrase.Quoted(name)}, left out");
            else
                profiles.Add((position, new(name)));
        }

        if (rows.ExpectedRows > Limits.TableRows)
            throw log.Refusal(DataErrors.TooManyRows(log.File));
        var count = 0;
        for (; rows.Next(); count++)
        {
            foreach (var (position, profile) in profiles)
                profile.Add(rows[position], rows.Number);
        }

        log.RefuseIfAnyProblem();
        return new(rows.Sheet, count, [.. profiles.Select(column => column.Profile.Conclusion())], log.Detected);
    }
}
