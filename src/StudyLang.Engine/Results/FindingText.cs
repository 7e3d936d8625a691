using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using StudyLang.Plan;

namespace StudyLang.Engine.Results;

/// <summary>
/// Makes a finding's pattern from an interpolated string. Counts of people stay apart, and braces in the user's text stay text.
/// </summary>
[InterpolatedStringHandler]
internal sealed class FindingText(int literalLength, int formattedCount)
{
    private readonly StringBuilder pattern = new(literalLength);
    private readonly List<int> counts = new(formattedCount);

    public string Pattern => pattern.ToString();

    public Items<int> Counts => [.. counts];

    public void AppendLiteral(string text) =>
        pattern.Append(text.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal));

    public void AppendFormatted(string text) => AppendLiteral(text);

    public void AppendFormatted(int number) => AppendLiteral(number.ToString("N0", CultureInfo.InvariantCulture));

    public void AppendFormatted(Counted count)
    {
        pattern.Append('{').Append(counts.Count).Append('}');
        counts.Add(count.Value);
    }

    /// <summary>A count of people, rows or events, which a report may have to hide.</summary>
    internal readonly record struct Counted(int Value);
}
