namespace StudyLang.Cli.Tests;

/// <summary>
/// Matched pairs whose odds ratio is plain: the pairs with only the case exposed, over those with only the control exposed.
/// </summary>
internal static class PairStudy
{
    public const string Text = """
        language 1
        study "Pairs" { seed: 1 }
        data pairs from "pairs.csv" {
          pair: text
          case, exposed: flag
        }
        outcome illness { when: case }
        design matched: matched_case_control(set: pair)
        estimators { primary: conditional_logistic(exposed) }

        """;

    public const string WithBootstrap = Text + "bootstrap { replicates: 100 }\n";

    /// <summary>Writes the study beside data with an odds ratio of 2, and returns its path.</summary>
    public static string In(Scratch scratch, string text = Text)
    {
        scratch.Write("pairs.csv", Data(caseExposed: 200, controlExposed: 100));
        return scratch.Write("pairs.study", text);
    }

    public static string Data(int caseExposed, int controlExposed) =>
        "pair,case,exposed\n"
        + string.Concat(
            Enumerable
                .Range(0, caseExposed + controlExposed)
                .Select(pair => pair < caseExposed ? $"{pair},1,1\n{pair},0,0\n" : $"{pair},1,0\n{pair},0,1\n")
        );
}
