namespace StudyLang.Statistics.Tests;

/// <summary>Every estimator against R. A fit's name in <c>Reference/fits.csv</c> gives its data, its model and its options.</summary>
public class ReferenceFitTests
{
    private static readonly ILookup<string, string[]> Expected = ReferenceData.Read("fits").Skip(1).ToLookup(line => line[0]);

    public static TheoryData<string> Names => [.. Expected.Select(fit => fit.Key)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_fit_is_that_of_R(string name)
    {
        var fit = Fit(name.Split(' '));
        foreach (var line in Expected[name])
        {
            var (measure, own, expected) = (line[1], fit.Coefficients[(int)ReferenceData.Number(line[2])], ReferenceData.Number(line[3]));
            var actual = measure switch
            {
                "estimate" => own.Estimate,
                "se" => own.Se,
                "lower" => own.Lower,
                "upper" => own.Upper,
                "p" => own.P,
                _ => fit.LogLikelihood,
            };
            Assert.Equal(FitStatus.Ok, own.Status);
            Assert.True(Math.Abs(actual - expected) < 1e-7, $"{measure} of column {line[2]} is {actual}, not {expected}");
        }
    }

    private static ModelFit Fit(string[] words)
    {
        var data = new ReferenceData(words[0]);
        var offset = words.Contains("offset") ? data["offset"] : null;
        var options = new FitOptions
        {
            Firth = words.Contains("firth"),
            Profile = words.Contains("profile"),
            Sandwich = words.Contains("sandwich"),
            Clusters = words.Contains("clustered") ? data.Whole("cluster") : null,
        };
        return words[1] switch
        {
            "conditional" => ConditionalLogistic.Fit(data.X, data.IsCase, data.SetStarts, offset, options),
            "per_set" => Logistic.FitPerSet(data.X, data.IsCase, data.SetStarts, options),
            "logistic" => Logistic.Fit(data.X, data.IsCase, offset, options),
            "poisson" => Poisson.Fit(data.X, data["events"], data["time"], options),
            "conditional_poisson" => ConditionalPoisson.Fit(data.X, data["events"], data["time"], data.SetStarts, options),
            "cox" => Cox.Fit(
                data.X,
                data.Intervals with
                {
                    Strata = words.Contains("strata") ? data.Whole("stratum") : null,
                },
                words.Contains("breslow"),
                options
            ),
            "case_cohort" => CaseCohort.Fit(
                data.X,
                data.Intervals,
                new(data.Whole("cluster"), data.Flags("member"), 400),
                Enum.Parse<CaseCohortMethod>(words[2]),
                false,
                options
            ),
            _ => new(
                [MantelHaenszel.Fit(data.Flags("x1"), data.IsCase, data.SetStarts, words.Contains("test_based"), 0.95)],
                new double[1, 1],
                0
            ),
        };
    }
}
