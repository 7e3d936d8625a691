using StudyLang.Language;
using StudyLang.Plan.Registration;

namespace StudyLang.Plan.Tests;

/// <summary>A study with two exposures, of which each has its own estimators, and ways to edit and register it.</summary>
internal static class Example
{
    public const string Text = """
        language 1

        study "Fever" {
          objective: "The rate ratio in the week after a dose"
          seed: 1
        }

        data children from "children.csv" {
          id: text
          born, left: date
          vaccinated, treated, onset: date?
          sex: category("f", "m")
          weight: number?
        }

        variables {
          low: weight < 2500
          risk: 7 days
        }

        population {
          id: id
          include "born in 2019": born >= 2019-01-01
          exclude "no weight": weight is missing
          origin: born
          follow_up: after born through min(left, born + 1 year)
        }

        outcome fever { at: onset }

        exposure vaccine { window week1: after vaccinated through vaccinated + risk }

        exposure drug { window on: from treated before treated + 30 days }

        design everyone: cohort

        design matched: nested_case_control(controls: 4, match: [sex])

        estimators on everyone {
          hazards: cox(vaccine)
          other: cox(drug, adjust: [low])
        }

        estimators on matched {
          sampled: conditional_logistic(vaccine, adjust: [spline(left - born, knots: [14 days]), bands(left - born, [70 days])])
        }

        """;

    public const string Reason = "\namendment 2025-06-01 { reason: \"A longer window\" }\n";

    public static Occasion March { get; } = new(new(2025, 3, 1), "1.0.0", Commit: null);

    public static Occasion June { get; } = new(new(2025, 6, 2), "1.0.0", new(new string('a', 40), HoldsStudy: true));

    public static string Edited(this string study, string old, string replacement)
    {
        Assert.Contains(old, study, StringComparison.Ordinal);
        return study.Replace(old, replacement, StringComparison.Ordinal);
    }

    public static Protocol Compile(string study) =>
        Compilation.Compile(study) is var compilation && compilation.Protocol is { } protocol
            ? protocol
            : throw new RefusedException(compilation.Diagnostics);

    public static string Fingerprint(string study) => CanonicalPlan.Of(Compile(study)).Fingerprint;

    /// <summary>Through its text, as a later run would find it.</summary>
    public static StudyLock Register(string study, StudyLock? present = null) =>
        StudyLock.Read(StudyLock.Register(present, Compile(study), present is null ? March : June, "a.study").ToText(), "a.study.lock");

    public static Verdict Judge(string registered, string now) => new(Register(registered), Compile(now), simulated: false);

    /// <summary>The labels of the estimators that have this standing in any scenario.</summary>
    public static string With(this Verdict verdict, Standing standing) =>
        string.Join(' ', verdict.Estimators.Where(own => own.Standings.Contains(standing)).Select(own => own.Name.Split(' ')[0]));
}
