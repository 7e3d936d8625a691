using static StudyLang.Reporting.Disclosure.Grain;

namespace StudyLang.Reporting.Page;

/// <summary>Prints counts of people, rows, events or sets, and the figures that are worked out from them. Any may be hidden.</summary>
internal static class Counts
{
    public static string Of(int count) => Figures.Count(count);

    /// <summary>Such as "63 cases" or "1 person".</summary>
    public static string Of(int count, string plural) =>
        $"{Of(count)}\u00a0{(count != 1 ? plural : plural == "people" ? "person" : plural.TrimEnd('s'))}";

    /// <summary>Such as "56 (88.9%)". A share of rounded counts has no decimal.</summary>
    public static string Share(int count, int total, bool rounded) =>
        total <= 0 || IsHidden(count)
            ? Of(count)
            : $"{Of(count)} ({Figures.Fixed(Math.Min(100, 100.0 * count / total), rounded ? 0 : 1)}%)";

    /// <summary>Events for each <paramref name="per"/> of person-time.</summary>
    public static string Rate(int events, double personTime, double per) =>
        personTime > 0 && !IsHidden(events) ? Figures.Significant(events * per / personTime) : Figures.None;
}
