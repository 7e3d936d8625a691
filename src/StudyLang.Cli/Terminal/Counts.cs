namespace StudyLang.Cli.Terminal;

internal static class Counts
{
    /// <summary>Such as "1 case" or "1,200 cases".</summary>
    public static string Of(long count, string singular) => count == 1 ? $"1 {singular}" : $"{count:N0} {singular}s";
}
