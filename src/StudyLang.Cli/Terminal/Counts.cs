using StudyLang.Reporting;

namespace StudyLang.Cli.Terminal;

internal static class Counts
{
    /// <summary>Such as "1 case", "1,200 cases" or, for a hidden count, "&lt;8 cases".</summary>
    public static string Of(long count, string singular) => count == 1 ? $"1 {singular}" : $"{Figures.Count(count)} {singular}s";
}
