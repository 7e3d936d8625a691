using Scriban.Runtime;
using StudyLang.Engine.Results;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Plots;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>For each bootstrapped estimator, its limits beside the model's, and the distribution of each exposure term.</summary>
internal static class BootstrapSection
{
    private const int MostPlots = 12;

    public static ScriptObject? Build(Report report)
    {
        var estimators = report.Main.Estimators.Select(estimator => Estimator(report, estimator)).OfType<ScriptObject>().ToList();
        return estimators.Count == 0 ? null : new() { ["estimators"] = Model.List(estimators) };
    }

    public static string NameOf(BootstrapInterval interval) =>
        interval switch
        {
            BootstrapInterval.Percentile => "percentile",
            BootstrapInterval.Bca => "BCa",
            _ => "normal",
        };

    private static ScriptObject? Estimator(Report report, EstimatorResults estimator)
    {
        var terms = estimator.Terms.Where(term => term is { Role: TermRole.Exposure, Bootstrap: not null }).ToList();
        if (estimator.Bootstrap is not { } run || terms.Count == 0)
            return null;

        var name = Code(report.NameOf(estimator.Estimator));
        var measure = Model.Capital(Measure.Of(estimator.Estimator));
        var drawn = terms.FindAll(term =>
            report.Shows(Plot.Bootstrap)
            && term.Contrast != TermContrast.Basis
            && term.Bootstrap!.Distribution.Counts.Any(count => count > 0)
        );
        return new()
        {
            ["table"] = Model.Table(
                Html(
                    $"{name}: {report.Level} {NameOf(run.Interval)} limits from {Figures.Count(run.Replicates)} resamples of "
                        + $"{run.Units}."
                ),
                ["Term", measure, "Bootstrap limits", "Model’s limits", "Bootstrap SE (log)"],
                terms.Select(term =>
                    Model.Row(
                        Code(term.Term),
                        [
                            Figures.Ratio(term),
                            Figures.Limits(term.Bootstrap!.Lower, term.Bootstrap.Upper),
                            Figures.Limits(term),
                            Figures.Significant(term.Bootstrap.Se),
                        ]
                    )
                ),
                Losses(terms)
            ),
            ["caption"] =
                drawn.Count == 0
                    ? null
                    : Html(
                        $"{name}: histograms of the finite replicates{(drawn.Count > MostPlots ? $" of the first {MostPlots} terms" : "")}. "
                            + $"The solid line is the estimate, and the dashed lines are the bootstrap limits. An arrow stands for an infinite limit."
                    ),
            ["plots"] = Model.List(drawn.Take(MostPlots), term => Histogram(term, measure)),
        };
    }

    private static Markup Losses(List<TermEstimate> terms)
    {
        var lost = terms
            .Where(term => term.Bootstrap!.Separated + term.Bootstrap.Failed > 0)
            .Select(term =>
                Html(
                    $"{Code(term.Term)}: {Figures.Count(term.Bootstrap!.Separated)} separated, {Figures.Count(term.Bootstrap.Failed)} failed"
                )
            )
            .ToList();
        return lost.Count == 0
            ? "Every replicate gave a finite estimate."
            : Html($"Replicates with no finite estimate. {Join("; ", lost)}.");
    }

    private static ScriptObject Histogram(TermEstimate term, string measure)
    {
        var bootstrap = term.Bootstrap!;
        var label = $"Bootstrap distribution for {term.Term}, with limits {Figures.Limits(bootstrap.Lower, bootstrap.Upper)}";
        var (picture, scale) = BootstrapPlot.Draw(term.Reported(), bootstrap, label);
        return new()
        {
            ["term"] = term.Term,
            ["picture"] = picture,
            ["axis"] = Drawing.Axis(scale, measure),
            ["axis_title"] = $"{measure} (log scale)",
        };
    }
}
