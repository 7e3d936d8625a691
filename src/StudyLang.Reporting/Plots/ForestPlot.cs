using StudyLang.Engine.Results;

namespace StudyLang.Reporting.Plots;

/// <summary>One strip for each estimate, on a shared log scale. The labels are the page's text, so that they wrap.</summary>
internal sealed class ForestPlot(IEnumerable<TermEstimate> terms)
{
    /// <summary>One wild interval would squeeze all the others, so the axis stops at a thousandfold.</summary>
    private static readonly double Reach = Math.Log(1000);

    public Scale Scale { get; } = Fit(terms);

    /// <summary>Whether the term is drawn with an arrow.</summary>
    public bool RunsOff(TermEstimate term) => Values(term).Any(value => !double.IsNaN(value) && !Scale.Holds(value));

    public Markup Strip(TermEstimate term, Series series, string label)
    {
        var strip = new Drawing().Grid(Scale).Upright(Scale.At(0), Palette.Grey);
        var estimate = term.Reported();

        // A limit that is unknown gets no line on its side.
        var (lower, upper) = (double.IsNaN(term.Lower) ? estimate : term.Lower, double.IsNaN(term.Upper) ? estimate : term.Upper);
        if (lower < upper)
            strip.Line(Scale.At(lower), 50, Scale.At(upper), 50, series.Colour, width: 1.6);
        var hollow = term.Status != TermStatus.Ok;
        if (lower < Scale.Low)
            strip.Arrow(right: false, 50, series.Colour, hollow);
        if (upper > Scale.High)
            strip.Arrow(right: true, 50, series.Colour, hollow);
        if (Scale.Holds(estimate))
            strip.Marker(Scale.At(estimate), 50, series, hollow: term.Subgroup is not null);
        return strip.ToSvg(label);
    }

    private static double[] Values(TermEstimate term) => [term.Reported(), term.Lower, term.Upper];

    private static Scale Fit(IEnumerable<TermEstimate> terms)
    {
        var values = terms.SelectMany(Values).Where(double.IsFinite).ToList();
        if (values.Count == 0)
            return Scale.Log(-2.5, 2.5);
        var (low, high) = (Math.Clamp(values.Min(), -Reach, 0), Math.Clamp(values.Max(), 0, Reach));
        var margin = (high - low) * 0.06;
        return Scale.Log(low - margin, high + margin);
    }
}
