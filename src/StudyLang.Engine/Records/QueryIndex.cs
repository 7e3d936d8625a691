using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Records;

/// <summary>The times of each row's records, rising, from which a query is answered by two binary searches.</summary>
internal sealed class QueryIndex
{
    private readonly int[] starts;
    private readonly double[] times = [];

    public QueryIndex(RecordSource source, Expression? at, Evaluator evaluator)
    {
        var records = RecordSet.Select(source, evaluator);
        if (at is not null)
        {
            times = evaluator.At(at, records.Pairs).Values;
            records = records.Having(at, times);
            if (records.Count < times.Length)
                times = Array.FindAll(times, time => !double.IsNaN(time));
        }

        starts = records.Starts(evaluator);
        Flow = records.FlowTo("Looked through");
        if (at is null)
            return;

        for (var row = 0; row < starts.Length - 1; row++)
        {
            if (starts[row + 1] - starts[row] > 1)
                times.AsSpan(starts[row]..starts[row + 1]).Sort();
        }
    }

    public Items<FlowStep> Flow { get; }

    /// <summary>Where a bound of the span is missing, so is the answer.</summary>
    public double[] Answer(RecordQuery query, Moments moments, Evaluator evaluator)
    {
        var span = query.During;
        var low = span is null ? null : evaluator.At(span.Start, moments).Values;
        var high = span?.End is null ? null : evaluator.At(span.End, moments).Values;
        var answers = new double[moments.Count];
        for (var i = 0; i < answers.Length; i++)
        {
            var (from, to) = (starts[moments.Rows[i]], starts[moments.Rows[i] + 1]);
            if (high is not null)
                to = from + Indices.CountUpTo<double>(times.AsSpan(from..to), span!.IncludesEnd ? high[i] : Math.BitDecrement(high[i]));
            if (low is not null)
                from += Indices.CountUpTo<double>(times.AsSpan(from..to), span!.IncludesStart ? Math.BitDecrement(low[i]) : low[i]);
            answers[i] = double.IsNaN((low?[i] ?? 0) + (high?[i] ?? 0))
                ? double.NaN
                : query.Kind switch
                {
                    QueryKind.Any => from < to ? 1 : 0,
                    QueryKind.Count => to - from,
                    _ when from == to => double.NaN,
                    QueryKind.Earliest => times[from],
                    _ => times[to - 1],
                };
        }

        return answers;
    }
}
