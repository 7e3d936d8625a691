using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Cells;

/// <summary>A category that takes its levels from the data. Spellings that differ only in case or spacing are one level.</summary>
internal sealed class OpenLevelReader(ColumnPlan plan, RowSource rows, ReadingLog log) : LabelReader(plan, rows, log)
{
    protected override double Read(ReadOnlySpan<byte> text) => IsError(text) ? double.NaN : IndexOf(text);

    protected override IReadOnlyList<string> Settle(double[] values, RowNumbers numbers)
    {
        ReportErrors();
        var spellings = TakeSpellings().ToArray();
        var counts = new int[spellings.Length];
        foreach (var value in values)
        {
            if (!double.IsNaN(value))
                counts[(int)value]++;
        }

        // A level goes by its commonest spelling, and among equals by the first in ordinal order.
        var keys = Array.ConvertAll(spellings, Names.Key);
        var chosen = new Dictionary<string, int>();
        for (var index = 0; index < keys.Length; index++)
        {
            var wins =
                !chosen.TryGetValue(keys[index], out var rival)
                || counts[index] > counts[rival]
                || (counts[index] == counts[rival] && string.CompareOrdinal(spellings[index], spellings[rival]) < 0);
            if (wins)
                chosen[keys[index]] = index;
        }

        if (chosen.Count < keys.Length)
            Log.Detect($"levels of {Phrase.Quoted(Plan.Header)} that differ only in case or spacing, taken as one");
        var levels = new List<string>(chosen.Count);
        foreach (var index in chosen.Values)
            levels.Add(spellings[index]);
        levels.Sort(NaturalOrder.Comparer);
        for (var level = 0; level < levels.Count; level++)
            chosen[Names.Key(levels[level])] = level;
        var places = new int[keys.Length];
        for (var index = 0; index < keys.Length; index++)
            places[index] = chosen[keys[index]];
        Renumber(values, places);
        return levels;
    }
}
