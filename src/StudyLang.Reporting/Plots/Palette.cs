namespace StudyLang.Reporting.Plots;

/// <param name="Shape">An SVG path around the origin, so that series differ without their colours too.</param>
internal sealed record Series(string Colour, string Shape);

/// <summary>
/// Okabe and Ito's colours, which colour-blind readers can tell apart. Their yellow is too faint on white, and is left out.
/// </summary>
internal static class Palette
{
    public const string Ink = "#1a1a1a",
        Grey = "#767676",
        Faint = "#e6e6e6",
        Fill = "#56b4e9";

    public const string Dot = "M-1.5 0a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0z";

    private static readonly Series[] All =
    [
        new("#0072b2", "M-4-4h8v8h-8z"),
        new("#d55e00", "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z"),
        new("#009e73", "M0-5.5 5.5 0 0 5.5-5.5 0z"),
        new("#cc79a7", "M0-6 5.5 4h-11z"),
        new("#e69f00", "M0 6 5.5-4h-11z"),
        new("#56b4e9", "M-2-5h4v3h3v4h-3v3h-4v-3h-3v-4h3z"),
        new("#000000", "M-5-5h10l-10 10h10z"),
        new(Grey, "M-4-5.5 6 0-4 5.5z"),
    ];

    public static int Count => All.Length;

    /// <summary>What stands for an area in a legend.</summary>
    public static Series Swatch(string colour) => new(colour, "M-6-5h12v10h-12z");

    public static Series Of(int index) => All[index % All.Length];
}
