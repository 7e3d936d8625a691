using StudyLang.Estimation;

namespace StudyLang.Statistics.Tests;

public class PublicEstimatorTests
{
    private static readonly double[][] X =
    [
        [1, 0, 0, 1],
    ];
    private static readonly bool[] IsCase = [true, false, true, false];

    /// <summary>With rows shuffled, odd labels, and times that are fractions on both sides of zero.</summary>
    [Theory]
    [InlineData("several_cases conditional")]
    [InlineData("one_case conditional firth")]
    [InlineData("one_case conditional firth profile")]
    [InlineData("one_case mantel_haenszel")]
    [InlineData("unmatched logistic clustered")]
    [InlineData("counts poisson clustered")]
    [InlineData("counts conditional_poisson")]
    [InlineData("periods cox efron")]
    [InlineData("periods cox breslow strata clustered")]
    public void A_fit_on_arrays_is_that_of_R(string name)
    {
        var words = name.Split(' ');
        var data = new ReferenceData(words[0]);
        T[] Mixed<T>(T[] values) => [.. values.Index().OrderBy(pair => pair.Index * 37 % 101).Select(pair => pair.Item)];
        int[] Labels(string column) => [.. Mixed(data.Whole(column)).Select(label => 7 - (1_000_000 * label))];
        double[] Times(string column) => [.. Mixed(data[column]).Select(time => (time - 20) / 7)];
        var x = Array.ConvertAll(data.X, Mixed);
        var options = new EstimatorOptions
        {
            Firth = words.Contains("firth"),
            ProfileLimits = words.Contains("profile"),
            BreslowTies = words.Contains("breslow"),
            Clusters = words.Contains("clustered") ? Labels("cluster") : null,
        };
        var strata = words.Contains("strata") ? Labels("stratum") : null;
        var estimates = words[1] switch
        {
            "conditional" => Estimators.ConditionalLogistic(x, Mixed(data.IsCase), Labels("set"), options).Estimates,
            "logistic" => Estimators.Logistic(x, Mixed(data.IsCase), options).Estimates,
            "poisson" => Estimators.Poisson(x, Mixed(data.Whole("events")), Mixed(data["time"]), options).Estimates,
            "conditional_poisson" => Estimators
                .ConditionalPoisson(x, Mixed(data.Whole("events")), Mixed(data["time"]), Labels("set"))
                .Estimates,
            "cox" => Estimators.Cox(x, Times("start"), Times("end"), Mixed(data.IsCase), strata, options).Estimates,
            _ => [Estimators.MantelHaenszel(Mixed(data.Flags("x1")), Mixed(data.IsCase), Labels("set"))],
        };

        var lines = ReferenceData.Read("fits").Where(line => line[0] == name && line[1] != "loglik").ToList();
        Assert.NotEmpty(lines);
        foreach (var line in lines)
        {
            var own = estimates[(int)ReferenceData.Number(line[2])];
            var actual = line[1] switch
            {
                "estimate" => own.Value,
                "se" => own.StandardError,
                "lower" => own.Lower,
                "upper" => own.Upper,
                _ => own.P,
            };
            Assert.Equal(ReferenceData.Number(line[3]), actual, 1e-7);
        }
    }

    [Fact]
    public void Data_that_say_too_little_give_a_status()
    {
        var fit = Estimators.ConditionalLogistic(
            [
                [1, 0, 1, 0],
                [2, 2, 3, 3],
            ],
            IsCase,
            [1, 1, 2, 2]
        );
        Assert.Equal([EstimateStatus.Separated, EstimateStatus.NotEstimable], fit.Estimates.Select(own => own.Status));
        Assert.Equal(double.NaN, fit.Covariance(0, 1));
        Assert.Equal(
            EstimateStatus.NotEstimable,
            Estimators
                .Cox(
                    [
                        [],
                    ],
                    [],
                    [],
                    []
                )
                .Estimates[0]
                .Status
        );
    }

    [Fact]
    public void The_confidence_sets_the_limits()
    {
        // One pair each way: the estimate is zero, and its variance 1 + 1.
        var fit = Estimators.ConditionalLogistic(X, IsCase, [1, 1, 2, 2], new() { Confidence = 0.9 });
        Assert.Equal(1.6448536269514722 * Math.Sqrt(2), fit.Estimates[0].Upper, 1e-12);
        Assert.Equal(2, fit.Covariance(0, 0), 1e-12);
        Assert.Equal(2 * Math.Log(0.5), fit.LogLikelihood, 1e-12);
        Assert.Throws<ArgumentOutOfRangeException>("second", () => fit.Covariance(0, 1));
    }

    [Fact]
    public void A_wrong_argument_is_named_with_its_place()
    {
        static void Refuses(string parameter, string text, Func<object> fit) =>
            Assert.Contains(text, Assert.Throws<ArgumentException>(parameter, fit).Message, StringComparison.Ordinal);

        Refuses("columns", "columns[1] has 3 values, but there are 4 rows", () => Estimators.Logistic([X[0], [1, 2, 3]], IsCase));
        Refuses("columns", "columns[0][2] is NaN", () => Estimators.Logistic(
                [
                    [1, 2, double.NaN, 3],
                ],
                IsCase
            ));
        Refuses("sets", "sets has 2 values", () => Estimators.ConditionalLogistic(X, IsCase, [1, 2]));
        Refuses("exit", "exit[1] must be later than entry[1]", () => Estimators.Cox(X, [0, 2, 0, 0], [1, 2, 3, 4], IsCase));
        Refuses("events", "events[3] is -1", () => Estimators.Poisson(X, [1, 0, 0, -1], [1, 1, 1, 1]));
        Refuses("time", "time[0] is 0", () => Estimators.Poisson(X, [1, 0, 0, 1], [0, 1, 1, 1]));
        Refuses("options", "Firth does not apply", () => Estimators.Poisson(X, [1, 0, 0, 1], [1, 1, 1, 1], new() { Firth = true }));
        Refuses("options", "between 0 and 1", () => Estimators.Logistic(X, IsCase, new() { Confidence = 95 }));
        Refuses("options", "Clusters has 1 values", () => Estimators.Logistic(X, IsCase, new() { Clusters = [1] }));
        Refuses("options", "independent", () => Estimators.Logistic(X, IsCase, new() { ProfileLimits = true, Clusters = [1, 1, 2, 2] }));
        Assert.Throws<ArgumentNullException>("isCase", () => Estimators.Logistic(X, null!));
    }
}
