using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Designs;

/// <summary>Person-moments from each case's own follow-up, by a Poisson process (Saarela and Hanley 2015, section 3).</summary>
internal static class SelfMatched
{
    /// <param name="series">The cases' follow-up.</param>
    public static Draw Draw(Draw series, SelfMatchedSampling sampling, Evaluator evaluator, Streams streams)
    {
        var (design, cases) = (series.Design, series.Units.Count);
        var expected = (double)cases * sampling.Moments;
        if (expected > Limits.ModelRows / 2)
            throw new RefusedException(Refusals.SampleTooLarge(design, 2 * expected));

        var intensity = sampling.Informative is { } exposure && cases > 0 ? InformativeIntensity.Of(series, exposure, evaluator) : null;
        var pieces = intensity?.Pieces ?? series.FollowUp!;
        double Rate(int piece) => intensity?.Rates[piece] ?? 1;
        var scale = expected / Enumerable.Range(0, pieces.Count).Sum(piece => Rate(piece) * pieces.Length(piece));

        var streamOf = streams.Of(design, "moments");
        var room = (int)(expected + (5 * Math.Sqrt(expected))) + cases;
        var (chosen, times, eventPlaces) = (new List<int>(room), new List<long>(room), new List<int>());
        var personStarts = Indices.RunStarts(pieces.People);
        var setStarts = new int[cases + 1];
        for (var person = 0; person < cases; person++)
        {
            var random = streamOf(person);
            var wait = Ziggurat.Exponential(random);
            for (var piece = personStarts[person]; piece < personStarts[person + 1]; piece++)
            {
                var (ticksPerMoment, mass) = (1 / (Rate(piece) * scale), Rate(piece) * scale * pieces.Length(piece));
                for (; wait < mass; wait += Ziggurat.Exponential(random))
                {
                    chosen.Add(piece);
                    times.Add(pieces.MomentIn(piece, wait * ticksPerMoment));
                }

                wait -= mass;
                if (!pieces.IsEvent[piece])
                    continue;
                eventPlaces.Add(chosen.Count);
                chosen.Add(piece);
                times.Add(pieces.End[piece]);
            }

            setStarts[person + 1] = chosen.Count;
        }

        int[] places = [.. chosen];
        var isCase = new bool[places.Length];
        foreach (var place in eventPlaces)
            isCase[place] = true;
        var sample = Sample.OfSets(new(pieces.Rows.Pick(places), [.. times]), isCase, setStarts) with
        {
            Offsets = intensity?.Offsets.Pick(places),
        };
        return series with
        {
            FollowUp = null,
            Sample = sample,
            Flow =
            [
                .. series.Flow,
                new(FlowKind.Noted, "Moments drawn from their follow-up", places.Length - eventPlaces.Count, "moments"),
            ],
            Findings = intensity is null
                ? series.Findings
                : [.. series.Findings, Findings.InformativeSampling(evaluator.Clock.InDays(1) * intensity.Bandwidth)],
        };
    }
}
