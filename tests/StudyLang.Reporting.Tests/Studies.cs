using System.Text;

namespace StudyLang.Reporting.Tests;

/// <summary>Small studies whose counts are known by construction.</summary>
internal static class Studies
{
    /// <summary>Matched pairs, by who in each is exposed. The odds ratio is caseOnly / controlOnly.</summary>
    public static Folder Pairs(
        int caseOnly = 30,
        int controlOnly = 10,
        int both = 15,
        int neither = 25,
        string more = "",
        string estimator = ""
    )
    {
        var csv = new StringBuilder("pair,case,smoker,age\n");
        var pair = 0;
        foreach (var (count, ofCase, ofControl) in new[] { (caseOnly, 1, 0), (controlOnly, 0, 1), (both, 1, 1), (neither, 0, 0) })
        {
            for (var i = 0; i < count; i++, pair++)
            {
                csv.Append(FormattableString.Invariant($"{pair},1,{ofCase},{40 + (pair * 7 % 23)}\n"));
                csv.Append(FormattableString.Invariant($"{pair},0,{ofControl},{(pair < 2 ? "" : 40 + (pair * 5 % 19))}\n"));
            }
        }

        return Folder.Of(
            $$"""
            language 1
            study "Smoking in pairs" { seed: 1 }
            data people from "people.csv" {
              pair: text
              case, smoker: flag
              age: number?
            }
            outcome disease { when: case }
            design pairs: matched_case_control(set: pair)
            estimators {
              crude: conditional_logistic(smoker)
              adjusted: conditional_logistic(smoker, adjust: [age])
              pooled: mantel_haenszel(smoker)
              {{estimator}}
            }
            {{more}}
            """,
            csv.ToString()
        );
    }

    /// <summary>
    /// Of every 100 children, 4 are born too early, and the rest followed for 100 days with one dose.
    /// Of those, 8 have their event three days after it and 16 have it outside any window, on day 20 or 99.
    /// </summary>
    public static Folder Cohort(int hundreds = 3, string window = "after dose through dose + 7 days", string more = "")
    {
        var csv = new StringBuilder("id,born,dose,onset,sex\n");
        for (var child = 0; child < 100 * hundreds; child++)
        {
            var place = child % 100;
            var born = new DateOnly(place < 4 ? 2018 : 2019, 1, 1).AddDays(place);
            var dose = born.AddDays(30 + (child * 13 % 58));
            DateOnly? onset =
                place is < 4 or >= 28 ? null
                : place < 12 ? dose.AddDays(3)
                : born.AddDays(place < 20 ? 20 : 99);
            csv.Append(FormattableString.Invariant($"{child},{born:O},{dose:O},{onset:O},{(child % 3 == 0 ? "f" : "m")}\n"));
        }

        return Folder.Of(
            $$"""
            language 1
            study "Fever after a dose" { seed: 1 }
            data children from "children.csv" {
              id: text
              born, dose: date
              onset: date?
              sex: category("f", "m")
            }
            population {
              id: id
              include "born in 2019": born >= 2019-01-01
              origin: born
              follow_up: after born through born + 100 days
            }
            outcome fever {
              at: onset
              ends_follow_up: false
            }
            exposure vaccine { window week1: {{window}} }
            design everyone: cohort
            design nested: nested_case_control(controls: 4, match: [sex])
            estimators on everyone {
              rates: poisson(vaccine)
              hazards: cox(vaccine, adjust: [sex])
            }
            estimators on nested { matched: conditional_logistic(vaccine) }
            {{more}}
            """,
            csv.ToString()
        );
    }

    /// <summary>An unmatched study in which the user's text stands wherever it can.</summary>
    public static Folder WithText(string text)
    {
        var cell = $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        var rows = Enumerable
            .Range(0, 60)
            .Select(row => $"{(row % 5 < 2 ? 1 : 0)},{(row % 3 == 0 ? cell : " a")},{(row % 7 == 0 ? "b" : "c")}");
        var folder = Folder.Of(
            $$""""
            language 1
            study """{{text}} """ { objective: """{{text}} """ }
            data people from "people.csv" {
              case: flag
              job, town: category
            }
            population { exclude """{{text}} """: town == "b" }
            outcome disease { when: case }
            design all: case_control
            estimators { crude: logistic(job) }
            """",
            string.Join('\n', rows.Prepend("case,job,town"))
        );
        return folder with { Run = folder.Run with { StudyFile = text, Machine = text, Overrides = [text], Warnings = [text] } };
    }
}
