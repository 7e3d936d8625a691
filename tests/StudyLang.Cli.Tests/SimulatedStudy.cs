namespace StudyLang.Cli.Tests;

/// <summary>An unmatched study whose log odds ratio is the parameter <c>effect</c>.</summary>
internal static class SimulatedStudy
{
    public const string Text = """
        language 1
        study "Simulated" { seed: 1 }
        outcome illness { when: case }
        design unmatched: case_control
        estimators { primary: logistic(exposed) }
        simulate people(size: 400) {
          exposed: bernoulli(50%)
          case: bernoulli(1 / (1 + exp(-effect * exposed)))
        }
        vary { effect: [0, 1] }
        simulation {
          replicates: 20
          truth exposed: effect
        }

        """;

    public const string WithData =
        Text
        + """
            data people from "people.csv" { exposed, case: flag }

            """;

    public static string In(Scratch scratch, string text = Text) => scratch.Write("simulated.study", text);
}
