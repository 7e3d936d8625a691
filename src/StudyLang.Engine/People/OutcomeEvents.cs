using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Records;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.People;

/// <summary>Each person's events on <c>t</c>, rising, whether or not they fall within follow-up.</summary>
internal sealed class OutcomeEvents
{
    private readonly long[] times;
    private readonly int[] starts;

    /// <param name="people">Each event's person, or −1 for one who is not under study.</param>
    public OutcomeEvents(int[] people, long[] times, int personCount)
    {
        (var order, starts) = Ordering.ByGroup(people, personCount);
        this.times = times.Pick(order);
        for (var person = 0; person < personCount; person++)
        {
            if (starts[person + 1] - starts[person] > 1)
                this.times.AsSpan(starts[person]..starts[person + 1]).Sort();
        }
    }

    public int Count => times.Length;

    /// <summary>From the outcome's own table, if it has one, to these events.</summary>
    public Items<FlowStep> Flow { get; private init; } = [];

    public ReadOnlySpan<long> Of(int person) => times.AsSpan(starts[person]..starts[person + 1]);

    /// <summary>Reads all of a person's rows, eligible or not: an event in a period that is left out has still happened.</summary>
    public static OutcomeEvents Find(OutcomePlan outcome, Population population, Evaluator evaluator)
    {
        if (outcome.Source is not null)
            return FromRecords(outcome, population, evaluator);

        var isCase = Cases(outcome, population, evaluator);
        var at = evaluator.Of(outcome.At!).Values;
        var rows = Array.FindAll(Indices.Where(isCase), row => !double.IsNaN(at[row]));

        // The place of one of a person's periods, found from any of their rows.
        var placeOf = new int[evaluator.Table.RowCount];
        Array.Fill(placeOf, -1);
        for (var place = 0; place < population.Rows.Length; place++)
            placeOf[population.Rows[place]] = place;
        if (population.Plan.Id is { } id && Array.FindAll(rows, row => placeOf[row] < 0) is [_, ..] leftOut)
        {
            var ids = evaluator.Table[id].Values;
            var wanted = ids.Pick(leftOut).Distinct().ToDictionary(key => key, _ => -1);
            foreach (var row in population.Rows.Where(row => wanted.ContainsKey(ids[row])))
                wanted[ids[row]] = placeOf[row];
            foreach (var row in leftOut)
                placeOf[row] = wanted[ids[row]];
        }

        var (people, times) = (new int[rows.Length], new long[rows.Length]);
        for (var i = 0; i < rows.Length; i++)
        {
            var place = placeOf[rows[i]];
            people[i] = place < 0 ? -1 : population.People[place];
            times[i] = place < 0 ? 0 : evaluator.Clock.Since(evaluator.Origins[population.Rows[place]], at[rows[i]]);
        }

        return new(people, times, population.PersonCount);
    }

    /// <summary>
    /// For every row of the table, whether it records an event. Refuses eligible rows that do not say, or do not say when.
    /// </summary>
    public static bool[] Cases(OutcomePlan outcome, Population population, Evaluator evaluator)
    {
        var at = outcome.At is null ? null : evaluator.Of(outcome.At).Values;
        if (outcome.When is null)
            return Columnwise.ArePresent(at!);

        var when = evaluator.Of(outcome.When).Values;
        List<Diagnostic> errors = [];
        if (!Columnwise.AllFinite(when) && Array.FindAll(population.Rows, row => double.IsNaN(when[row])) is [_, ..] unsaid)
        {
            errors.Add(Refusals.MissingValue(new(evaluator.Table, unsaid), $"whether {outcome.Name} occurred", outcome.When));
        }

        if (
            at is not null
            && !Columnwise.AllFinite(at)
            && Array.FindAll(population.Rows, row => when[row] == 1 && double.IsNaN(at[row])) is [_, ..] untimed
        )
        {
            errors.Add(Refusals.MissingValue(new(evaluator.Table, untimed), $"the time of a case of {outcome.Name}", outcome.At!));
        }

        Refusals.ThrowAny(errors);
        return Columnwise.AreTrue(when);
    }

    private static OutcomeEvents FromRecords(OutcomePlan outcome, Population population, Evaluator evaluator)
    {
        // A person's records are taken once, beside their first period.
        var personOfRow = new int[evaluator.Table.RowCount];
        Array.Fill(personOfRow, -1);
        foreach (var place in Indices.RunStarts(population.People)[..^1])
            personOfRow[population.Rows[place]] = population.People[place];

        var records = RecordSet.Select(outcome.Source! with { When = outcome.When }, evaluator, $"whether a row is a {outcome.Name}");
        records = records.Keep(
            Array.ConvertAll(records.Pairs.Rows, row => personOfRow[row] >= 0),
            "Of people who are not eligible or have no follow-up"
        );
        records.Require(evaluator.At(outcome.At!, records.Pairs).Values, $"the time of a case of {outcome.Name}", outcome.At!);
        return new(personOfRow.Pick(records.Pairs.Rows), evaluator.Times(outcome.At!, records.Pairs), population.PersonCount)
        {
            Flow = records.FlowTo($"Records of {outcome.Name}"),
        };
    }
}
