namespace StudyLang.Statistics;

/// <summary>Conditional logistic regression, with the exact likelihood for any number of cases in a set.</summary>
internal static class ConditionalLogistic
{
    /// <param name="x">One array for each column.</param>
    /// <param name="setStarts">The first row of each set, then the number of rows. A set without a case or a control adds nothing.</param>
    public static ModelFit Fit(double[][] x, bool[] isCase, int[] setStarts, double[]? offset, FitOptions options)
    {
        using var workspace = new Workspace();
        if (offset is null && x is [var column] && SetLanes.Of(workspace, column, isCase, setStarts) is { } lanes)
        {
            return LikelihoodFit.Of(new OneColumnLikelihood(lanes), options);
        }

        var rows = SetRows.OfCases(workspace, x, isCase, setStarts, offset);
        var oneCaseEach = rows.Events.Values.Count(1.0) == rows.Sets;
        return LikelihoodFit.Of(oneCaseEach ? new MultinomialLikelihood(rows) : new ExactSetLikelihood(rows), options);
    }

    /// <summary>
    /// About how many multiplications one evaluation spends on sets with several cases: rows × cases × columns², with controls for cases
    /// where they are fewer. The penalty's gradient costs about four evaluations more.
    /// </summary>
    public static double Work(int columns, bool[] isCase, int[] setStarts, FitOptions options)
    {
        var cells = 0.0;
        for (var set = 0; set + 1 < setStarts.Length; set++)
        {
            var rows = isCase.AsSpan(setStarts[set]..setStarts[set + 1]);
            var cases = rows.Count(true);
            if (cases > 1)
                cells += (double)rows.Length * Math.Min(cases, rows.Length - cases);
        }

        return cells * columns * columns * (options.Firth ? 5 : 1);
    }
}
