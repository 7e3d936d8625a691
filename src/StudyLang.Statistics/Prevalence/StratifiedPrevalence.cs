namespace StudyLang.Statistics;

/// <summary>
/// A model of the prevalence in each stratum (Saarela and Hanley 2015, equation 4). The strata's base series are independent,
/// so W = Σ Wₖ, and <see cref="TwoStep"/> divides that by the square of the total information. The paper divides each Wₖ by the square
/// of its stratum's own information, which with K like strata makes the addition K² times too large.
/// </summary>
internal sealed class StratifiedPrevalence : IPrevalenceModel
{
    private readonly List<(int[] Cases, int Members, Lazy<FirstStep> Step)> strata = [];

    private StratifiedPrevalence(int cases) => Prevalence = new double[cases];

    public double[] Prevalence { get; }

    /// <summary>The empirical prevalence in each stratum.</summary>
    public static FirstStep Fit(DoseWindows cases, int[] caseStrata, BaseSeries series, int[] baseStrata) =>
        Fit(caseStrata, baseStrata, (rows, members) => EmpiricalPrevalence.Fit(cases.Subset(rows), series.Subset(members)));

    /// <param name="caseStrata">Any numbers, the same as in <paramref name="baseStrata"/> for the same stratum.</param>
    /// <param name="fitStratum">Fits the model to one stratum, given the rows of its cases and of its base members.</param>
    public static FirstStep Fit(int[] caseStrata, int[] baseStrata, Func<int[], int[], FirstStep> fitStratum)
    {
        if (baseStrata.Length == 0)
            return FirstStep.EmptyBase;

        var (casesOf, membersOf) = (RowsByStratum(caseStrata), RowsByStratum(baseStrata));
        var model = new StratifiedPrevalence(caseStrata.Length);
        foreach (var stratum in casesOf.Keys.Union(membersOf.Keys).Order())
        {
            if (!membersOf.TryGetValue(stratum, out var members))
                return FirstStep.Failed("a stratum has cases but no one in the base series") with { Stratum = stratum };

            int[] cases = [.. casesOf.GetValueOrDefault(stratum, [])];
            var step = new Lazy<FirstStep>(() => fitStratum(cases, [.. members]));
            model.strata.Add((cases, members.Count, step));
            if (cases.Length == 0)
                continue;

            if (step.Value.Model is not { } fitted)
                return step.Value with { Stratum = stratum };
            for (var i = 0; i < cases.Length; i++)
                model.Prevalence[cases[i]] = fitted.Prevalence[i];
        }

        return FirstStep.Of(model);
    }

    public double AddedVariance(double[] slopes) =>
        strata
            .Where(stratum => stratum.Cases.Length > 0)
            .Sum(stratum => stratum.Step.Value.Model!.AddedVariance(Array.ConvertAll(stratum.Cases, i => slopes[i])));

    /// <summary>Strata without cases are fitted only now. The average is over those that can be.</summary>
    public double[] InPopulation(DoseWindows windows)
    {
        var sums = new double[windows.Count];
        var people = 0;
        foreach (var (_, members, step) in strata)
        {
            if (step.Value.Model?.InPopulation(windows) is not { } shares)
                continue;
            people += members;
            for (var i = 0; i < sums.Length; i++)
                sums[i] += members * shares[i];
        }

        return Array.ConvertAll(sums, sum => sum / people);
    }

    private static Dictionary<int, List<int>> RowsByStratum(int[] strata)
    {
        var rows = new Dictionary<int, List<int>>();
        for (var i = 0; i < strata.Length; i++)
        {
            if (!rows.TryGetValue(strata[i], out var list))
                rows[strata[i]] = list = [];
            list.Add(i);
        }

        return rows;
    }
}
