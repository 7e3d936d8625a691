using Scriban.Runtime;
using StudyLang.Plan;
using StudyLang.Plan.Registration;
using StudyLang.Reporting.Page;
using static StudyLang.Reporting.Markup;

namespace StudyLang.Reporting.Sections;

/// <summary>The verdict with which a report opens: whether the study is as registered and, in words, how it is not.</summary>
internal static class RegistrationSection
{
    public static ScriptObject? Build(Verdict? verdict) =>
        verdict is null
            ? null
            : new()
            {
                ["status"] = Verdict.Word(verdict.Overall),
                ["headline"] = verdict.Headline,
                ["results"] = Results(verdict),
                ["lead"] = verdict.OtherLead,
                ["lists"] = Model.List(verdict.Lists, list => new ScriptObject
                {
                    ["title"] = list.Title,
                    ["items"] = Model.List(list.Items, Ticked),
                }),
                ["note"] = Html(
                    $"{Fingerprints(verdict)} The lock proves what the plan was. Its dates are the authors’ own word: "
                        + $"to check them, compare the fingerprints with those that were deposited."
                ),
            };

    /// <summary>Follows the description of an estimator that is not as first registered.</summary>
    public static Markup? Tag(Report report, EstimatorPlan estimator) =>
        report.Run.Registration?.Of(report.Main.Scenario, estimator) is { } standing and not Standing.Registered
            ? Html($" <mark>{Model.Capital(Verdict.Word(standing))}</mark>")
            : null;

    private static Markup Results(Verdict verdict)
    {
        var groups = verdict.Estimators.GroupBy(own => own.Summary, own => own.Name).ToList();
        return groups is [{ Key: var only }] && verdict.Estimators[0].Standings.Distinct().Count() == 1
            ? Html($"Every result is <b>{only}</b>.")
            : Join(" ", groups.Select(group => Html($"<b>{Model.Capital(group.Key)}:</b> {Series(group.Select(name => (Markup)name))}.")));
    }

    private static Markup Fingerprints(Verdict verdict) =>
        Join(
            " ",
            [
                .. verdict.Lock.Entries.Select(
                    (entry, index) => Html($"{(index == 0 ? "Registered" : "Amended")}: {Code(entry.Plan.Fingerprint)}.")
                ),
                .. verdict.Fingerprint == verdict.Lock.Latest.Plan.Fingerprint
                    ? []
                    : (Markup[])[Html($"As run: {Code(verdict.Fingerprint)}.")],
            ]
        );
}
