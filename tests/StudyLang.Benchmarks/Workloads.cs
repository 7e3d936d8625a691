using StudyLang.Statistics;

namespace StudyLang.Benchmarks;

/// <summary>Simulated matched sets, with each case drawn by its conditional probability.</summary>
internal sealed record MatchedSets(double[][] X, bool[] IsCase, int[] Starts)
{
    /// <param name="binary">Whether the first column is a flag. The others are skewed and continuous.</param>
    public static MatchedSets Draw(int sets, int controls, int columns, bool binary = false, int seed = 1)
    {
        var (random, size) = (new Random(seed), controls + 1);
        double Value(int column) => binary && column == 0 ? (random.NextDouble() < 0.3 ? 1 : 0) : -Math.Log(1 - random.NextDouble());
        double[][] x = [.. Enumerable.Range(0, columns).Select(j => Enumerable.Range(0, sets * size).Select(_ => Value(j)).ToArray())];
        var isCase = new bool[sets * size];
        for (var set = 0; set < sets; set++)
        {
            isCase[Enumerable.Range(set * size, size).MinBy(row => -Math.Log(1 - random.NextDouble()) / Math.Exp(0.4 * x[0][row]))] = true;
        }

        return new(x, isCase, [.. Enumerable.Range(0, sets + 1).Select(set => set * size)]);
    }

    /// <summary>The columns, and a flag for each fifth of the sets but the first.</summary>
    public double[][] WithQuintiles() =>
        [.. X, .. Enumerable.Range(1, 4).Select(group => IsCase.Select((_, row) => 5 * row / IsCase.Length == group ? 1.0 : 0).ToArray())];
}

/// <summary>Simulated periods of follow-up in whole days, with late entry and one binary exposure.</summary>
internal sealed record Periods(double[][] X, RiskIntervals Intervals)
{
    public static Periods Draw(int count)
    {
        var random = new Random(1);
        var (x, start, end, isEvent) = (new double[count], new long[count], new long[count], new bool[count]);
        for (var row = 0; row < count; row++)
        {
            (x[row], start[row]) = random.NextDouble() < 0.3 ? (1, random.Next(2000)) : (0, 0);
            var wait = (long)Math.Ceiling(-Math.Log(1 - random.NextDouble()) / (0.00003 * Math.Exp(0.5 * x[row])));
            var watched = random.Next(365, 1650);
            (end[row], isEvent[row]) = (start[row] + Math.Min(wait, watched), wait <= watched);
        }

        return new([x], new(start, end, isEvent, null));
    }
}
