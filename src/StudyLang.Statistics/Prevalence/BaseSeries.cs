namespace StudyLang.Statistics;

/// <summary>Moment i would be exposed by a dose at a time v with From[i] &lt;= v &lt; Before[i]. Times are in ticks.</summary>
/// <param name="From">The least long for an exposure that never ends.</param>
internal sealed record DoseWindows(long[] From, long[] Before)
{
    public int Count => From.Length;

    public DoseWindows Subset(int[] rows) => new(Array.ConvertAll(rows, i => From[i]), Array.ConvertAll(rows, i => Before[i]));
}

/// <summary>The people whose doses stand for those of the population. Someone who was sampled twice is here twice.</summary>
/// <param name="Time">The dose's time, or for the undosed the last time at which one would be known: <see cref="Never"/> if any.</param>
internal sealed record BaseSeries(long[] Time, bool[] Dosed)
{
    public const long Never = long.MaxValue;

    public int Count => Time.Length;

    public BaseSeries Subset(int[] rows) => new(Array.ConvertAll(rows, j => Time[j]), Array.ConvertAll(rows, j => Dosed[j]));

    /// <summary>The undosed who were censored before the last dose. The logistic-Cox model takes them as never dosed.</summary>
    public int CensoredEarly()
    {
        var (doses, censored) = Split();
        var last = doses.Length == 0 ? long.MinValue : doses.Max();
        return censored.Count(time => time < last);
    }

    /// <summary>New arrays of the times of the doses and of the censorings.</summary>
    public (long[] Doses, long[] Censored) Split()
    {
        var doses = new long[Dosed.AsSpan().Count(true)];
        var censored = new long[Count - doses.Length];
        for (int j = 0, d = 0, c = 0; j < Time.Length; j++)
        {
            if (Dosed[j])
                doses[d++] = Time[j];
            else
                censored[c++] = Time[j];
        }

        return (doses, censored);
    }
}
