using Scriban.Runtime;
using StudyLang.Reporting.Page;

namespace StudyLang.Reporting.Plots;

/// <summary>A figure of one or more charts with one legend and one caption, as the partial template "panels" shows it.</summary>
internal static class Panels
{
    /// <param name="kind">A class of the style sheet: "stack" for charts that share their lower axis, or <see cref="Small"/>.</param>
    public static ScriptObject Of(
        IEnumerable<ScriptObject> charts,
        IEnumerable<ScriptObject> legend,
        Markup caption,
        string kind = "",
        IEnumerable<Markup>? inset = null
    ) =>
        new()
        {
            ["kind"] = kind,
            ["charts"] = Model.List(charts),
            ["legend"] = Model.List(legend),
            ["inset"] = Model.List(inset ?? []),
            ["caption"] = caption,
        };

    /// <summary>Rows of four, or of three where a run of this many charts then fills them.</summary>
    public static string Small(int run) => run % 3 == 0 && run % 4 != 0 ? "small thirds" : "small";

    public static ScriptObject Key(Markup label, Series series, bool hollow = false) =>
        new() { ["label"] = label, ["mark"] = new Drawing().Marker(50, 50, series, hollow).ToSvg(null) };
}
