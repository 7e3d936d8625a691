namespace StudyLang.Statistics;

internal enum CaseCohortMethod
{
    /// <summary>A case outside the subcohort is at risk only at its own event (Prentice 1986).</summary>
    Prentice,

    /// <summary>Only the subcohort is ever at risk (Self and Prentice 1988).</summary>
    SelfPrentice,

    /// <summary>
    /// Cases are at risk throughout, and each other member stands for its share of the cohort's non-cases (Lin and Ying 1993).
    /// </summary>
    LinYing,
}

/// <param name="People">Each row's person, from zero.</param>
/// <param name="IsMember">Whether each row's person is in the subcohort.</param>
/// <param name="CohortSize">The number of people from whom the subcohort was drawn.</param>
internal sealed record Subcohort(int[] People, bool[] IsMember, int CohortSize);

/// <summary>
/// Cox regression on the cases and a simple random subcohort. The variance is V + (1 − f) V (Σ u u') V, with V the inverse information,
/// f the sampling fraction and u a sampled person's share of the score (Therneau and Li 1999).
/// Where rows are clustered, because a person can have several events, the first term is the robust variance.
/// </summary>
internal static class CaseCohort
{
    /// <param name="intervals">The whole follow-up of cases and members. Rows of anyone else are passed over.</param>
    public static ModelFit Fit(
        double[][] x,
        RiskIntervals intervals,
        Subcohort subcohort,
        CaseCohortMethod method,
        bool breslow,
        FitOptions options
    )
    {
        // Cases alone are no sample of any risk set.
        if (!subcohort.IsMember.AsSpan().Contains(true))
            return ModelFit.Failed(x.Length, FitStatus.NotEstimable);

        // A pseudo-likelihood has no likelihood-ratio test.
        var sample = new Sample(x, intervals, subcohort, options with { Profile = false });
        var ties = breslow ? EventsAtRisk.Breslow : EventsAtRisk.Efron;
        return method switch
        {
            CaseCohortMethod.Prentice => Prentice(sample, ties),
            CaseCohortMethod.SelfPrentice => SelfPrentice(sample),
            _ => LinYing(sample, ties),
        };
    }

    /// <summary>
    /// Its variance is that of Self and Prentice, at their estimate. Where that does not exist for the same terms, or rows are clustered,
    /// it is Barlow's (1994) robust variance, which estimates the same quantity.
    /// </summary>
    private static ModelFit Prentice(Sample sample, EventsAtRisk ties)
    {
        var (start, end, isEvent, _) = sample.Intervals;
        var entries = new long[end.Length];
        for (var row = 0; row < entries.Length; row++)
        {
            entries[row] = sample.Subcohort.IsMember[row] ? start[row] : Math.Max(start[row], end[row] - (isEvent[row] ? 1 : 0));
        }

        var fit = Fit(
            sample,
            sample.X,
            sample.Intervals with
            {
                Start = entries,
            },
            null,
            ties,
            ClusterVariance.Meat(sample.Subcohort.People)!
        );
        if (sample.Options.Clusters is not null)
            return fit;
        var other = SelfPrentice(sample);
        return !fit.Coefficients.Select(own => own.Status).SequenceEqual(other.Coefficients.Select(own => own.Status))
            ? fit
            : fit with
            {
                Covariance = other.Covariance,
                Coefficients =
                [
                    .. fit.Coefficients.Select(
                        (own, j) =>
                            own.Status == FitStatus.Ok
                                ? Coefficient.Wald(own.Estimate, other.Coefficients[j].Se, sample.Options.Confidence)
                                : own
                    ),
                ],
            };
    }

    /// <summary>Each event is a row that is never at risk, and each member's row is at risk with no event.</summary>
    private static ModelFit SelfPrentice(Sample sample)
    {
        var ((start, end, isEvent, strata), (people, isMember, cohortSize)) = (sample.Intervals, sample.Subcohort);
        var events = Array.FindAll(Matrices.Indices(end.Length), row => isEvent[row] && start[row] < end[row]);
        int[] rows = [.. events, .. Matrices.Indices(end.Length).Where(row => isMember[row])];
        T[] Pick<T>(T[] values) => Array.ConvertAll(rows, row => values[row]);

        var split = new RiskIntervals(Pick(start), Pick(end), new bool[rows.Length], strata is null ? null : Pick(strata));
        var sampled = Pick(people);
        for (var row = 0; row < events.Length; row++)
            (split.Start[row], split.IsEvent[row], sampled[row]) = (split.End[row] - 1, true, -1);
        var unsampled = Unsampled(sampled.Skip(events.Length).Distinct().Count(), cohortSize);

        double[] Meat(Likelihood likelihood)
        {
            double[] meat = [.. likelihood.Information];
            ClusterVariance.AddSquares(meat, ClusterVariance.Sums(likelihood, sampled, sample.PeopleCount), likelihood.Size, _ =>
                unsampled
            );
            return meat;
        }

        var meat = sample.Options.Clusters is null ? Meat : ClusterVariance.Meat(Pick(people))!;
        return Fit(sample, Array.ConvertAll(sample.X, Pick), split, null, EventsAtRisk.Never, meat);
    }

    /// <summary>The members who are not cases are a sample of the cohort's non-cases, and their shares of the score are centred.</summary>
    private static ModelFit LinYing(Sample sample, EventsAtRisk ties)
    {
        var ((start, end, isEvent, _), (people, isMember, cohortSize)) = (sample.Intervals, sample.Subcohort);
        bool[] isCase = new bool[sample.PeopleCount],
            isSampled = new bool[sample.PeopleCount];
        for (var row = 0; row < end.Length; row++)
            isCase[people[row]] |= isEvent[row];
        for (var row = 0; row < end.Length; row++)
            isSampled[people[row]] |= isMember[row] && !isCase[people[row]];
        var sampled = isSampled.AsSpan().Count(true);
        var unsampled = Unsampled(sampled, cohortSize - isCase.AsSpan().Count(true));
        var offset = Array.ConvertAll(people, person => isSampled[person] ? -Math.Log(1 - unsampled) : 0);
        long[] entries = [.. people.Select((person, row) => isCase[person] || isSampled[person] ? start[row] : end[row])];

        double[] Meat(Likelihood likelihood)
        {
            var (size, shares) = (likelihood.Size, ClusterVariance.Sums(likelihood, people, sample.PeopleCount));
            double[] meat = new double[size * size],
                total = new double[size];
            if (sample.Options.Clusters is null)
                likelihood.Information.CopyTo(meat, 0);
            else
                ClusterVariance.AddSquares(meat, shares, size, person => isSampled[person] ? 1 - unsampled : 1);

            ClusterVariance.AddSquares(meat, shares, size, person => isSampled[person] ? unsampled : 0);
            for (var person = 0; person < isSampled.Length; person++)
            {
                if (isSampled[person])
                    Matrices.AddMultiple(total, 1, shares.AsSpan(person * size, size));
            }

            Matrices.AddOuter(meat, -unsampled / Math.Max(1, sampled), total);
            return meat;
        }

        return Fit(sample, sample.X, sample.Intervals with { Start = entries }, offset, ties, Meat);
    }

    private static double Unsampled(int sampled, int from) => sampled < from ? 1 - ((double)sampled / from) : 0;

    private static ModelFit Fit(
        Sample sample,
        double[][] x,
        RiskIntervals intervals,
        double[]? offset,
        EventsAtRisk ties,
        Func<Likelihood, double[]> meat
    )
    {
        using var workspace = new Workspace();
        return LikelihoodFit.Of(new CoxLikelihood(workspace, x, intervals, offset, ties), sample.Options, meat);
    }

    private sealed record Sample(double[][] X, RiskIntervals Intervals, Subcohort Subcohort, FitOptions Options)
    {
        public int PeopleCount { get; } = Subcohort.People.Length == 0 ? 0 : Subcohort.People.Max() + 1;
    }
}
