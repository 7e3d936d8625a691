using System.Globalization;
using StudyLang.Plan;

namespace StudyLang.Engine.Results;

/// <summary>Something about these data that a reader of the results should know.</summary>
/// <param name="IsWarning">Whether it casts doubt on a result. Otherwise it is a note.</param>
/// <param name="Pattern">
/// A composite format whose items are <paramref name="Counts"/>, kept apart so that small counts can be hidden.
/// </param>
/// <param name="Advice">What to do about it, or an empty text.</param>
internal sealed record Finding(string Code, bool IsWarning, string Pattern, Items<int> Counts, string Advice)
{
    public string Message => Write(count => count.ToString("N0", CultureInfo.InvariantCulture));

    public string Write(Func<int, string> countText) => string.Format(CultureInfo.InvariantCulture, Pattern, [.. Counts.Select(countText)]);
}
