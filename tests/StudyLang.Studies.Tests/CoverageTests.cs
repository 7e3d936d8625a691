using System.Globalization;

namespace StudyLang.Studies.Tests;

/// <summary>Slices of the studies behind docs/validation.md. Each bound is four Monte Carlo errors.</summary>
public sealed class CoverageTests
{
    [Theory]
    [InlineData("cohort-designs", 200, "eta=1")]
    [InlineData("sampled-designs", 1000, "eta=1", "resampled=false")]
    [InlineData("sampled-designs", 100, "eta=1", "resampled=true")]
    [InlineData("repeated-tests", 1000, "resampled=false")]
    public void Limits_cover_the_truth_at_their_stated_rate(string study, int replicates, params string[] settings)
    {
        using var scratch = new Scratch();
        Invocation.Succeeding([
            "simulate",
            Repository.PathTo("specs", "validation", $"{study}.study"),
            "--replicates",
            $"{replicates}",
            "--out",
            scratch.Folder,
            .. settings.SelectMany(setting => new[] { "--set", setting }),
        ]);

        var rows = CsvFile.Rows(scratch["performance.csv"]).FindAll(row => row["truth"].Length > 0);
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            double Number(string column) => double.Parse(row[column], CultureInfo.InvariantCulture);
            Assert.Equal(0, Number("failed"));
            Assert.Equal(0.95, Number("coverage"), 4 * Math.Sqrt(0.95 * 0.05 / replicates));
            Assert.Equal(1, Number("se_ratio"), 4 * Number("se_ratio_mcse"));
        });
    }
}
