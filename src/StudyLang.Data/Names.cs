using System.Text;
using StudyLang.Data.Cells;

namespace StudyLang.Data;

/// <summary>How headers, sheets and levels are matched.</summary>
internal static class Names
{
    /// <summary>The same for two names that differ only in letter case, spacing or invisible characters.</summary>
    public static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        var gap = false;
        foreach (var letter in name)
        {
            if (char.IsWhiteSpace(letter))
            {
                gap = key.Length > 0;
            }
            else if (letter is not ('\uFEFF' or '\u200B'))
            {
                if (gap)
                    key.Append(' ');
                key.Append(char.ToUpperInvariant(FullWidth.Narrowed(letter)));
                gap = false;
            }
        }

        return key.ToString();
    }

    /// <summary>The candidate that <paramref name="name"/> is most likely a slip for, if any is near.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        var wanted = Letters(name);
        string? nearest = null;
        var least = Math.Min(wanted.Length / 3, 3) + 1;
        foreach (var candidate in candidates)
        {
            var letters = Letters(candidate);
            if (letters.Length == 0 || Math.Abs(letters.Length - wanted.Length) >= least)
                continue;
            if (Distance(wanted, letters) is var distance && distance < least)
                (nearest, least) = (candidate, distance);
        }

        return nearest;
    }

    private static string Letters(string name) => string.Concat(Key(name).Where(char.IsLetterOrDigit).Take(100));

    // Insertions, deletions, substitutions and swaps of neighbours.
    private static int Distance(string left, string right)
    {
        var cost = new int[left.Length + 1, right.Length + 1];
        for (var i = 0; i <= left.Length; i++)
        {
            for (var j = 0; j <= right.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[left.Length, right.Length];
    }
}
