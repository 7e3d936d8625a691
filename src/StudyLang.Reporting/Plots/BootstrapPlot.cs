using StudyLang.Engine.Results;

namespace StudyLang.Reporting.Plots;

/// <summary>A histogram of the replicates, with the estimate and the bootstrap's limits.</summary>
internal static class BootstrapPlot
{
    public static (Markup Picture, Scale Scale) Draw(double estimate, BootstrapEstimate bootstrap, string label)
    {
        var (start, width, counts) = bootstrap.Distribution;
        double[] marks = [start, start + (width * counts.Count), estimate, bootstrap.Lower, bootstrap.Upper];
        var finite = Array.FindAll(marks, double.IsFinite);
        var margin = (finite.Max() - finite.Min()) * 0.03;
        var scale = Scale.Log(finite.Min() - margin, finite.Max() + margin);

        var drawing = new Drawing();
        var tallest = counts.Max();
        for (var bin = 0; bin < counts.Count; bin++)
        {
            if (counts[bin] == 0)
                continue;
            var (left, right) = (scale.At(start + (bin * width)), scale.At(start + ((bin + 1) * width)));
            var height = 94.0 * counts[bin] / tallest;
            drawing.Box(left, 100 - height, right - left, height, Palette.Fill, Palette.Fill);
        }

        if (double.IsFinite(estimate))
            drawing.Upright(scale.At(estimate), Palette.Ink, width: 1.5);
        foreach (var limit in (ReadOnlySpan<double>)[bootstrap.Lower, bootstrap.Upper])
        {
            if (double.IsFinite(limit))
                drawing.Upright(scale.At(limit), Palette.Ink, dashed: true);
            else if (double.IsInfinity(limit))
                drawing.Arrow(right: limit > 0, 50, Palette.Ink);
        }

        return (drawing.ToSvg(label), scale);
    }
}
