namespace StudyLang.Cli;

/// <summary>Writes text so that a POSIX shell takes it as one word and obeys nothing in it.</summary>
internal static class ShellWords
{
    public static string Quote(string word) =>
        word.Length > 0
        && word.All(character => char.IsAsciiLetterOrDigit(character) || "_-./,:=@+".Contains(character, StringComparison.Ordinal))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));
}
