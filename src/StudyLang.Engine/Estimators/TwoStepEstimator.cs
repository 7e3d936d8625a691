using StudyLang.Engine.Designs;
using StudyLang.Engine.Evaluation;
using StudyLang.Engine.Models;
using StudyLang.Engine.People;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Statistics;

namespace StudyLang.Engine.Estimators;

/// <summary>
/// Estimates the prevalence of exposure from the doses of a base series, and then the rate ratio (Saarela and Hanley 2015, section 2).
/// </summary>
internal sealed class TwoStepEstimator
{
    private readonly ModelRequest request;
    private readonly TwoStepMethod method;
    private readonly DoseWindow window;
    private readonly AnalysedRows rows;
    private readonly Moments moments;
    private readonly BaseSeries doses;
    private readonly List<ModelColumn> terms;
    private readonly int[]? strata;
    private readonly int[] cases,
        members;

    public TwoStepEstimator(ModelRequest request, TwoStepMethod method)
    {
        (this.request, this.method) = (request, method);
        window = DoseWindow.Of(request.Estimator.Exposure[0])!;
        var sample = request.Draw.Sample ?? request.Draw.Shared("base series", () => CasesAndMembers(request.Draw));

        // Within one subgroup, a control serves whichever subgroup its own case is in.
        rows =
            request.Draw.Sample is null || request.SubgroupFactors.Count > 0
                ? AnalysedRows.Of(sample with { SetStarts = null }, request.Inputs, withinSets: false, request.Evaluator)
                : request.Rows(withinSets: false);
        moments = sample.Moments.Pick(rows.Places);
        (cases, members) = (Indices.Where(rows.IsCase), Indices.WhereNot(rows.IsCase));
        doses = Doses();
        terms = new TermColumns(request.Estimator, rows).For([], method.Prevalence.Terms);
        strata = rows.Strata(method.By);
    }

    public IModel Prepare()
    {
        var exposure = PrevalenceEstimator.ExposureOf(request.Estimator, rows);
        var exposed = Columnwise.AreTrue(exposure.Values);
        return new PrevalenceEstimator(request.Estimator, rows, exposure, Fit, [.. Doubts()]);

        (PrevalenceFit, Finding?) Fit(int[]? copies)
        {
            var own = Indices.Repeated(cases, rows.Units, copies);
            var step = FirstStep(own, Indices.Repeated(members, rows.Units, copies));
            return step.Model is { } model
                ? (TwoStep.Fit(exposed.Pick(own), model, method.MantelHaenszel, request.Confidence), null)
                : (new(Coefficient.Failed(step.Status), double.NaN, 0), Findings.NoPrevalence(step.Reason + About(step)));
        }
    }

    /// <summary>
    /// The estimated shares of the whole population who are dosed by some times and exposed at others. Null where there are none.
    /// </summary>
    public (double[] Dosed, double[] Exposed, int Members)? Curves(long[] dosedBy, long[] exposedAt) =>
        FirstStep(cases, members).Model is { } model
            ? (
                model.InPopulation(new(Array.ConvertAll(dosedBy, _ => long.MinValue), Array.ConvertAll(dosedBy, time => time + 1))),
                model.InPopulation(Windows(exposedAt)),
                members.Length
            )
            : null;

    /// <summary>The cases at their events, and the subcohort at entry.</summary>
    private static Sample CasesAndMembers(Draw draw)
    {
        var periods = draw.FollowUp!;
        var events = Indices.Where(periods.IsEvent);
        var entries = Indices.RunStarts(periods.People).Pick(Indices.Where(draw.Subcohort!.IsMember));
        int[] chosen = [.. events, .. entries];
        var isCase = new bool[chosen.Length];
        Array.Fill(isCase, true, 0, events.Length);
        long[] times = [.. periods.End.Pick(events), .. entries.Select(period => periods.Start[period] + 1)];
        return new(new(periods.Rows.Pick(chosen), times), isCase, periods.People.Pick(chosen), SetStarts: null);
    }

    /// <summary>For each row, its dose if that came while doses were recorded, and otherwise the end of that record.</summary>
    private BaseSeries Doses()
    {
        var evaluator = request.Evaluator;
        var given = evaluator.Times(window.Dose, moments);
        var known = method.History is { } history
            ? evaluator.Times(history.Value, moments)
            : request.Draw.Cohort?.EndOfRow(evaluator.Table.RowCount).Pick(moments.Rows);
        var dosed = new bool[given.Length];
        for (var row = 0; row < given.Length; row++)
        {
            var until = known?[row] ?? BaseSeries.Never;
            dosed[row] = given[row] != Clock.Missing && given[row] <= until;
            if (!dosed[row])
                given[row] = until;
        }

        return new(given, dosed);
    }

    private DoseWindows Windows(long[] times)
    {
        var clock = request.Evaluator.Clock;
        var opens = clock.Tick(window.StartOffset) - (window.Span.IncludesStart ? 1 : 0);
        var closes = clock.Tick(window.EndOffset) - (window.Span.IncludesEnd ? 0 : 1);
        return new(
            Array.ConvertAll(times, time => window.Span.End is null ? long.MinValue : time - closes),
            Array.ConvertAll(times, time => time - opens)
        );
    }

    private FirstStep FirstStep(int[] own, int[] series) =>
        strata is null
            ? Unstratified(own, series)
            : StratifiedPrevalence.Fit(strata.Pick(own), strata.Pick(series), (some, others) =>
                Unstratified(own.Pick(some), series.Pick(others))
            );

    private FirstStep Unstratified(int[] own, int[] series)
    {
        var (windows, clock) = (Windows(moments.Times!.Pick(own)), request.Evaluator.Clock);
        double[][] TermsOf(int[] some) => [.. terms.Select(column => column.Values.Pick(some))];
        return method.Prevalence.Kind switch
        {
            PrevalenceKind.Empirical => EmpiricalPrevalence.Fit(windows, doses.Subset(series)),
            PrevalenceKind.Gamma => GammaPrevalence.Fit(
                windows,
                doses.Subset(series),
                clock.Tick(method.Prevalence.Origin!.Value),
                clock.Tick(1)
            ),
            var kind => ModelledPrevalence.Fit(
                windows,
                TermsOf(own),
                doses.Subset(series),
                TermsOf(series),
                kind == PrevalenceKind.LogisticCox
            ),
        };
    }

    private string About(FirstStep step)
    {
        var column = step.Column is { } index ? $" ({terms[index].Name})" : "";
        if (step.Stratum is not { } stratum)
            return column;
        var row = Array.IndexOf(strata!, stratum);
        string Level(Factor factor) =>
            rows[factor.Value] is var own && own.Labels is { } labels
                ? labels[(int)own.Values[row]]
                : ExpressionText.ValueText(own.Values[row], factor.Value.Type);
        return $"{column}, where {string.Join(" and ", method.By.Select(factor => $"{factor.Name} is {Level(factor)}"))}";
    }

    /// <summary>Reasons why the base series may not stand for the population.</summary>
    private IEnumerable<Finding> Doubts()
    {
        if (method.Prevalence.Kind == PrevalenceKind.LogisticCox && doses.Subset(members).CensoredEarly() is > 0 and var censored)
        {
            yield return Findings.CensoredUptake(censored, members.Length);
        }

        if (method.Prevalence.Kind == PrevalenceKind.Gamma && request.Evaluator.Clock.IsWholeDays)
            yield return Findings.GammaOnWholeDays();
        if (request.Draw.Design.Sampling is MatchedCaseControlSampling)
            yield return Findings.PoolingGivenSets();
        if (request.Draw.Design.Sampling is not NestedCaseControlSampling nested)
            yield break;

        var modelled = method.Inputs.Select(factor => factor.Value.Unnamed()).ToHashSet();
        var matched = nested.Match.Concat(nested.Within.Select(caliper => caliper.Factor));
        if (matched.Where(factor => !modelled.Contains(factor.Value.Unnamed())).Select(factor => factor.Name).ToList() is [_, ..] omitted)
        {
            yield return Findings.PoolingIgnoresMatching(omitted);
        }

        const double CommonOutcome = 0.05;
        var cohort = request.Draw.Cohort!;
        if (
            request.Draw.Design.Outcome.EndsFollowUp
            && cohort.AtRisk.IsEvent.AsSpan().Count(true) is var events
            && events > CommonOutcome * cohort.PersonCount
        )
        {
            yield return Findings.PoolingCommonOutcome(events, cohort.PersonCount);
        }
    }
}
