using System.Text;

namespace StudyLang.Data.Cells;

/// <summary>East Asian keyboards type digits and their signs in a wide form, U+FF0B to U+FF1A, that means the same.</summary>
internal static class FullWidth
{
    private const int Distance = '０' - '0';

    public static char Narrowed(char letter) => letter is >= '＋' and <= '：' ? (char)(letter - Distance) : letter;

    /// <summary>The plain form of a cell that has wide digits and no letters, and otherwise null.</summary>
    public static byte[]? Narrowed(ReadOnlySpan<byte> cell)
    {
        if (cell is not ([0xEF, 0xBC, ..] or [.., 0xEF, 0xBC, _]))
            return null;
        var plain = string.Concat(Encoding.UTF8.GetString(cell).Select(Narrowed));
        return plain.AsSpan().ContainsAnyExceptInRange('+', ':') ? null : Encoding.UTF8.GetBytes(plain);
    }
}
