using System.Globalization;

namespace StudyLang.Studies.Tests;

/// <summary>Whole runs, from a study and its data to estimates.csv, against the values in each case's expected.csv.</summary>
public sealed class ReferenceValueTests
{
    private static readonly string[] KeyColumns = ["design", "estimator", "term"];

    [Theory]
    [MemberData(nameof(StudyFolders.Cases), MemberType = typeof(StudyFolders))]
    public void A_run_gives_the_reference_values(string name)
    {
        using var scratch = new Scratch();
        Invocation.Succeeding("run", StudyFolders.InCase(name), "--out", scratch.Folder);

        var results = CsvFile.Rows(scratch["estimates.csv"]);
        var expected = CsvFile.Rows(StudyFolders.InCase(name, "expected.csv"));
        Assert.NotEmpty(expected);
        Assert.All(expected, wanted =>
        {
            var key = wanted["where"]
                .Split(';', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('='))
                .Concat(KeyColumns.Select(column => new[] { column, wanted[column] }));
            var row = Assert.Single(results, row => key.All(pair => Agrees(row[pair[0]], pair[1], 0)));
            var found = row[wanted["column"]];
            Assert.True(
                Agrees(found, wanted["value"], Number(wanted["tolerance"]) ?? 0),
                $"Found \"{found}\" for {string.Join(' ', wanted.Values)}"
            );
        });
    }

    private static bool Agrees(string found, string wanted, double tolerance) =>
        found == wanted || Math.Abs(Number(found) - Number(wanted) ?? double.NaN) <= tolerance;

    private static double? Number(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;
}
