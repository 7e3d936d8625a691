namespace StudyLang.Studies.Tests;

public sealed class SimulatedStudyTests
{
    /// <summary>Those with published values have tests of their own.</summary>
    public static TheoryData<string> Studies =>
        [
            .. Directory
                .GetFiles(Repository.PathTo("specs"), "*.study", SearchOption.AllDirectories)
                .Where(path =>
                    File.ReadAllText(path) is var text
                    && text.Contains("\nsimulation {", StringComparison.Ordinal)
                    && !text.Contains("published:", StringComparison.Ordinal)
                )
                .Select(path => Path.GetRelativePath(Repository.PathTo("specs"), path)),
        ];

    [Theory]
    [MemberData(nameof(Studies))]
    public void A_study_simulates_and_its_first_estimator_has_a_truth_and_an_estimate(string study)
    {
        using var scratch = new Scratch();
        Invocation.Succeeding("simulate", Repository.PathTo("specs", study), "--replicates", "2", "--out", scratch.Folder);

        Assert.NotEmpty(CsvFile.Rows(scratch["performance.csv"])[0]["bias"]);
    }
}
