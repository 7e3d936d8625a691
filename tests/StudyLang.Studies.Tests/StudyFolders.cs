namespace StudyLang.Studies.Tests;

/// <summary>Finds studies by their files, so that adding a folder adds its tests.</summary>
public static class StudyFolders
{
    public static TheoryData<string> Cases => Holding("expected.csv", CaseRoot);

    public static TheoryData<string> Examples => Holding("protocol.study", ExampleRoot);

    private static string CaseRoot => Repository.PathTo("tests", "StudyLang.Studies.Tests", "Cases");

    private static string ExampleRoot => Repository.PathTo("specs", "examples");

    public static string InCase(string name, string file = "protocol.study") => Path.Combine(CaseRoot, name, file);

    public static string InExample(string name, string file = "protocol.study") => Path.Combine(ExampleRoot, name, file);

    private static TheoryData<string> Holding(string file, string root) =>
        [
            .. Directory
                .GetFiles(root, file, SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(root, Path.GetDirectoryName(path)!)),
        ];
}
