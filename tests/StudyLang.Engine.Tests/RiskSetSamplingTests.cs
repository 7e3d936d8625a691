using CsCheck;

namespace StudyLang.Engine.Tests;

public class RiskSetSamplingTests
{
    private const string Header = "id,start,stop,ill,sex,age,weight,dose\n";

    /// <summary>Person k leaves on day k, and persons 3, 8 and 15 are cases.</summary>
    private static readonly string Twenty =
        Header + string.Join('\n', Enumerable.Range(1, 20).Select(k => $"p{k:00},0,{k},{k is 3 or 8 or 15},f,0,0,"));

    private static Example Nested(string arguments, string csv, string outcome = "", string more = "", string id = "id: id") =>
        new(
            $$"""
            data people from "people.csv" {
              id: text
              start, stop: day
              ill: flag
              sex: category?
              age, weight: number?
              dose: day?
            }
            population {
              {{id}}
              follow_up: after start through {{(outcome == "" ? "stop" : "99 days")}}
            }
            outcome illness {
              at: stop
              when: ill
              {{outcome}}
            }
            exposure vaccine { window given: after dose }
            {{more}}
            design nested: nested_case_control({{arguments}})
            estimators on nested { fit: conditional_logistic(weight) }
            """,
            csv
        );

    private static string Text(IEnumerable<string[]> sets) => string.Join("; ", sets.Select(set => string.Join(' ', set)));

    /// <summary>From a separate implementation of docs/randomness.md. A registered study draws these in every release.</summary>
    [Theory]
    [InlineData("controls: 3", "p03 p16 p17 p05; p08 p16 p14 p18; p15 p16 p18 p17")]
    [InlineData("controls: 3, replace: true", "p03 p16 p17 p17; p08 p16 p14 p18; p15 p16 p17 p16")]
    [InlineData("controls: 1, cases: 2", "p03 p16; p08 p16")]
    public void Draws_are_pinned(string arguments, string sets)
    {
        Assert.Equal(sets, Text(Nested(arguments, Twenty).Sets()));
        Assert.Equal(
            sets,
            Text(Nested(arguments, Twenty.Shuffled(1), more: "design other: nested_case_control(controls: 2)").Sets(design: 1))
        );
    }

    [Fact]
    public void With_no_id_the_order_of_rows_changes_nothing()
    {
        var csv = Header + string.Join('\n', Enumerable.Range(0, 200).Select(k => $"x,0,{1 + (k % 5)},{k % 7 == 0},f,0,{k * 37 % 101},"));
        Assert.Equal(
            Nested("controls: 2", csv, id: "").Run().Of("fit").Terms,
            Nested("controls: 2", csv.Shuffled(2), id: "").Run().Of("fit").Terms
        );
    }

    [Fact]
    public void Short_sets_keep_what_there_is_and_are_counted()
    {
        var example = Nested("controls: 5", Header + "a,0,1,1,f,0,0,\nb,0,2,0,f,0,0,\nc,0,3,1,f,0,0,");

        Assert.Equal(["a", "b", "c"], Assert.Single(example.Sets()).Order());
        Assert.Equal((1, 1), (example.Draw().Flow.Count("fewer controls"), example.Draw().Flow.Count("No eligible control")));
    }

    [Fact]
    public void Two_people_with_a_missing_matching_value_are_not_matched()
    {
        var example = Nested("controls: 5, match: [sex]", Header + "a,0,1,1,,0,0,\nb,0,9,0,,0,0,\nc,0,3,1,f,0,0,\nd,0,9,0,f,0,0,");

        Assert.Equal("c d", Text(example.Sets()));
        Assert.Equal(
            [(2, "people"), (1, "cases")],
            example
                .Draw()
                .Flow.Where(step => step.Label.StartsWith("Lack", StringComparison.Ordinal))
                .Select(step => (step.Count, step.Unit))
        );
    }

    [Fact]
    public void A_case_that_stays_at_risk_can_be_a_control_later() =>
        Assert.Equal("a b; b a", Text(Nested("controls: 5", Header + "a,0,1,1,f,0,0,\nb,0,3,1,f,0,0,", "ends_follow_up: false").Sets()));

    [Fact]
    public void Every_control_is_equally_likely()
    {
        // 400 tied cases each draw 2 of the same 8 people; 24.32 is the 99.9% point of chi-squared on 7 degrees of freedom.
        var csv = Header + string.Join('\n', Enumerable.Range(0, 408).Select(k => $"{k},0,5,{k >= 8},f,0,0,"));
        var counts = Nested("controls: 2", csv).Sets().SelectMany(set => set.Skip(1)).CountBy(id => id).ToList();

        Assert.Equal(8, counts.Count);
        Assert.InRange(counts.Sum(count => Math.Pow(count.Value - 100, 2) / 100), 0, 24.32);
    }

    [Theory]
    [InlineData("controls: 99")]
    [InlineData("controls: 2000, replace: true")]
    public void The_sweep_finds_the_controls_that_a_scan_does(string arguments)
    {
        var person = Gen.Select(
            Gen.Int[0, 6],
            Gen.Int[1, 8],
            Gen.Bool,
            Gen.Int[0, 1],
            Gen.Int[0, 6],
            Gen.Int[0, 6],
            Gen.Int[0, 20],
            (start, days, ill, sex, age, weight, dose) =>
                (Start: start, Stop: start + days, Ill: ill, Sex: sex, Age: age, Weight: weight, Dose: dose)
        );
        person
            .Array[1, 40]
            .Sample(
                people =>
                {
                    var csv =
                        Header
                        + string.Join(
                            '\n',
                            people.Select((p, id) => $"p{id:00},{p.Start},{p.Stop},{p.Ill},{p.Sex},0.{p.Age},{p.Weight},{p.Dose}")
                        );
                    var example = Nested($"{arguments}, match: [sex, vaccine], within: [caliper(age, 0.3), caliper(weight, 2)]", csv);
                    var scanned = people
                        .Index()
                        .Where(one => one.Item.Ill)
                        .Select(one =>
                            people
                                .Index()
                                .Where(other =>
                                    other.Item is var p
                                    && one.Item is var c
                                    && p.Start < c.Stop
                                    && c.Stop <= p.Stop
                                    && !(p.Ill && p.Stop == c.Stop)
                                    && p.Sex == c.Sex
                                    && c.Stop > p.Dose == c.Stop > c.Dose
                                    && Math.Abs(p.Age - c.Age) <= 3
                                    && Math.Abs(p.Weight - c.Weight) <= 2
                                )
                                .Prepend(one)
                                .Select(member => $"p{member.Index:00}")
                                .ToArray()
                        );

                    Assert.Equal(
                        Text(scanned.Where(set => set.Length > 1)),
                        Text(example.Sets().Select(set => (string[])[set[0], .. set.Skip(1).Distinct().Order()]))
                    );
                },
                seed: "0000000000aa",
                iter: 100,
                threads: 1
            );
    }
}
