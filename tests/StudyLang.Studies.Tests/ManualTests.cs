using System.Text.RegularExpressions;

namespace StudyLang.Studies.Tests;

public sealed class ManualTests
{
    private const string Everything = """
        language 1
        study "Equivalents" { seed: 1 }
        data people from "people.csv" {
          sex: category("f", "m")
          born: date(format: "dd/MM/yyyy")
          entry, exit, dosed: date
          died, x, member: flag
          z, weight, set: number
        }
        population {
          include "not small": weight >= 2500
          origin: born
          follow_up: after entry through exit
        }
        outcome death {
          at: exit
          when: died
        }
        exposure vaccine { window week1: after dosed through dosed + 7 days }

        """;

    private static readonly string[] Designs = ["cohort", "case_series", "case_cohort(size: 9)", "nested_case_control(controls: 1)"];

    [Fact]
    public void The_tutorial_prints_what_it_shows()
    {
        using var scratch = new Scratch();
        var (study, commands) = ("", 0);
        foreach (
            Match block in Regex.Matches(
                Page("tutorial.md"),
                @"^```(study|console)\n(.*?)^```",
                RegexOptions.Singleline | RegexOptions.Multiline
            )
        )
        {
            if (block.Groups[1].Value == "study")
            {
                scratch.Write("diet.study", study += block.Groups[2].Value);
                continue;
            }

            foreach (
                var turn in block
                    .Groups[2]
                    .Value.Split("$ studylang ", StringSplitOptions.RemoveEmptyEntries)
                    .Select(turn => turn.Split('\n', 2))
            )
            {
                var words = turn[0].Split(' ').Select(word => word.StartsWith("diet", StringComparison.Ordinal) ? scratch[word] : word);
                Assert.Contains(turn[1], Invocation.Succeeding([.. words]).Output, StringComparison.Ordinal);
                commands++;
            }
        }

        Assert.Equal(7, commands);
    }

    [Fact]
    public void Each_equivalent_of_an_r_command_compiles()
    {
        using var scratch = new Scratch();
        foreach (var part in Page("from-r-and-stata.md").Split("\n## ")[1..^1])
        {
            var lines = Regex.Matches(part, @"\| `([^`]+)` \|$", RegexOptions.Multiline).Select(cell => cell.Groups[1].Value).ToList();
            Assert.NotEmpty(lines);
            bool Compiles(string design, string estimator) =>
                Invocation.Of("check", scratch.Write("a.study", $"{Everything}design d: {design}\nestimators {{ e: {estimator} }}\n")).Code
                == Cli.ExitCode.Done;
            Assert.All(lines, line => Assert.True(
                    part.Split('\n')[0] switch
                    {
                        "Designs" => Compiles(line, "logistic(x)") || Compiles(line, "cox(x)"),
                        "Estimators" => Designs.Any(design => Compiles(design, line)),
                        "Terms" => Compiles("cohort", $"cox({line})"),
                        _ => Everything.Contains(line, StringComparison.Ordinal),
                    }
                ));
        }
    }

    [Fact]
    public void Every_link_in_the_manual_leads_somewhere()
    {
        var pages = Directory
            .GetFiles(Repository.PathTo("docs"), "*.md", SearchOption.AllDirectories)
            .Append(Repository.PathTo("README.md"));
        Assert.All(pages, page =>
            Assert.All(Regex.Matches(File.ReadAllText(page), @"\]\(([^):#]+)(#[^)]*)?\)"), link =>
                Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)), $"{page}: {link.Value}")
            )
        );
    }

    private static string Page(string name) => File.ReadAllText(Repository.PathTo("docs", name));
}
