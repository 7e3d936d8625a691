using StudyLang.Engine.Designs;
using StudyLang.Engine.Estimators;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;

namespace StudyLang.Engine.Description;

/// <summary>Bins a design's population-time for its plot, in one pass over the people and with no sort.</summary>
internal sealed class PopulationTimes
{
    private const int MostBins = 200,
        MostPoints = 1200;

    /// <summary>Its multiples spread evenly over the unit interval, with no random draw.</summary>
    private const double Golden = 0.6180339887498949;

    private readonly Evaluator evaluator;
    private readonly long[] doseOfRow;
    private readonly ExposurePlan exposure;
    private readonly long start,
        width,
        opens,
        closes;
    private readonly int bins;

    /// <summary>
    /// Uptake is worked out at <see cref="firstDose"/> and each <see cref="doseWidth"/> after it, as far as a dose can matter.
    /// </summary>
    private readonly long firstDose,
        doseWidth;
    private readonly int doseBins;

    private PopulationTimes(Evaluator evaluator, ExposurePlan exposure, long[] doseOfRow, long start, long end)
    {
        (this.evaluator, this.exposure, this.doseOfRow, this.start) = (evaluator, exposure, doseOfRow, start);
        var (clock, window) = (evaluator.Clock, WindowOf(exposure)!);
        opens = clock.Tick(window.StartOffset) - (window.Span.IncludesStart ? 1 : 0);
        closes = window.Span.End is null ? Clock.Never : clock.Tick(window.EndOffset) - (window.Span.IncludesEnd ? 0 : 1);

        // Whole days, where there are enough of them to draw.
        var unit = end - start >= 20 * clock.Tick(1) ? clock.Tick(1) : 1;
        width = Up(Up(end - start, MostBins), unit) * unit;
        bins = (int)Up(end - start, width);
        firstDose = start - (closes == Clock.Never ? opens : closes);
        doseWidth = Math.Max(1, Up(Up(end - opens - firstDose, 2 * MostBins), unit)) * unit;
        doseBins = (int)Math.Max(1, Up(end - opens - firstDose, doseWidth));
    }

    /// <summary>
    /// Null unless the design has an exposure that is one window after one dose, and the doses of its population or of a base series.
    /// </summary>
    public static PopulationTime? Of(Draw draw, StudyPlan plan, List<EstimatorPlan> estimators, Evaluator evaluator)
    {
        var suited = estimators.FindAll(estimator => ExposureOf(estimator) is { } own && WindowOf(own) is not null);
        var estimator = suited.Find(own => own.Method is TwoStepMethod) ?? suited.FirstOrDefault();
        var periods = draw.Design.Sampling switch
        {
            CaseSeriesSampling => draw.FollowUp,
            SelfMatchedSampling when draw.Cohort is { } cohort => cohort
                .Declared.OfPeople(cohort.Declared.CasePeople(cohort.PersonCount))
                .Periods,
            _ => draw.Cohort?.AtRisk,
        };
        var twoStep = estimator?.Method as TwoStepMethod;
        var known = periods is not null && draw.Design.Sampling is not CaseCohortSampling;
        if (estimator is null || (twoStep is null && !known) || draw.Cases is not { Count: > 0, Times: { } times } cases)
            return null;

        var timed = Array.FindAll(times, time => time != Clock.Missing);
        if (timed.Length == 0)
            return null;
        var (from, until) = periods is null ? (timed.Min() - 1, timed.Max()) : (periods.Start.Min(), periods.End.Max());
        var exposure = ExposureOf(estimator)!;
        if (DoseOfEachRow(exposure, evaluator) is not { } doses)
            return null;

        var layout = new PopulationTimes(evaluator, exposure, doses, from, until);
        var shares = twoStep is null
            ? layout.Known(periods!)
            : layout.Estimated(new TwoStepEstimator(new(estimator, draw, evaluator, plan.Header.Confidence), twoStep));
        if (shares is null)
            return null;

        var others = draw.Sample is { } sample
            ? sample.Moments.Pick(Indices.Where(Array.ConvertAll(sample.IsCase, isCase => !isCase)))
            : null;
        return layout.Describe(shares, cases, plan.Population.Origin is null ? draw.Design.Outcome.At!.Type : StudyType.Duration) with
        {
            EstimatedBy = twoStep is null ? null : estimator.Label,
            BaseSeries = others is null ? PlottedMoments.None : layout.Place(others, shares.Uptake),
        };
    }

    private static ExposurePlan? ExposureOf(EstimatorPlan estimator) =>
        estimator
            .Exposure.OfType<ValueTerm>()
            .Take(1)
            .SelectMany(term => term.Value.SelfAndDescendants())
            .OfType<ExposureValue>()
            .FirstOrDefault()
            ?.Exposure;

    /// <summary>The one window's offsets from its dose, whichever doses open it.</summary>
    private static DoseWindow? WindowOf(ExposurePlan exposure) =>
        exposure.Windows is [var only] ? DoseWindow.Of(exposure with { Doses = null, Windows = [only with { Where = null }] }) : null;

    /// <summary>The time of the dose that opens each row's window. Null where a row has several, which one band cannot show.</summary>
    private static long[]? DoseOfEachRow(ExposurePlan exposure, Evaluator evaluator)
    {
        var openers = exposure.Doses is null ? evaluator.EveryRow : evaluator.Doses(exposure).Pairs;
        var times = evaluator.Times(WindowOf(exposure)!.Dose, openers);
        var applies = exposure.Windows[0].Where is { } condition ? evaluator.At(condition, openers).Values : null;
        if (exposure.Doses is null && applies is null)
            return times;

        var doses = new long[evaluator.Table.RowCount];
        Array.Fill(doses, Clock.Missing);
        for (var opener = 0; opener < times.Length; opener++)
        {
            var (row, time) = (openers.Rows[opener], times[opener]);
            if (time == Clock.Missing || applies?[opener] == 0)
                continue;
            if (doses[row] != Clock.Missing && doses[row] != time)
                return null;
            doses[row] = time;
        }

        return doses;
    }

    private static long Up(long length, long step) => (length + step - 1) / step;

    private long Middle(int bin) => start + (bin * width) + ((width + 1) / 2);

    /// <summary>How many bins have their middle at or before a time.</summary>
    private int MiddlesUpTo(long time) => time < Middle(0) ? 0 : (int)Math.Min(bins, ((time - Middle(0)) / width) + 1);

    private Shares? Known(FollowUp periods)
    {
        var doses = doseOfRow.Pick(periods.Rows);
        var levels = evaluator.History(exposure).LevelsAt(periods.Rows, periods.End);
        var (atRisk, exposed, dosed) = (new int[bins + 1], new int[bins + 1], new double[doseBins + 1]);
        var (people, lastPerson, lastDosed, ticks) = (0, -1, -1, 0.0);
        for (var period = 0; period < periods.Count; period++)
        {
            if (double.IsNaN(levels[period]))
                continue;
            var (person, dose, from, until) = (periods.People[period], doses[period], periods.Start[period], periods.End[period]);
            if (person != lastPerson)
                (people, lastPerson) = (people + 1, person);
            ticks += until - from;
            Add(atRisk, from, until);
            if (dose == Clock.Missing)
                continue;

            Add(exposed, Math.Max(from, dose + opens), Math.Min(until, dose + closes));
            var place = dose <= firstDose ? 0 : Up(dose - firstDose, doseWidth);
            if (person == lastDosed || place > doseBins)
                continue;
            dosed[place]++;
            lastDosed = person;
        }

        if (people == 0)
            return null;
        for (var bin = 1; bin < bins; bin++)
            (atRisk[bin], exposed[bin]) = (atRisk[bin] + atRisk[bin - 1], exposed[bin] + exposed[bin - 1]);
        for (var place = 1; place <= doseBins; place++)
            dosed[place] += dosed[place - 1];
        double[] prevalence = [.. Enumerable.Range(0, bins).Select(bin => (double)exposed[bin] / atRisk[bin])];
        return new(people, Array.ConvertAll(dosed, count => count / people), prevalence, atRisk, ticks / people / ((double)bins * width));

        void Add(int[] steps, long from, long until)
        {
            if (until <= from)
                return;
            steps[MiddlesUpTo(from)]++;
            steps[MiddlesUpTo(until)]--;
        }
    }

    private Shares? Estimated(TwoStepEstimator estimator) =>
        estimator.Curves(
            [.. Enumerable.Range(0, doseBins + 1).Select(place => firstDose + (place * doseWidth))],
            [.. Enumerable.Range(0, bins).Select(Middle)]
        )
            is var (uptake, prevalence, members)
            ? new(members, uptake, prevalence, [.. Enumerable.Repeat(members, bins)], double.NaN)
            : null;

    private PopulationTime Describe(Shares shares, Moments cases, StudyType timeType)
    {
        var counts = new int[bins, 2];
        var levels = evaluator.History(exposure).LevelsAt(cases.Rows, cases.Times!);
        for (var index = 0; index < cases.Count; index++)
        {
            if (IsPlaced(cases.Times![index], levels[index]))
                counts[(cases.Times[index] - start - 1) / width, (int)levels[index]]++;
        }

        var clock = evaluator.Clock;
        return new(
            $"{exposure.Name}[{exposure.Levels[1]}]",
            timeType,
            clock.InDays(opens),
            closes == Clock.Never ? double.PositiveInfinity : clock.InDays(closes),
            shares.People,
            [.. shares.Uptake.Select((share, place) => new Uptake(clock.InDays(firstDose + (place * doseWidth)), share))],
            [
                .. Enumerable
                    .Range(0, bins)
                    .Select(bin => new TimeBin(
                        clock.InDays(start + (bin * width)),
                        clock.InDays(start + ((bin + 1) * width)),
                        shares.Prevalence[bin],
                        shares.Among[bin],
                        counts[bin, 1],
                        counts[bin, 0]
                    )),
            ]
        )
        {
            AtRisk = shares.AtRisk,
            Cases = Place(cases, shares.Uptake),
        };
    }

    private bool IsPlaced(long time, double level) => !double.IsNaN(level) && time > start && time <= start + (bins * width);

    /// <summary>
    /// On whole days a dose and its person's moment are moved back by the same part of a day, which keeps each on its side of the band.
    /// </summary>
    private PlottedMoments Place(Moments all, double[] uptake)
    {
        var count = Math.Min(all.Count, MostPoints);
        var some = all.Pick([.. Enumerable.Range(0, count).Select(index => (int)((long)index * all.Count / count))]);
        var doses = doseOfRow.Pick(some.Rows);
        var levels = evaluator.History(exposure).LevelsAt(some.Rows, some.Times!);

        // One person's moments lie on one line. People are numbered as they are met, so that the order of the file does not matter.
        Dictionary<int, int> numbers = [];
        List<PlottedMoment> shown = [];
        for (var index = 0; index < count; index++)
        {
            if (!IsPlaced(some.Times![index], levels[index]))
                continue;
            numbers.TryAdd(some.Rows[index], numbers.Count + 1);
            var spread = (numbers[some.Rows[index]] + (all.Count * Golden)) * Golden % 1;
            var back = evaluator.Clock.IsWholeDays ? spread : 0;
            var place = doses[index] == Clock.Missing ? double.PositiveInfinity : (doses[index] - firstDose - back) / doseWidth;
            var height =
                place >= doseBins ? double.Lerp(uptake[^1], 1, spread)
                : place <= 0 ? uptake[0] * spread
                : double.Lerp(uptake[(int)place], uptake[(int)place + 1], place % 1);
            shown.Add(new(evaluator.Clock.InDays(some.Times[index]) - back, height, levels[index] == 1));
        }

        return new(all.Count, [.. shown]);
    }

    /// <param name="Among">For each bin, how many its prevalence is a share of.</param>
    private sealed record Shares(int People, double[] Uptake, double[] Prevalence, int[] Among, double AtRisk);
}
