using System.Text;
using CsCheck;
using StudyLang.Plan;
using static StudyLang.Language.Grammar.StudyLexer;

namespace StudyLang.Language.Tests;

public class FormatterTests
{
    private const string Long = """"
        language 1

        # Each kind of expression, too long for one line.
        study "Long" {
          objective: """Two lines,
           with "quotes" and trailing space  
        and # no comment"""
          seed: 1
        }

        data people from "people.csv" {
          born, entry, exit: date
          a_rather_long_name_for_a_weight: number(column: "Weight at the first visit, in kilograms", missing: ["-9", "-8", "?"])?
        }

        population {
          follow_up:
            from max(entry, born + 18 years, 2001-01-01, 2002-02-02, 2003-03-03, 2004-04-04)
            through min(exit, born + 65 years, 2020-12-31)
        }

        variables {
          w: a_rather_long_name_for_a_weight
          group:
            if a_rather_long_name_for_a_weight < 50 then "light"
            else if a_rather_long_name_for_a_weight < 80 then "middle"
            else "heavy"
          odd:
            a_rather_long_name_for_a_weight < 30
            or a_rather_long_name_for_a_weight > 200 and not a_rather_long_name_for_a_weight is missing
          score:
            a_rather_long_name_for_a_weight * 2 +
            a_rather_long_name_for_a_weight ^ 2 -
            -a_rather_long_name_for_a_weight / (1 + w)
          codes: [
            "J45",  # asthma
            # Severe:
            "J46",
          ]
          ages: bands(
            (entry - born) / 1 day,
            [
              10000, 11000, 12000, 13000, 14000, 15000, 16000, 17000, 18000, 19000, 20000, 21000, 22000, 23000, 24000, 25000,
              26000,
            ],
          )
        }

        outcome death {
          at: exit
        }

        design everyone: cohort
        design some: case_base(moments: 10)

        estimators on everyone {
          main: cox(odd)                  # crude
          second: cox(score, ties: efron) # ragged

          third: cox(group[light], adjust: [ages])
        }

        """";

    private static readonly string[] Corpus =
    [
        .. Directory
            .GetFiles(Repository.PathTo("specs"), "*.study", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText)
            .Select(Studies.WithFewScenarios),
        Studies.Cohort,
        Studies.Sets,
        Long,
        Long,
    ];

    private static readonly Gen<(string Text, ulong Seed)> AnyStudy = Gen.Select(
        Gen.Int[0, Corpus.Length - 1].Select(index => Corpus[index]),
        Gen.ULong
    );

    [Fact]
    public void The_layout_is_the_documented_one() =>
        Assert.Equal(
            """
            # Above all
            language 1

            study "Example"

            data rows from "rows.csv" {  # opens
              a, b: flag?                # two
              x: number(column: "X")

              # Closing words
            }

            design one: cohort
            design two: case_base(moments: 10_000)

            # Why a third
            design three: cohort

            population {}

            variables {
              y: -x ^ 2 + (1 - x) / 7 days
            }
            # The end

            """,
            Formatter.Format(
                """

                # Above all
                language   1
                study "Example" { }
                  data rows from "rows.csv"{# opens


                a ,b :flag ? # two   
                      x:number( column : "X" , ),



                # Closing words

                }
                design one:cohort

                design two:
                   case_base(moments:10_000)
                # Why a third
                design three : cohort
                population
                {
                }
                variables { y: - x^2+( 1-x )/7   days }
                # The end


                """
            )
        );

    [Fact]
    public void Long_expressions_break_at_their_outermost_part() =>
        Assert.Equal(
            Long.Replace(" # crude", "  # crude", StringComparison.Ordinal)
                .Replace(" # ragged", "  # ragged", StringComparison.Ordinal)
                .Replace(
                    "number(column: \"Weight at the first visit, in kilograms\", missing: [\"-9\", \"-8\", \"?\"])?",
                    "number(\n    column: \"Weight at the first visit, in kilograms\",\n    missing: [\"-9\", \"-8\", \"?\"],\n  )?",
                    StringComparison.Ordinal
                ),
            Formatter.Format(Long)
        );

    [Fact]
    public void Windows_line_ends_stay() =>
        Assert.Equal(Formatter.Format(Long).ReplaceLineEndings("\r\n"), Formatter.Format(Long.ReplaceLineEndings("\r\n")));

    [Fact]
    public void A_syntax_error_is_refused_and_a_wrong_name_is_not()
    {
        Assert.Equal(
            "SL1201",
            Assert.Throws<RefusedException>(() => Formatter.Format("language 1\nvariables { x: (1 }")).Diagnostics[0].Code
        );
        Assert.Equal("language 1\n\nvariables {\n  x: nothing\n}\n", Formatter.Format("language 1\nvariables { x: nothing }"));
    }

    [Fact]
    public void Any_spacing_and_breaking_of_lines_gives_the_same_layout() =>
        AnyStudy.Sample(
            (text, seed) => Assert.Equal(Formatter.Format(text), Formatter.Format(Scrambled(text, seed, comments: false))),
            iter: 60
        );

    [Fact]
    public void With_comments_anywhere_it_keeps_them_and_the_plan_and_is_idempotent() =>
        AnyStudy.Sample(
            (text, seed) =>
            {
                var scrambled = Scrambled(text, seed, comments: true);
                var formatted = Formatter.Format(scrambled);

                Assert.Equal(formatted, Formatter.Format(formatted));
                Assert.Equal(Comments(scrambled), Comments(formatted));
                Assert.Equal(Studies.Compile(text), Studies.Compile(formatted));
            },
            iter: 60
        );

    private static List<string> Comments(string text) =>
        [.. SyntaxReader.Lex(text).Where(token => token.Type == COMMENT).Select(token => token.Text.TrimEnd())];

    /// <summary>The same tokens with other spaces, and with more line ends wherever a setting goes on.</summary>
    private static string Scrambled(string text, ulong seed, bool comments)
    {
        var (random, result, depth, inValue) = (new PCG(1, seed), new StringBuilder(), 0, false);
        var tokens = SyntaxReader.Lex(text);
        foreach (var (index, token) in tokens.Index())
        {
            result.Append(token.Text);
            depth +=
                Tokens.Opens(token.Type) ? 1
                : Tokens.Closes(token.Type) ? -1
                : 0;
            inValue = token.Type == COLON || (inValue && token.Type is not (NEWLINE or CLOSE_BRACE));
            var next = tokens.TypeAt(index + 1);
            if (token.Type == COMMENT)
                continue;
            result.Append(' ', token.Type == NEWLINE ? (int)random.Next(4) : 1 + (int)random.Next(3));
            var mayBreak =
                depth > 0
                || token.Type is COLON or COMMA or OPEN_BRACE
                || next is CLOSE_BRACE
                || (inValue && (Tokens.IsOperator(token.Type) || next is THEN or ELSE or AND or OR));
            if (comments && next == NEWLINE && random.Next(8) == 0)
                result.Append("# ends ").Append(index);
            if (!mayBreak || token.Type == NEWLINE || next is NEWLINE or COMMENT || random.Next(6) > 0)
                continue;
            result.Append(comments && random.Next(2) == 0 ? $"{(random.Next(2) == 0 ? "\n" : "")}# note {index}\n" : "\n");
        }

        return result.ToString();
    }
}
