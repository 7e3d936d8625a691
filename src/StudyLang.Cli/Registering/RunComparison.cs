using StudyLang.Plan;
using StudyLang.Plan.Registration;

namespace StudyLang.Cli.Registering;

/// <param name="Differences">Sentences. None where the two runs agree.</param>
internal sealed record Comparison(string Subject, Items<string> Differences)
{
    public string Agreement { get; init; } = "the same";
}

/// <summary>Stored results against those of a new run: their plan, data, samples and numbers.</summary>
internal static class RunComparison
{
    public static Items<Comparison> Of(StoredRun stored, StoredRun fresh, StudyLock? registered) =>
        [
            new("Plan", [.. Plan(stored.Fingerprint, fresh.Fingerprint, registered)]),
            new("Data", [.. Data(stored, fresh)]) { Agreement = stored.Data.Count == 0 ? "simulated" : "the same, byte for byte" },
            Samples(stored, fresh),
            Numbers(stored, fresh),
        ];

    private static IEnumerable<string> Plan(string stored, string fresh, StudyLock? registered)
    {
        if (stored == fresh)
            yield break;
        yield return $"The results come from {stored}, and the study is {fresh}.";
        var (then, now) = (Entry(stored), Entry(fresh));
        if (then is null)
            yield break;
        yield return $"They follow the plan that was registered on {then.Occasion.DateText}.";
        foreach (var difference in now is null ? [] : Differences.Between(then.Plan, now.Plan))
            yield return difference;

        LockEntry? Entry(string fingerprint) => registered?.Entries.FirstOrDefault(entry => entry.Plan.Fingerprint == fingerprint);
    }

    private static IEnumerable<string> Data(StoredRun stored, StoredRun fresh)
    {
        foreach (var table in stored.Data.Keys.Union(fresh.Data.Keys))
        {
            if (!stored.Data.TryGetValue(table, out var then))
                yield return $"The results did not read the table {table}.";
            else if (!fresh.Data.TryGetValue(table, out var now))
                yield return $"The results read a table {table}, which the study lacks.";
            else if (then.Sha256 != now.Sha256)
            {
                yield return $"The table {table} was {then.File}, with SHA-256 {then.Sha256}; it is now {now.File}, with {now.Sha256}.";
            }
        }
    }

    private static Comparison Samples(StoredRun stored, StoredRun fresh)
    {
        var values = new ValueComparison(withRegistration: false);
        values.Compare("The sample", stored.Samples, fresh.Samples);
        return new("Samples", values.Differences)
        {
            Agreement =
                values.Count > 0 ? "the same, exactly"
                : stored.Results["suppression"] is null ? "none is drawn"
                : "not recorded, since counts are suppressed",
        };
    }

    private static Comparison Numbers(StoredRun stored, StoredRun fresh)
    {
        // Results from before an amendment were judged against another entry, and may rightly have another status.
        var values = new ValueComparison(withRegistration: stored.Seal == fresh.Seal);
        foreach (var (name, content) in stored.Tables)
        {
            values.Compare(name, ResultRows.Of(content), fresh.Tables.TryGetValue(name, out var other) ? ResultRows.Of(other) : []);
        }

        values.Compare(StoredRun.ResultsFile, stored.Results, fresh.Results);
        return new("Numbers", values.Differences)
        {
            Agreement =
                (values.AreIdentical ? "the same, to the last digit" : $"the same, within {ValueComparison.Tolerance}")
                + (stored.Seal == fresh.Seal ? "" : "; their registration is not compared, since the lock was another then"),
        };
    }
}
