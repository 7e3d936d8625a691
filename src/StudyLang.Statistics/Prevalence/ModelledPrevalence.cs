namespace StudyLang.Statistics;

/// <summary>
/// The prevalence given a person's terms x (Saarela and Hanley 2015, section 2.5): p = a(x) (S(From | x) − S(Before | x)), with a from
/// a logistic model of ever being dosed, and S from a Cox model of the time among the dosed. Under censoring, one Cox model of everyone
/// takes the place of both, and a = 1. The paper gives no adjusted variance. Here it is the delta method over the two models,
/// whose estimates are uncorrelated because their likelihoods factorise.
/// </summary>
internal sealed class ModelledPrevalence : IPrevalenceModel
{
    private readonly UptakeModel? uptake;
    private readonly DoseTimingModel timing;
    private readonly DoseWindows cases;
    private readonly double[][] caseTerms;
    private readonly double[][] baseTerms;
    private readonly int members;
    private readonly double[] caseUptake;

    private ModelledPrevalence(
        DoseWindows cases,
        double[][] caseTerms,
        double[][] baseTerms,
        int members,
        UptakeModel? uptake,
        DoseTimingModel timing
    )
    {
        (this.cases, this.caseTerms, this.baseTerms, this.members) = (cases, caseTerms, baseTerms, members);
        (this.uptake, this.timing) = (uptake, timing);
        caseUptake = UptakeOf(caseTerms, cases.Count);

        var risk = timing.RelativeHazards(caseTerms, cases.Count);
        var (from, before) = (timing.CumulativeHazards(cases.From), timing.CumulativeHazards(cases.Before));
        Prevalence = new double[cases.Count];
        for (var i = 0; i < cases.Count; i++)
            Prevalence[i] = caseUptake[i] * Share(risk[i], from[i], before[i]);
    }

    public double[] Prevalence { get; }

    /// <param name="caseTerms">A column for each term, with a row for each case.</param>
    /// <param name="baseTerms">The same columns, with a row for each base member.</param>
    /// <param name="logistic">True for the logistic-Cox model, which takes the undosed as never dosed; false for one Cox model.</param>
    public static FirstStep Fit(DoseWindows cases, double[][] caseTerms, BaseSeries series, double[][] baseTerms, bool logistic)
    {
        if (series.Count == 0)
            return FirstStep.EmptyBase;

        var dosed = Enumerable.Range(0, series.Count).Where(j => series.Dosed[j]).ToArray();
        if (dosed.Length == 0)
            return FirstStep.NoDoses;

        // A term that is the same for every case and member, such as the one that defines a stratum, changes no prediction.
        var kept = Enumerable
            .Range(0, baseTerms.Length)
            .Where(k =>
                baseTerms[k].AsSpan().ContainsAnyExcept(baseTerms[k][0]) || caseTerms[k].AsSpan().ContainsAnyExcept(baseTerms[k][0])
            )
            .ToArray();
        var means = Array.ConvertAll(kept, k => baseTerms[k].Average());
        double[][] Centred(double[][] terms) => [.. kept.Select((k, place) => Array.ConvertAll(terms[k], x => x - means[place]))];
        (caseTerms, baseTerms) = (Centred(caseTerms), Centred(baseTerms));

        UptakeModel? uptake = null;
        var (timed, timedTerms) = (series, baseTerms);
        if (logistic && dosed.Length < series.Count)
        {
            var slopes = UptakeModel.Regress(series.Dosed, baseTerms);
            if (Failure(slopes, kept, "the logistic model of who is dosed") is { } noUptake)
                return noUptake;
            uptake = new UptakeModel(series.Dosed, baseTerms, slopes);
            (timed, timedTerms) = (series.Subset(dosed), Subset(baseTerms, dosed));
        }

        var cox = DoseTimingModel.Regress(timed, timedTerms);
        return Failure(cox, kept, "the Cox model of when doses are given")
            ?? FirstStep.Of(new ModelledPrevalence(cases, caseTerms, baseTerms, series.Count, uptake, new(timed, timedTerms, cox)));
    }

    /// <summary>The given rows of each column, as for one stratum.</summary>
    public static double[][] Subset(double[][] terms, int[] rows) =>
        Array.ConvertAll(terms, column => Array.ConvertAll(rows, row => column[row]));

    public double AddedVariance(double[] slopes)
    {
        var variance = timing.VarianceOfSum(cases, caseTerms, [.. slopes.Select((c, i) => c * caseUptake[i])]);
        if (uptake is null)
            return variance;

        // ∂p/∂logit a = p (1 − a).
        return variance + uptake.VarianceOfSum(caseTerms, [.. slopes.Select((c, i) => c * Prevalence[i] * (1 - caseUptake[i]))]);
    }

    public double[] InPopulation(DoseWindows windows)
    {
        var kinds = UptakeOf(baseTerms, members).Zip(timing.RelativeHazards(baseTerms, members)).CountBy(kind => kind).ToArray();
        return
        [
            .. timing
                .CumulativeHazards(windows.From)
                .Zip(timing.CumulativeHazards(windows.Before), (from, before) =>
                    kinds.Sum(kind => kind.Value * kind.Key.First * Share(kind.Key.Second, from, before)) / members
                ),
        ];
    }

    private static double Share(double risk, double from, double before) => Math.Max(0, Math.Exp(-risk * from) - Math.Exp(-risk * before));

    private static FirstStep? Failure(ModelFit fit, int[] columns, string model)
    {
        var place = Array.FindIndex(fit.Coefficients, coefficient => coefficient.Status != FitStatus.Ok);
        if (place < 0)
            return null;

        var failure = fit.Coefficients[place].Status switch
        {
            FitStatus.Separated => FirstStep.Failed($"a term has an infinite coefficient in {model}"),
            FitStatus.NotEstimable => FirstStep.Failed($"a term is constant, or follows from the others, in {model}"),
            _ => FirstStep.Failed($"{model} did not converge", FitStatus.NotConverged),
        };
        return failure with { Column = columns[place] };
    }

    private double[] UptakeOf(double[][] terms, int rows) => uptake?.Probabilities(terms, rows) ?? [.. Enumerable.Repeat(1.0, rows)];
}
