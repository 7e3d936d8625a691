using System.Runtime.InteropServices;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Records;

/// <summary>An exposure's doses from a table of their own, each row's in order of time and numbered.</summary>
internal sealed class DoseList
{
    private readonly ExposurePlan exposure;
    private readonly Evaluator evaluator;
    private readonly RecordSet records;
    private readonly int[] starts;
    private readonly long[] given;
    private readonly double[] numbers;
    private readonly HashSet<int> unknownRows;

    public DoseList(ExposurePlan exposure, Evaluator evaluator)
    {
        (this.exposure, this.evaluator) = (exposure, evaluator);
        var doses = exposure.Doses!;
        var chosen = RecordSet.Select(doses.Source, evaluator, $"whether a row is a dose of {exposure.Name}");
        unknownRows = ExposureWindows.UnknownRows(doses.At, where: null, chosen.Pairs, evaluator).ToHashSet();
        records = chosen.Having(doses.At, evaluator);
        starts = records.Starts(evaluator);

        given = evaluator.Times(doses.At, records.Pairs);
        var order = Indices.UpTo(records.Count);
        numbers = new double[order.Length];
        var repeated = new bool[order.Length];
        for (var row = 0; row < starts.Length - 1; row++)
        {
            var (first, end) = (starts[row], starts[row + 1]);
            if (end - first > 1)
                given.AsSpan(first..end).Sort(order.AsSpan(first..end));
            for (var dose = first; dose < end; dose++)
            {
                repeated[dose] = dose > first && given[dose] == given[dose - 1];
                numbers[dose] = dose == first ? 1 : numbers[dose - 1] + (repeated[dose] ? 0 : 1);
            }
        }

        var pairs = records.Pairs.Pick(order);
        records = records with { Pairs = pairs with { Records = pairs.Records! with { DoseNumbers = numbers } } };
        Flow = records
            .Keep(Array.ConvertAll(repeated, flag => !flag), "At the same time as another of the person's, and counted once")
            .FlowTo("Doses");
    }

    /// <summary>Each dose beside its row of the population's table.</summary>
    public Moments Pairs => records.Pairs;

    public Items<FlowStep> Flow { get; }

    /// <summary>
    /// Lays each dose's windows over those of the doses before. What lies before a dose goes underneath them all,
    /// where the next dose to come wins.
    /// </summary>
    public ExposureHistory History()
    {
        var windows = ExposureWindows.Open(exposure, Pairs, evaluator);
        var history = new ExposureHistory(starts.Length - 1);
        List<(long Start, long End, int Level)> layers = [];
        List<(double Order, int Window, long Start, long End, int Level)> parts = [];
        for (var row = 0; row < starts.Length - 1; row++)
        {
            parts.Clear();
            for (var dose = starts[row]; dose < starts[row + 1]; dose++)
            {
                for (var window = 0; window < windows.Length; window++)
                {
                    if (windows[window].At(dose) is not var (start, end, level))
                        continue;
                    var eve = given[dose] - 1;
                    if (start < eve)
                        parts.Add((-numbers[dose], window, start, Math.Min(end, eve), level));
                    if (end > eve)
                        parts.Add((numbers[dose], window, Math.Max(start, eve), end, level));
                }
            }

            parts.Sort();
            layers.Clear();
            foreach (var part in parts)
                layers.Add((part.Start, part.End, part.Level));
            if (unknownRows.Contains(row))
                layers.Add(ExposureHistory.AlwaysUnknown);
            history.AddRow(CollectionsMarshal.AsSpan(layers));
        }

        return history;
    }
}
