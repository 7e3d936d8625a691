using System.Globalization;
using System.Text.RegularExpressions;
using StudyLang.Engine.Results;

namespace StudyLang.Engine.Tests;

/// <summary>
/// A cohort with late entry, gaps and recurrent events, against R's fits to one row a person-day. See Reference/cohort.R.
/// </summary>
public partial class ReferenceTests
{
    private const string Study = """
        data people from "cohort.csv" {
          id: text
          born, start, stop: date
          dose, onset: date?
          sex: category("f", "m")
          weight: number
          smoker: flag
        }
        variables { waning: vaccine[risk] * (t / 1 year) }
        population {
          id: id
          origin: born
          follow_up: after start through stop
        }
        outcome first_illness { at: onset }
        outcome any_illness {
          at: onset
          events: all
        }
        exposure vaccine { window risk: after dose through dose + 6 weeks }
        design first: cohort(outcome: first_illness)
        design all: cohort(outcome: any_illness)
        estimators on first {
          periods: cox(vaccine, adjust: [smoker])
          breslow_strata: cox(vaccine, strata: [sex, smoker], ties: breslow)
          spline: cox(vaccine, adjust: [spline(weight, df: 5)])
          quartiles: cox(vaccine, adjust: [quantiles(weight, 4)])
          product: cox(interaction(vaccine, smoker))
          smooth: cox([vaccine, waning])
          by_sex: cox(vaccine, adjust: [smoker], subgroups: [sex])
          season: poisson(vaccine, adjust: [category(month(born + t)), bands(t, [100 days, 200 days])])
          daily: poisson(vaccine, adjust: [polynomial(t, 3)])
        }
        estimators on all {
          recurrent_cox: cox(vaccine, adjust: [smoker])
          recurrent_rate: poisson(vaccine, adjust: [smoker])
        }
        """;

    private static readonly string Cohort = Read("cohort.csv");
    private static readonly Lazy<ScenarioResults> Results = new(() => new Example(Study, Cohort).Run());

    public static TheoryData<string, string, double, double> Expected =>
        Row()
            .Matches(Read("expected.csv"))
            .Aggregate(new TheoryData<string, string, double, double>(), (rows, row) =>
            {
                rows.Add(row.Groups[1].Value, row.Groups[2].Value, Number(row.Groups[3]), Number(row.Groups[4]));
                return rows;
            });

    [Theory]
    [MemberData(nameof(Expected))]
    public void Estimates_agree_with_R(string label, string term, double estimate, double se)
    {
        Assert.Equal(estimate, Results.Value.Of(label).Term(term).Estimate, 1e-6);
        Assert.Equal(se, Results.Value.Of(label).Term(term).Se, 1e-6);
    }

    [Fact]
    public void The_test_of_subgroups_is_that_of_their_interaction()
    {
        var study = Study.Replace(
            "interaction(vaccine, smoker))",
            "interaction(vaccine, sex), adjust: [smoker])",
            StringComparison.Ordinal
        );
        var product = new Example(study, Cohort).Run().Of("product").Term("vaccine[risk]:sex[m]");
        Assert.Equal(product.P, Results.Value.Of("by_sex").Interactions[0].P, 1e-8);
    }

    [Fact]
    public void Neither_the_century_nor_the_order_of_rows_changes_an_estimate()
    {
        // The calendar repeats itself after 400 years.
        var moved = Century().Replace(Cohort.Shuffled(3), "15");
        Assert.Equal(
            Results.Value.Estimators.Select(own => own.Terms),
            new Example(Study, moved).Run().Estimators.Select(own => own.Terms)
        );
    }

    private static string Read(string file) => File.ReadAllText(Repository.PathTo("tests", "StudyLang.Engine.Tests", "Reference", file));

    private static double Number(Group text) => double.Parse(text.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex("""^"(.+)","(.+)",([-\d.e]+),([-\d.e]+)$""", RegexOptions.Multiline)]
    private static partial Regex Row();

    [GeneratedRegex(@"19(?=\d\d-)")]
    private static partial Regex Century();
}
