using Scriban.Runtime;
using StudyLang.Plan;
using StudyLang.Reporting.Page;
using StudyLang.Reporting.Wording;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>The methods that this study used, each said once, with sources numbered as they are first cited.</summary>
internal static class MethodsSection
{
    private const string SparseDataWarning = "SL5007";

    public static ScriptObject Build(Report report) => Build(report.Plan, [OfResults(report), Bootstrap(report)]);

    /// <param name="more">Paragraphs to follow those that the plan alone decides.</param>
    public static ScriptObject Build(StudyPlan plan, IEnumerable<IEnumerable<Statement>> more)
    {
        var fitted = plan.Estimators.Select(EstimatorWording.Of).ToList();

        // What several kinds of estimator share goes after what is each one's own.
        var byKind = plan
            .Estimators.Zip(fitted)
            .GroupBy(pair => Files.Keywords.Of(pair.First.Method), pair => pair.Second)
            .Select(kind => kind.SelectMany(wording => wording.Methods).DistinctBy(statement => statement.Text).ToList())
            .ToList();
        var shared = byKind
            .SelectMany(kind => kind)
            .GroupBy(s => s.Text)
            .Where(same => same.Count() > 1)
            .Select(same => same.First())
            .ToList();
        List<IEnumerable<Statement>> paragraphs =
        [
            plan.Designs.SelectMany(design => DesignWording.Of(design.Sampling).Methods).DistinctBy(statement => statement.Text),
            .. byKind.Select(kind => kind.Where(own => !shared.Exists(statement => statement.Text == own.Text))),
            [.. shared, .. General(plan)],
            .. more,
        ];

        var cited = new List<Citation>();
        return new()
        {
            ["paragraphs"] = Model.List(paragraphs.Where(statements => statements.Any()), statements => Join(" ", statements.Select(Cite))),
            ["references"] = Model.List(cited, source => $"{source.Authors}. {source.Title}. {source.Where}."),
        };

        Markup Cite(Statement statement)
        {
            cited.AddRange([.. statement.Sources.Except(cited)]);
            var links = statement
                .Sources.Select(source => cited.IndexOf(source) + 1)
                .Order()
                .Select(number => Html($"<a href=\"#reference-{number}\">{number}</a>"));
            return statement.Sources.Length == 0 ? statement.Text : Html($"{statement.Text}<sup>{Join(",", links)}</sup>");
        }
    }

    private static IEnumerable<Statement> General(StudyPlan plan)
    {
        if (plan.Estimators.Any(estimator => estimator.Subgroups.Count > 0))
            yield return new("The test of interaction is a Wald test that the ratio is the same in every subgroup.");
        yield return new($"Confidence limits are two-sided, at {Figures.Percent(plan.Header.Confidence)}.");
        yield return new(
            "A row that lacks a value for one of an estimator’s terms is left out of that estimator alone. Nothing is imputed."
        );
    }

    private static IEnumerable<Statement> OfResults(Report report)
    {
        if (report.Main.Estimators.Count == 0)
            yield break;
        yield return new("P-values are two-sided, and not corrected for multiple comparisons.");
        yield return new(
            "The multiplicative margin of error is exp(z × SE) − 1, where z is the limits’ normal quantile.",
            Citation.Saarela2015
        );
        if (report.Main.Estimators.SelectMany(estimator => estimator.Findings).Any(finding => finding.Code == SparseDataWarning))
            yield return new(
                "With few cases, and few controls for each, an unpenalised ratio tends to lie too far from 1.",
                Citation.Cheung2019
            );
    }

    private static IEnumerable<Statement> Bootstrap(Report report)
    {
        var runs = report.Main.Estimators.Select(estimator => estimator.Bootstrap).OfType<Engine.Results.BootstrapRun>().ToList();
        return runs.Count == 0 ? [] : Bootstrap(string.Join(" or ", runs.Select(run => run.Units).Distinct()), runs[0].Interval);
    }

    public static IEnumerable<Statement> Bootstrap(string units, BootstrapInterval interval)
    {
        yield return new($"The bootstrap resamples {units} with replacement, and does not draw the design again.", Citation.Efron1993);
        yield return interval switch
        {
            BootstrapInterval.Percentile => new(
                "Its limits are percentiles of the replicates, in which a separated replicate counts as infinite."
            ),
            BootstrapInterval.Bca => new(
                "Its limits are bias-corrected and accelerated (BCa) percentiles of the replicates.",
                Citation.Efron1987
            ),
            _ => new("Its limits take the log ratio to be normal, with the standard deviation of the replicates."),
        };
        yield return new("No limits are given where more than 2.5% of the replicates fail for a reason other than separation.");
    }
}
