using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using StudyLang.Data;
using StudyLang.Engine;
using StudyLang.Engine.Results;
using StudyLang.Language;
using StudyLang.Plan;
using StudyLang.Plan.Registration;

namespace StudyLang.Studies.Tests;

/// <summary>
/// Edits a study at random and runs it. What the fingerprint and the statuses promise is judged by the numbers themselves.
/// </summary>
public sealed partial class EditTests
{
    private const string Study = """
        language 1
        study "Edits" {
          seed: 1
          confidence: 95%
        }
        data people from "people.csv" {
          id: text
          ward: category("a", "b", "c")
          entry: day
          exit: day
          dose: day?
          other: day?
          onset: day?
          sex: category("f", "m")
          weight: number(missing: ["9"])
        }
        variables {
          heavy: weight >= 5
          length: 14 days
        }
        population {
          id: id
          include "early": entry <= 8 days or sex == "f"
          exclude "short": exit < 32 days and ward != "b"
          follow_up: after entry through min(exit, entry + 9 weeks)
        }
        outcome illness {
          at: onset
          ends_follow_up: true
        }
        exposure vaccine {
          window early: after dose through dose + length
          window late: from dose + 10 days before dose + 4 weeks
        }
        exposure drug {
          window on: from other through other + 20 days
        }
        design everyone: cohort
        design nested: nested_case_control(controls: 3, match: [ward], replace: false)
        design part: case_cohort(size: 60)
        design base: case_base(moments: 4)
        estimators on everyone {
          hazards: cox(vaccine, adjust: [heavy], ties: efron)
          rates: poisson(drug, adjust: [bands(t, [20 days, 40 days])])
        }
        estimators on nested {
          matched: conditional_logistic(drug, adjust: [quantiles(weight, 2)], penalty: none, interval: wald)
          pooled: two_step(drug, method: likelihood)
        }
        estimators on part {
          weighted: cox(vaccine, strata: [sex], method: prentice)
        }
        estimators on base {
          smooth: logistic(drug, adjust: [polynomial(weight, 1)], subgroups: [sex])
        }
        bootstrap {
          replicates: 10
          interval: percentile
          estimators: [pooled]
        }
        scenario longer {
          length: 21 days
        }
        """;

    private static readonly string[][] Alike =
    [
        ["from", "after"],
        ["through", "before"],
        ["days", "weeks"],
        ["<", "<=", ">", ">="],
        ["==", "!="],
        ["+", "-"],
        ["and", "or"],
        ["min", "max"],
        ["true", "false"],
        ["include", "exclude"],
        ["entry", "exit", "dose", "other", "onset"],
        ["sex", "ward", "heavy"],
        ["vaccine", "drug"],
        ["efron", "breslow"],
        ["none", "firth"],
        ["wald", "profile"],
        ["likelihood", "mantel_haenszel"],
        ["prentice", "self_prentice", "lin_ying"],
        ["percentile", "bca", "normal"],
        ["\"a\"", "\"b\"", "\"c\""],
        ["\"9\"", "\"8\""],
    ];

    private static readonly byte[] People = Encoding.UTF8.GetBytes(
        "id,ward,entry,exit,dose,other,onset,sex,weight\n"
            + string.Concat(
                Enumerable
                    .Range(0, 200)
                    .Select(row =>
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"p{row * 37 % 200},{"abc"[row % 3]},{row % 2 * 9},{30 + (row % 4 * 15)},{Every(row, 5, 4, 31)},{Every(row, 7, 5, 43)},"
                                + $"{Every(row, 11, 4, 59)},{"fm"[row / 13 % 2]},{row * 7 % 17}\n"
                        )
                    )
            )
    );

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_edit_that_changes_a_result_changes_the_fingerprint_and_the_results_status(bool withId)
    {
        var study = Study.ReplaceLineEndings("\n").Replace("  id: id\n", withId ? "  id: id\n" : "", StringComparison.Ordinal);
        var original = Compilation.Compile(study).Protocol!;
        var registered = StudyLock.Register(null, original, new(default, "1", null), "edits.study");
        var expected = Run(original)!.ToDictionary(own => (own.Scenario.Name, Parts.NameOf(own.Estimator)), own => own.Numbers);
        var (changed, kept) = (0, 0);

        void Judge(string edited)
        {
            if (Compilation.Compile(edited).Protocol is not { } protocol || Run(protocol) is not { } results)
                return;
            var verdict = new Verdict(registered, protocol, simulated: false);
            foreach (var (scenario, estimator, numbers) in results)
            {
                var same =
                    numbers.Zip(expected[(scenario.Name, Parts.NameOf(estimator))], Agree).All(agree => agree)
                    && numbers.Length == expected[(scenario.Name, Parts.NameOf(estimator))].Length;
                var standing = verdict.Of(scenario, estimator);
                Assert.True(
                    same || (standing == Standing.Unregistered && verdict.Fingerprint != registered.Latest.Plan.Fingerprint),
                    edited
                );
                (changed, kept) = (changed + (same ? 0 : 1), kept + (standing == Standing.Registered ? 1 : 0));
            }
        }

        foreach (var edited in Edits(study))
            Judge(edited);
        Gen.Int[0, 10_000].Array[2, 4].Sample(picks => Judge(picks.Aggregate(study, OneEdit)), iter: 100, threads: 1);
        Assert.True(changed > 200 && kept > 200, $"{changed} results changed, and {kept} stayed registered.");
    }

    /// <summary>Sums may be taken in another order, which no one would call another result.</summary>
    private static bool Agree(double one, double other) => one.Equals(other) || Math.Abs(one - other) < 1e-9 * Math.Max(1, Math.Abs(one));

    private static string Every(int row, int period, int share, int days) => row % period < share ? $"{10 + (row * row % days)}" : "";

    private static string OneEdit(string study, int pick) => Edits(study).ElementAt(pick % Edits(study).Count());

    /// <summary>Each word for one like it, each number raised, each line removed, and each line moved down.</summary>
    private static IEnumerable<string> Edits(string study)
    {
        foreach (Match word in Word().Matches(study))
        {
            var others = int.TryParse(word.Value, out var number)
                ? [$"{number + 1}"]
                : Array.Find(Alike, set => set.Contains(word.Value)) ?? [];
            foreach (var other in others.Where(other => other != word.Value))
                yield return study.Remove(word.Index, word.Length).Insert(word.Index, other);
        }

        var lines = study.Split('\n');
        for (var line = 0; line + 1 < lines.Length; line++)
        {
            yield return string.Join('\n', [.. lines[..line], .. lines[(line + 1)..]]);
            if (lines[line] is [' ', ..] && lines[line + 1] is [' ', ..])
                yield return string.Join('\n', [.. lines[..line], lines[line + 1], lines[line], .. lines[(line + 2)..]]);
        }
    }

    /// <summary>Null where the data contradict the study.</summary>
    private static List<(Scenario Scenario, EstimatorPlan Estimator, double[] Numbers)>? Run(Protocol protocol)
    {
        try
        {
            var data = new StudyData([TableReader.Read(protocol.Main.Tables[0], new MemoryStream(People), "people.csv")]);
            return
            [
                .. from scenario in StudyRun.Execute(protocol, data, new() { Threads = 1 }).Scenarios
                from own in scenario.Estimators
                select (scenario.Scenario, own.Estimator, own.Terms.SelectMany(Numbers).Append(own.Cases).ToArray()),
            ];
        }
        catch (RefusedException)
        {
            return null;
        }
    }

    private static double[] Numbers(TermEstimate term) =>
        [term.Estimate, term.Se, term.Lower, term.Upper, term.P, term.Bootstrap?.Lower ?? 0, term.Bootstrap?.Se ?? 0];

    [GeneratedRegex("\"[^\"]*\"|\\w+|[<>=!]=|[-+<>]")]
    private static partial Regex Word();
}
