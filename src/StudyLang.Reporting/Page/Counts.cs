using StudyLang.Engine.Results;

namespace StudyLang.Reporting.Page;

/// <summary>Prints every count of people, rows, events or sets in the report, and every figure that would give one back.</summary>
/// <param name="text">How one count is shown.</param>
internal sealed class Counts(Func<int, string> text)
{
    public string Of(int count) => text(count);

    /// <summary>Such as "63 cases" or "1 person".</summary>
    public string Of(int count, string plural) =>
        $"{text(count)}\u00a0{(count != 1 ? plural : plural == "people" ? "person" : plural.TrimEnd('s'))}";

    /// <summary>Such as "56 (88.9%)".</summary>
    public string Share(int count, int total) => total == 0 ? text(count) : $"{text(count)} ({Figures.Fixed(100.0 * count / total, 1)}%)";

    /// <summary>Events for each <paramref name="per"/> of person-time.</summary>
    public string Rate(int events, double personTime, double per) =>
        personTime <= 0 ? Figures.None : events == 0 ? text(0) : Figures.Significant(events * per / personTime);

    public string Message(Finding finding) => finding.Write(text);
}
