using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Simulation;

/// <summary>
/// Events of a Poisson process by thinning (Lewis and Shedler 1979): candidates come at a rate that bounds each person's,
/// and each is kept with the probability rate / bound. It is exact for any effect, and works out that effect only at the candidates.
/// </summary>
internal static class EventDraws
{
    /// <summary>With more candidates than this for each person, it pays to bound the effect between its steps.</summary>
    private const double CandidatesPerPerson = 2;

    /// <summary>Every event, in order of person and time.</summary>
    public static Moments Of(SimulatedEvent value, Evaluator evaluator, RandomStream random)
    {
        var (process, clock) = (value.Process, evaluator.Clock);
        var (start, end) = evaluator.Spans(process.During, evaluator.EveryRow);
        var pieces = new FollowUp(evaluator.EveryRow.Rows, evaluator.EveryRow.Rows, start, end, new bool[start.Length]);
        var followed = new bool[start.Length];
        for (var row = 0; row < followed.Length; row++)
            followed[row] = start[row] != Clock.Missing && start[row] < end[row];
        if (followed.Contains(false))
            pieces = pieces.Pick(Indices.Where(followed));

        var baseline = new Baseline(process);
        var rates = Rates.Of(pieces, process, baseline, evaluator, stepsHoldStill: false);
        if (!(rates.Total <= CandidatesPerPerson * pieces.Count))
        {
            pieces = pieces.SplitAtSteps([process.Effect], evaluator);
            rates = Rates.Of(pieces, process, baseline, evaluator, stepsHoldStill: true);
        }

        if (double.IsNaN(rates.Total))
            throw new RefusedException(SimulationRefusals.NoRate(value));
        if (rates.Total > Limits.SimulatedRows)
            throw new RefusedException(SimulationRefusals.TooManyRows(value.Place.Value, rates.Total));

        var (chosen, times) = (new List<int>(), new List<long>());
        var wait = Ziggurat.Exponential(random);
        for (var piece = 0; piece < pieces.Count; piece++)
        {
            var first = times.Count;
            for (; wait < rates.Expected[piece]; wait += Ziggurat.Exponential(random))
            {
                var time = baseline.Draw(clock.InDays(pieces.Start[piece]), clock.InDays(pieces.End[piece]), rates.Masses[piece], random);
                chosen.Add(piece);
                times.Add(Math.Clamp(clock.Tick(time), pieces.Start[piece] + 1, pieces.End[piece]));
            }

            wait -= rates.Expected[piece];
            if (times.Count > first + 1)
                times.Sort(first, times.Count - first, null);
        }

        var candidates = new Moments(pieces.Rows.Pick([.. chosen]), [.. times]);
        var effects = evaluator.At(process.Effect, candidates).Values;
        if (Array.Exists(effects, double.IsNaN))
            throw new RefusedException(SimulationRefusals.NoRate(value));
        var kept = new bool[effects.Length];
        for (var i = 0; i < kept.Length; i++)
            kept[i] = random.Uniform() < Math.Exp(effects[i] - rates.Bounds[chosen[i]]);
        return candidates.Pick(Indices.Where(kept));
    }

    /// <summary>For each piece: the baseline's mass, the bound on the effect, and the candidates to expect.</summary>
    private sealed record Rates(double[] Masses, double[] Bounds, double[] Expected, double Total)
    {
        public static Rates Of(FollowUp pieces, EventProcess process, Baseline baseline, Evaluator evaluator, bool stepsHoldStill)
        {
            var (clock, masses, sum) = (evaluator.Clock, new double[pieces.Count], 0.0);
            for (var i = 0; i < masses.Length; i++)
            {
                var repeats = i > 0 && pieces.Start[i] == pieces.Start[i - 1] && pieces.End[i] == pieces.End[i - 1];
                sum += masses[i] = repeats ? masses[i - 1] : baseline.Mass(clock.InDays(pieces.Start[i]), clock.InDays(pieces.End[i]));
            }

            var scale = process.NullCases is { } cases && pieces.Count > 0 ? cases / sum : 1;
            var bounds = new ValueBounds(
                pieces.Rows,
                Array.ConvertAll(pieces.Start, start => start + 1),
                pieces.End,
                stepsHoldStill,
                evaluator
            )
                .Of(process.Effect)
                .High;
            var (expected, total, ratio) = (new double[masses.Length], 0.0, 0.0);
            for (var i = 0; i < masses.Length; i++)
            {
                if (i == 0 || bounds[i] != bounds[i - 1])
                    ratio = scale * Math.Exp(bounds[i]);
                total += expected[i] = masses[i] * ratio;
            }

            return new(masses, bounds, expected, total);
        }
    }
}
