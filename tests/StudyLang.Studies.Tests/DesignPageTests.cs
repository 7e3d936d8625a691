using StudyLang.Language;

namespace StudyLang.Studies.Tests;

public sealed class DesignPageTests
{
    public static TheoryData<string> Pages =>
        [.. new DirectoryInfo(Repository.PathTo("docs", "designs")).GetFiles().Select(file => file.Name)];

    /// <summary>A page that shows only a design and its estimators means them for the study on the cohort's page, with a seed.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void The_study_on_a_design_s_page_compiles_without_warning(string page)
    {
        var study = StudyOn(page);
        if (!study.StartsWith("language 1", StringComparison.Ordinal))
        {
            study =
                StudyOn("cohort.md").Split("design everyone")[0].Replace("dose\"\n", "dose\" { seed: 1 }\n", StringComparison.Ordinal)
                + study;
        }

        Assert.Empty(Compilation.Compile(study).Diagnostics);
    }

    private static string StudyOn(string page) =>
        File.ReadAllText(Repository.PathTo("docs", "designs", page)).Split("```study\n")[1].Split("```")[0];
}
