using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Plots;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

internal sealed record ForestRow(Markup Label, TermEstimate Term);

/// <param name="Heading">Stands above this group, where it starts a new part of the plot.</param>
internal sealed record ForestGroup(Markup? Heading, EstimatorPlan Estimator, Items<ForestRow> Rows);

/// <summary>A forest plot, as the partial template "strips" shows it.</summary>
internal static class Forest
{
    /// <summary>One column of a curve means nothing alone, and an adjustment term is no effect.</summary>
    public static IEnumerable<TermEstimate> Effects(EstimatorResults estimator) =>
        estimator.Terms.Where(term => term is { Role: TermRole.Exposure, Contrast: not TermContrast.Basis });

    public static Markup Label(TermEstimate term) =>
        Label(term, term.Subgroup is null ? ResultWording.Qualifier(term) : Counts.Of(term.Cases, "cases"));

    public static Markup Label(TermEstimate term, string? words) =>
        Html($"{Code(term.Term)}{(words is null ? null : Html($" <small>{words}</small>"))}");

    /// <param name="subject">Ends the caption's first sentence.</param>
    public static ScriptObject? Build(Report report, IReadOnlyList<ForestGroup> groups, string subject)
    {
        var terms = groups.SelectMany(group => group.Rows).Select(row => row.Term).ToList();
        if (terms.Count == 0)
            return null;

        var plot = new ForestPlot(terms);
        var measures = groups.Select(group => Measure.Of(group.Estimator)).Distinct().ToList();
        var measure = measures.Count == 1 ? Model.Capital(measures[0]) : "Ratio";
        var designs = report.Plan.Designs.Select(design => design.Name).ToList();
        var caption =
            $"{measure}s {subject}, with {report.Level} confidence limits."
            + (terms.Exists(plot.RunsOff) ? " An arrow marks a limit or an estimate beyond the axis." : "")
            + (terms.Exists(term => term.Subgroup is not null) ? " Open markers are subgroups." : "");
        return new()
        {
            ["kind"] = "forest",
            ["caption"] = caption,
            ["first_heading"] = "Estimator",
            ["heading"] = $"{measure} ({report.Level} CI)",
            ["axis"] = Drawing.Axis(plot.Scale, measure),
            ["axis_title"] = $"{measure} (log scale)",
            ["groups"] = Model.List(groups, group => new ScriptObject
            {
                ["heading"] = group.Heading,
                ["name"] = group.Estimator.Label,
                ["detail"] = Detail(group.Estimator, withMeasure: measures.Count > 1),
                ["rows"] = Model.List(group.Rows, row => Row(row, group.Estimator)),
            }),
        };

        ScriptObject Row(ForestRow row, EstimatorPlan estimator)
        {
            var term = row.Term;
            var limits = Figures.Limits(term) is var text and not Figures.None ? $" ({text})" : "";
            var value = (term.Status == TermStatus.Ok ? Figures.Ratio(term) : Figures.Status(term.Status)) + limits;
            var series = Palette.Of(Math.Max(0, designs.IndexOf(estimator.Design.Name)));
            return new()
            {
                ["label"] = row.Label,
                ["picture"] = plot.Strip(term, series, $"{report.NameOf(estimator)}, {term.Term}: {Measure.Of(estimator)} {value}"),
                ["value"] = value,
            };
        }
    }

    private static string Detail(EstimatorPlan estimator, bool withMeasure)
    {
        var wording = EstimatorWording.Of(estimator);
        return wording.Brief
            + (wording.Strata.Count > 0 ? ", stratified" : "")
            + (estimator.Adjust.Count > 0 ? ", adjusted" : "")
            + (withMeasure ? $"; {Measure.Of(estimator)}" : "");
    }
}
