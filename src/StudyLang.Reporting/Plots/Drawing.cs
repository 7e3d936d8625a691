using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Plots;

/// <summary>
/// An SVG picture whose coordinates are per cent of its box, from the top left. The style sheet sizes the box.
/// With no viewBox it stretches to any screen or paper, while text, strokes and markers keep their size.
/// </summary>
internal sealed class Drawing
{
    private readonly List<Markup> parts = [];

    /// <summary>Tick marks and their labels, to stand under the pictures that share a scale.</summary>
    public static Markup Axis(Scale scale, string title)
    {
        var axis = new Drawing().Line(0, 0, 100, 0, Palette.Grey);
        foreach (var tick in scale.Ticks)
        {
            var x = scale.At(tick.Value);
            axis.Line(x, 0, x, 18, Palette.Grey).Text(x, 78, tick.Label);
        }

        return axis.ToSvg($"Axis: {title}");
    }

    /// <summary>Labels to stand to the left of a picture.</summary>
    public static Markup UprightAxis(Scale scale)
    {
        var axis = new Drawing();
        foreach (var tick in scale.Ticks)
            axis.Add($"""<text x="88%" y="{100 - scale.At(tick.Value)}%" dy=".32em" text-anchor="end">{tick.Label}</text>""");
        return axis.ToSvg(null);
    }

    /// <summary>A faint level line at each tick of an upright axis.</summary>
    public Drawing Rules(Scale scale)
    {
        foreach (var tick in scale.Ticks)
            Line(0, 100 - scale.At(tick.Value), 100, 100 - scale.At(tick.Value), Palette.Faint);
        return this;
    }

    /// <param name="path">In thousandths of the box, since a path cannot be written in per cent.</param>
    public Drawing Stroke(string path, string colour, double width) =>
        Stretched(
            Html(
                $"""<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round" """
                    + $"""vector-effect="non-scaling-stroke"/>"""
            )
        );

    /// <param name="path">In thousandths of the box.</param>
    public Drawing Fill(string path, string colour, double opacity) =>
        Stretched(Html($"""<path d="{path}" fill="{colour}" opacity="{opacity}"/>"""));

    /// <summary>A faint upright line at each tick.</summary>
    public Drawing Grid(Scale scale)
    {
        foreach (var tick in scale.Ticks)
            Upright(scale.At(tick.Value), Palette.Faint);
        return this;
    }

    public Drawing Upright(double x, string colour, double width = 1, bool dashed = false) => Line(x, 0, x, 100, colour, width, dashed);

    public Drawing Line(double x1, double y1, double x2, double y2, string colour, double width = 1, bool dashed = false)
    {
        var stroke = Html($"""stroke="{colour}"{(width == 1 ? null : Html($" stroke-width=\"{width}\""))}""");
        var dashes = dashed ? Html($" stroke-dasharray=\"4 3\"") : null;
        return Add($"""<line x1="{x1}%" y1="{y1}%" x2="{x2}%" y2="{y2}%" {stroke}{dashes}/>""");
    }

    /// <summary>Its outline keeps it visible however narrow it is.</summary>
    public Drawing Box(double x, double y, double width, double height, string fill, string outline) =>
        Add($"""<rect x="{x}%" y="{y}%" width="{width}%" height="{height}%" fill="{fill}" stroke="{outline}"/>""");

    public Drawing Text(double x, double y, string text) => Add($"""<text x="{x}%" y="{y}%" text-anchor="middle">{text}</text>""");

    public Drawing Marker(double x, double y, Series series, bool hollow = false, bool small = false) =>
        Add(
            $"""<svg x="{x}%" y="{y}%" overflow="visible"><path d="{series.Shape}"{(small ? Html($" transform=\"scale(.6)\"") : null)} """
                + $"""fill="{(hollow ? "#fff" : series.Colour)}" stroke="{series.Colour}"/></svg>"""
        );

    /// <summary>An arrowhead at the left or right edge, for what goes on beyond it.</summary>
    public Drawing Arrow(bool right, double y, string colour, bool hollow = false) =>
        Marker(right ? 100 : 0, y, new(colour, right ? "M5 0-4-4v8z" : "M-5 0 4-4v8z"), hollow);

    /// <param name="label">What a screen reader says for it. Null for a picture that shows nothing of its own.</param>
    public Markup ToSvg(string? label) =>
        label is null
            ? Html($"""<svg aria-hidden="true">{Join("", parts)}</svg>""")
            : Html($"""<svg role="img" aria-label="{label}"><title>{label}</title>{Join("", parts)}</svg>""");

    private Drawing Stretched(Markup shape) =>
        Add($"""<svg viewBox="0 0 1000 1000" preserveAspectRatio="none" overflow="visible">{shape}</svg>""");

    private Drawing Add(Builder element)
    {
        parts.Add(Html(element));
        return this;
    }
}
