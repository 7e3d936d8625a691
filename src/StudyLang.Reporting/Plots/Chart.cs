using System.Globalization;
using System.Text;
using Scriban.Runtime;

namespace StudyLang.Reporting.Plots;

/// <summary>A panel with two axes, drawn in the data's own coordinates, as the partial template "panels" shows it.</summary>
internal sealed class Chart(Scale x, Scale y)
{
    private readonly Drawing drawing = new Drawing().Rules(y);

    public Chart Level(double value, bool dashed = false)
    {
        if (y.Holds(value))
            drawing.Line(0, Up(value), 100, Up(value), Palette.Grey, dashed: dashed);
        return this;
    }

    public Chart Line(IEnumerable<(double X, double Y)> points, string colour, double width = 1)
    {
        drawing.Stroke(Path(points), colour, width);
        return this;
    }

    public Chart Area(IEnumerable<(double X, double Y)> outline, string colour, double opacity = 1)
    {
        drawing.Fill(Path(outline), colour, opacity);
        return this;
    }

    /// <summary>Bars that stand side by side on zero, as one shape. One with no height is NaN.</summary>
    public Chart Bars(IEnumerable<(double Start, double End, double Height)> bars, string colour, double opacity = 1)
    {
        List<(double, double)> outline = [];
        foreach (var (start, end, height) in bars)
        {
            if (outline.Count == 0)
                outline.Add((start, 0));
            else
                outline.RemoveAt(outline.Count - 1);
            outline.AddRange([(start, height > 0 ? height : 0), (end, height > 0 ? height : 0), (end, 0)]);
        }

        return Area(outline, colour, opacity);
    }

    /// <summary>Many points as one path of round dots, which takes about a dozen bytes for each.</summary>
    public Chart Dots(IEnumerable<(double X, double Y)> points, string colour, double size, bool hollow = false)
    {
        var path = string.Concat(points.Where(point => x.Holds(point.X) && y.Holds(point.Y)).Select(point => $"M{Place(point)}h.1"));
        drawing.Stroke(path, colour, size);
        if (hollow)
            drawing.Stroke(path, "#fff", size - 2);
        return this;
    }

    /// <summary>A value with its interval. What lies beyond the axis is drawn to its edge, and an estimate there has no marker.</summary>
    public Chart Point(double at, double value, double lower, double upper, Series series, bool small = false)
    {
        if (lower < upper)
            drawing.Line(x.At(at), Up(lower), x.At(at), Up(upper), series.Colour, width: small ? 1 : 1.6);
        if (y.Holds(value))
            drawing.Marker(x.At(at), Up(value), series, small: small);
        return this;
    }

    /// <param name="title">Stands above it, and says what the upright axis is.</param>
    /// <param name="xTitle">Null to leave the lower axis to the panel below.</param>
    /// <param name="label">What a screen reader says for it.</param>
    /// <param name="size">A class of the style sheet, for another height.</param>
    public ScriptObject ToModel(Markup title, string? xTitle, string label, string size = "") =>
        new()
        {
            ["title"] = title,
            ["size"] = size,
            ["y_axis"] = Drawing.UprightAxis(y),
            ["picture"] = drawing.Line(0, 100, 100, 100, Palette.Grey).ToSvg(label),
            ["x_axis"] = xTitle is null ? null : Drawing.Axis(x, xTitle),
            ["x_title"] = xTitle,
        };

    private double Up(double value) => 100 - y.At(value);

    /// <summary>A point that is NaN breaks the line.</summary>
    private string Path(IEnumerable<(double X, double Y)> points)
    {
        var path = new StringBuilder();
        string? last = null;
        foreach (var point in points)
        {
            var place = double.IsNaN(point.X) || double.IsNaN(point.Y) ? null : Place(point);
            if (place is not null && place != last)
                path.Append(last is null ? 'M' : ' ').Append(place);
            last = place;
        }

        return path.ToString();
    }

    private string Place((double X, double Y) point) =>
        string.Create(CultureInfo.InvariantCulture, $"{Math.Round(10 * x.At(point.X))} {Math.Round(10 * Up(point.Y))}");
}
