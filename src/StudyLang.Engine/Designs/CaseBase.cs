using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Designs;

/// <summary>The cases, and a base series of person-moments from all time at risk (Hanley and Miettinen 2009).</summary>
internal static class CaseBase
{
    public static Draw Draw(DesignPlan design, CaseBaseSampling sampling, Cohort cohort, Clock clock, Streams streams)
    {
        var periods = cohort.AtRisk;
        var events = Indices.Where(periods.IsEvent);
        var wanted = (double)events.Length * sampling.Moments;
        if (wanted + events.Length > Limits.ModelRows)
            throw new RefusedException(Refusals.SampleTooLarge(design, wanted + events.Length));

        // Running sums of n + 1 exponential gaps, over their total, are n sorted uniform draws.
        var random = streams.Of(design, "moments")(0);
        var (places, sum) = (new double[(int)wanted], 0.0);
        for (var i = 0; i < places.Length; i++)
            places[i] = sum += Ziggurat.Exponential(random);
        var total = periods.TotalTicks();
        var scale = total / (sum + Ziggurat.Exponential(random));

        int[] chosen = [.. events, .. new int[places.Length]];
        var times = periods.End.Pick(chosen);
        var (period, passed) = (0, 0.0);
        for (var i = 0; i < places.Length; i++)
        {
            for (; period < periods.Count - 1 && passed + periods.Length(period) < places[i] * scale; period++)
                passed += periods.Length(period);
            chosen[events.Length + i] = period;
            times[events.Length + i] = periods.MomentIn(period, (places[i] * scale) - passed);
        }

        var (isCase, offsets) = (new bool[chosen.Length], new double[chosen.Length]);
        Array.Fill(isCase, true, 0, events.Length);
        Array.Fill(offsets, Math.Log(total * clock.InDays(1) / wanted));
        var sample = new Sample(new(periods.Rows.Pick(chosen), times), isCase, periods.People.Pick(chosen), SetStarts: null)
        {
            Offsets = offsets,
        };
        return new(design, cohort.Flow, new("people", cohort.PersonCount))
        {
            Sample = sample,
            Cohort = cohort,
            Flow =
            [
                new(FlowKind.Total, "Cases and base series", chosen.Length, "moments"),
                new(FlowKind.Noted, "Cases", events.Length, "cases"),
                new(FlowKind.Noted, "Base series", places.Length, "moments"),
            ],
        };
    }
}
