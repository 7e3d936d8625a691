using System.Runtime.InteropServices;
using System.Security.Cryptography;
using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Plan;

namespace StudyLang.Engine.Description;

/// <summary>A digest of who was drawn, when, and into which set. Stored results are verified against it, so it must not change.</summary>
internal static class SampleDigest
{
    /// <summary>
    /// A time that is drawn on a continuous scale may differ in its last digits between processors, and so counts to this many a day.
    /// </summary>
    private const double StepsPerDay = 16;

    public static string? Of(Draw draw, StudyPlan plan, Analysis analysis)
    {
        // A small count that is hidden could be found from a digest, by trying each in turn.
        if (draw is { Sample: null, Subcohort: null } || plan.Report.SuppressBelow is not null)
            return null;
        var (population, evaluator) = (analysis.Population(plan, draw.Design), analysis.Evaluator);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        if (draw.Subcohort is { } subcohort)
            hash.AppendData(MemoryMarshal.AsBytes(subcohort.IsMember.AsSpan()));
        if (draw.Sample is { } sample)
        {
            // A row counts by its place among the people, which does not depend on the order of the file.
            var (places, clock) = (new int[evaluator.Table.RowCount], evaluator.Clock);
            for (var place = 0; place < population.Rows.Length; place++)
                places[population.Rows[place]] = place;
            var times = Array.ConvertAll(sample.Moments.Times ?? [], time =>
                time == Clock.Missing ? time : (long)Math.Floor(clock.InDays(time) * StepsPerDay)
            );
            hash.AppendData(MemoryMarshal.AsBytes(places.Pick(sample.Moments.Rows).AsSpan()));
            hash.AppendData(MemoryMarshal.AsBytes(times.AsSpan()));
            hash.AppendData(MemoryMarshal.AsBytes(sample.IsCase.AsSpan()));
            hash.AppendData(MemoryMarshal.AsBytes(sample.SetStarts.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
