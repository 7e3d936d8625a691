using StudyLang.Plan;

namespace StudyLang.Language.Tests;

/// <summary>Small studies to add lines to. «These» mark where a diagnostic is expected.</summary>
internal static class Studies
{
    public const string Cohort = """
        language 1
        study "Example" { seed: 1 }
        data people from "people.csv" {
          id: text
          born, entry, exit: date
          dosed: date?
          died, smoker: flag
          weight: number?
          sex: category("f", "m")
          region: category("north", "south", "west")
        }
        population {
          id: id
          origin: born
          follow_up: from entry through exit
        }
        outcome death {
          at: exit
          when: died
        }
        exposure vaccine { window week1: after dosed through dosed + 7 days }
        design everyone: cohort
        estimators on everyone { main: cox(vaccine) }

        """;

    public const string Sets = """
        language 1
        study "Example"
        data rows from "rows.csv" {
          set: text
          case, exposed: flag
          dose: number
        }
        outcome disease { when: case }
        design matched: matched_case_control(set: set)
        estimators on matched { main: conditional_logistic(exposed) }

        """;

    public static Protocol Compile(string text)
    {
        var compilation = Compilation.Compile(text, WithCodes);
        return compilation.Protocol ?? throw new RefusedException(compilation.Diagnostics);
    }

    /// <summary>Any code list stands for one code, since the compiler reads no file itself.</summary>
    public static CompileOptions WithCodes { get; } = new() { ReadCodes = (_, _) => ["A00"] };

    public static Compilation CompileFile(string path) => Compilation.Compile(File.ReadAllText(path), WithCodes);

    /// <summary>The study with only one of its numeric parameters left to vary, so that it is soon compiled.</summary>
    public static string WithFewScenarios(string text)
    {
        var lists = SyntaxReader
            .Read(new(text), new())!
            .Sections.Where(section => section.Keyword.Text == "vary")
            .Where(section => section.Settings.All(setting => setting.Name.Text != "skip"))
            .SelectMany(section => section.Settings)
            .Select(setting => setting.Value)
            .OfType<ListSyntax>()
            .Where(list => list.Items[0] is not (NameSyntax or TextSyntax));
        return lists
            .Skip(1)
            .Reverse()
            .Aggregate(text, (whole, list) => $"{whole[..list.Items[0].Place.End()]}]{whole[list.Place.End()..]}");
    }

    /// <summary>The expression that a term of the cohort study is bound to.</summary>
    public static Expression Value(string expression) =>
        Compile(
            Cohort
                + $"design sampled: nested_case_control(controls: 1)\nestimators on sampled {{ one: mantel_haenszel(smoker, strata: "
                + $"[{expression}]) }}"
        )
            .Main.Estimators[^1]
            .Method.Inputs.Single()
            .Value;

    /// <summary>Asserts that the text gives this diagnostic, at its marked place, and no other error.</summary>
    public static Diagnostic Only(string code, string marked)
    {
        var (start, end) = (marked.IndexOf('«', StringComparison.Ordinal), marked.IndexOf('»', StringComparison.Ordinal));
        var diagnostics = Compilation
            .Compile(marked.Replace("«", "", StringComparison.Ordinal).Replace("»", "", StringComparison.Ordinal))
            .Diagnostics;
        var found = Assert.Single(diagnostics, diagnostic => diagnostic.Severity == Severity.Error || diagnostic.Code == code);
        Assert.Equal((code, new TextPlace(start, end - start - 1)), (found.Code, found.Place as TextPlace));
        Assert.NotEmpty(found.Remedy);
        return found;
    }
}
