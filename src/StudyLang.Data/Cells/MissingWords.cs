using System.Runtime.CompilerServices;
using System.Text;

namespace StudyLang.Data.Cells;

/// <summary>What R, SAS, Stata, databases, Excel and pandas write in place of an empty cell.</summary>
internal static class MissingWords
{
    public static readonly string[] Words = ["NA", ".", "NULL", "N/A", "#N/A", "#NULL!", "NaN", "NaT", "<NA>", "\\N"];

    /// <summary>A quick test, which nearly every real value fails.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayBe(ReadOnlySpan<byte> text) => text.Length <= 6 && (char)text[0] is 'N' or 'n' or '.' or '#' or '<' or '\\';

    /// <summary>The word's index, or -1.</summary>
    /// <param name="anyCase">False among labels, where "Na" is sodium and "Nan" a name.</param>
    public static int Find(ReadOnlySpan<byte> text, bool anyCase)
    {
        for (var index = 0; index < Words.Length; index++)
        {
            if (!Ascii.EqualsIgnoreCase(text, Words[index]))
                continue;
            return anyCase || Ascii.Equals(text, Words[index]) || !text.ContainsAnyInRange((byte)'A', (byte)'Z') ? index : -1;
        }

        return -1;
    }

    /// <param name="seen">A bit for each word's index.</param>
    public static void Log(int seen, ReadingLog log)
    {
        for (var index = 0; index < Words.Length; index++)
        {
            if ((seen & (1 << index)) != 0)
                log.Detect($"{Phrase.Quoted(Words[index])} for a missing value");
        }
    }
}
